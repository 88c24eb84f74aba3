import fc from 'fast-check'

const restriction = (base, facets) =>
  `<xs:restriction base="xs:${base}">${Object.entries(facets)
    .flatMap(([name, values]) => [values].flat().map((value) => `<xs:${name} value="${value}"/>`))
    .join('')}</xs:restriction>`

const SIMPLE = {
  Code: restriction('string', {pattern: '[A-Z]{1,4}\\d*', minLength: 3, maxLength: 5}),
  Colour: restriction('token', {enumeration: ['red', 'green', 'blue']}),
  Price: restriction('decimal', {totalDigits: 4, fractionDigits: 2, minExclusive: 0}),
  Small: restriction('int', {minInclusive: -1, maxExclusive: 3}),
  Season: restriction('date', {minInclusive: '2001-03-01', maxInclusive: '2001-03-09'}),
  Numbers: '<xs:list itemType="t:Small"/>',
  Either: '<xs:union memberTypes="t:Colour t:Price"/>',
}
const TYPES = 4
const simple = fc.constantFrom(
  ...Object.keys(SIMPLE).map((name) => `t:${name}`),
  'xs:string',
  'xs:boolean',
  'xs:dateTime',
  'xs:hexBinary',
)
const occurs = fc.constantFrom([1, 1], [1, 1], [0, 1], [0, 'unbounded'], [1, 'unbounded'], [2, 4])

const {group} = fc.letrec((tie) => ({
  particle: fc.oneof({depthSize: 'small', maxDepth: 2}, tie('element'), tie('element'), tie('group')),
  element: fc.record({
    occurs,
    type: fc.oneof(simple, fc.nat(TYPES - 1)),
    nillable: fc.boolean(),
    keyed: fc.constantFrom('', '', 'key', 'unique', 'keyref'),
  }),
  group: fc.record({
    occurs,
    kind: fc.constantFrom('sequence', 'choice'),
    particles: fc.array(tie('particle'), {minLength: 1, maxLength: 3}),
  }),
}))

const type = fc.record({
  group,
  mixed: fc.boolean(),
  key: fc.record({type: simple, required: fc.boolean()}),
  id: fc.constantFrom('', 'optional', 'required'),
  idref: fc.boolean(),
  extended: fc.boolean(),
})

/**
 * Schemas that always have a valid document: a type requires only later types, and no constraint selects more than one
 * required element. Every element has its own name, so no content model is ambiguous. The root is `root`.
 */
export const randomSchema = fc
  .record({types: fc.array(type, {minLength: TYPES, maxLength: TYPES}), qualified: fc.boolean()})
  .map(({types, qualified}) => {
    let names = 0
    const prefix = qualified ? 't:' : ''
    const tag = (kind, name, target, refer = '') =>
      `<xs:${kind} name="${name}" ${refer}><xs:selector xpath="${target}"/><xs:field xpath="@key"/></xs:${kind}>`

    function particleOf(particle, owner, keys) {
      const [min, max] = particle.occurs
      if (particle.kind) {
        const inner = particle.particles.map((each) => particleOf(each, owner, keys)).join('')
        return `<xs:${particle.kind} minOccurs="${min}" maxOccurs="${max}">${inner}</xs:${particle.kind}>`
      }
      const name = `e${names++}`
      const complex = typeof particle.type === 'number'
      const keyed = complex && particle.keyed !== ''
      if (keyed) keys.push([particle.keyed, `.//${prefix}${name}`])
      const least = keyed || (complex && particle.type <= owner) ? 0 : min
      return `<xs:element name="${name}" type="${complex ? `t:T${particle.type}` : particle.type}" minOccurs="${least}" maxOccurs="${max}" nillable="${particle.nillable}"/>`
    }

    const keys = []
    const complexTypes = types.map(({group, mixed, key, id, idref, extended}, at) => {
      const attributes =
        `<xs:attribute name="key" type="${key.type}" use="${key.required ? 'required' : 'optional'}"/>` +
        (id && `<xs:attribute name="id" type="xs:ID" use="${id}"/>`) +
        (idref ? '<xs:attribute name="see" type="xs:IDREFS"/>' : '')
      const derived = `<xs:complexType name="D${at}" mixed="${mixed}"><xs:complexContent><xs:extension base="t:T${at}"><xs:attribute name="more" type="t:Code" use="required"/></xs:extension></xs:complexContent></xs:complexType>`
      return `<xs:complexType name="T${at}" mixed="${mixed}" abstract="${extended}">${particleOf(group, at, keys)}${attributes}</xs:complexType>\n${extended ? derived : ''}`
    })
    const target = keys.findIndex(([kind]) => kind !== 'keyref')
    const constraints = keys.map(([kind, selector], at) =>
      kind !== 'keyref'
        ? tag(kind, `c${at}`, selector)
        : target < 0
          ? ''
          : tag(kind, `c${at}`, selector, `refer="t:c${target}"`),
    )
    return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t" elementFormDefault="${qualified ? '' : 'un'}qualified">
<xs:element name="root" type="t:T0">${constraints.join('\n')}</xs:element>
${complexTypes.join('\n')}
${Object.entries(SIMPLE)
  .map(([name, body]) => `<xs:simpleType name="${name}">${body}</xs:simpleType>`)
  .join('\n')}
</xs:schema>`
  })
