import {expect} from 'chai'
import {clark} from '../../src/xml/names.ts'
import {derivedTypes, wildcardAllows} from '../../src/xsd/relations.ts'
import {failure} from '../support/failure.ts'
import {inNamespace, loaded, notation, xsd} from '../support/xsd.ts'

const locals = (components) => components.map(({name}) => name.local)
const sequence = (...names) =>
  `<xs:sequence>${names.map((name) => `<xs:element name="${name}"/>`).join('')}</xs:sequence>`
const derived = (name, method, base, body = '', attributes = '') =>
  `<xs:complexType name="${name}" ${attributes}><xs:complexContent><xs:${method} base="${base}">${body}</xs:${method}></xs:complexContent></xs:complexType>`

describe('the components of a schema', () => {
  it('resolves groups, recursion and occurrences', async () => {
    const {elements} = await loaded(`
      <xs:element name="tree"><xs:complexType><xs:group ref="g" maxOccurs="unbounded"/></xs:complexType></xs:element>
      <xs:group name="g"><xs:choice>
        <xs:element ref="tree" minOccurs="0"/><xs:element name="never" minOccurs="0" maxOccurs="0"/><xs:any/>
      </xs:choice></xs:group>`)
    const {particle} = elements.get('tree').type.content
    expect(notation(particle)).to.equal('(tree{0,1} | ANY){1,}')
    expect(particle.term.particles[0].term).to.equal(elements.get('tree'))
  })

  it('appends content in an extension, and replaces it in a restriction', async () => {
    const {types} = await loaded(`
      <xs:complexType name="Base">${sequence('a')}<xs:attribute name="x"/><xs:attribute name="y"/></xs:complexType>
      ${derived('More', 'extension', 'Base', `${sequence('b')}<xs:attribute name="z"/>`)}
      ${derived('Less', 'restriction', 'More', '<xs:attribute name="x" use="prohibited"/><xs:attribute name="y" use="required"/>')}`)
    expect(notation(types.get('More').content.particle)).to.equal('(a, b)')
    const {content, attributeUses} = types.get('Less')
    expect(content).to.deep.equal({kind: 'empty'})
    expect(attributeUses.map((use) => `${use.declaration.name.local} ${use.required}`)).to.deep.equal([
      'y true',
      'z false',
    ])
  })

  it('narrows simple content', async () => {
    const {types} = await loaded(`
      <xs:complexType name="A"><xs:simpleContent><xs:extension base="xs:int"/></xs:simpleContent></xs:complexType>
      <xs:complexType name="B"><xs:simpleContent>
        <xs:restriction base="A"><xs:maxInclusive value="5"/></xs:restriction>
      </xs:simpleContent></xs:complexType>`)
    const {builtin, facets} = types.get('B').content.type
    expect([builtin, facets.maxInclusive.value]).to.deep.equal(['int', '5'])
  })

  it('applies form defaults', async () => {
    const body = `<xs:complexType name="T">
      <xs:all><xs:element name="a"/><xs:element name="b" form="unqualified"/><xs:element name="c" targetNamespace="urn:c"/></xs:all>
      <xs:attribute name="x"/><xs:attribute name="y" form="qualified"/></xs:complexType>`
    const {types} = await loaded({'a.xsd': xsd(body, `${inNamespace('urn:a')} elementFormDefault="qualified"`)})
    const {content, attributeUses} = types.get('{urn:a}T')
    const names = [
      ...content.particle.term.particles.map(({term}) => term),
      ...attributeUses.map((use) => use.declaration),
    ]
    expect(names.map(({name}) => clark(name))).to.deep.equal(['{urn:a}a', 'b', '{urn:c}c', 'x', '{urn:a}y'])
  })

  it('intersects the wildcards of attribute groups, and unites those of an extension', async () => {
    const body = `<xs:attributeGroup name="g"><xs:anyAttribute namespace="urn:a urn:b ##local"/></xs:attributeGroup>
      <xs:complexType name="Base"><xs:attributeGroup ref="g"/><xs:anyAttribute namespace="##other"/></xs:complexType>
      ${derived('More', 'extension', 'Base', '<xs:anyAttribute namespace="##local" processContents="skip"/>')}`
    const {types} = await loaded({'a.xsd': xsd(body, inNamespace('urn:a'))})
    const allowed = (type) =>
      ['', 'urn:a', 'urn:b', 'urn:c'].filter((uri) =>
        wildcardAllows(types.get(type).attributeWildcard, {uri, local: 'x'}),
      )
    expect([allowed('{urn:a}Base'), allowed('{urn:a}More')]).to.deep.equal([['urn:b'], ['', 'urn:b']])
  })

  it('applies block to substitution groups and to xsi:type', async () => {
    const schema = await loaded(`<xs:complexType name="Base"/>
      ${derived('More', 'extension', 'Base', '', 'abstract="true"')}${derived('Less', 'restriction', 'Base')}
      ${derived('Most', 'extension', 'More')}
      <xs:element name="open" type="Base"/><xs:element name="narrow" type="Base" block="extension"/>
      <xs:element name="shut" type="Base" block="#all"/>
      <xs:element name="same" substitutionGroup="open narrow shut"/>
      <xs:element name="most" type="Most" substitutionGroup="same"/>`)
    const heads = ['open', 'narrow', 'shut'].map((name) => schema.elements.get(name))
    expect(heads.map((head) => locals(head.substitutes))).to.deep.equal([['same', 'most'], ['same'], []])
    expect(heads.map((head) => locals(derivedTypes(schema, head)))).to.deep.equal([['Less', 'Most'], ['Less'], []])
    expect(schema.elements.get('same').type).to.equal(schema.types.get('Base'))
  })

  it('reads identity constraints', async () => {
    const {elements} = await loaded(`<xs:element name="a" xmlns:p="urn:p">
      <xs:keyref name="r" refer="k"><xs:selector xpath="."/><xs:field xpath="attribute :: to"/></xs:keyref>
      <xs:key name="k"><xs:selector xpath=". // p:b | ./child::c/*"/><xs:field xpath="p:*/@id"/></xs:key>
      </xs:element><xs:element name="b"><xs:key ref="k"/></xs:element>`)
    const [keyref, key] = elements.get('a').identityConstraints
    expect([keyref.refer, ...elements.get('b').identityConstraints]).to.have.members([key, key])
    expect(keyref.fields).to.deep.equal([[{descendant: false, steps: [], attribute: {uri: '', local: 'to'}}]])
    expect(key.selector).to.deep.equal([
      {descendant: true, steps: [{uri: 'urn:p', local: 'b'}]},
      {descendant: false, steps: [{uri: '', local: 'c'}, {}]},
    ])
  })

  it('finds documentation and examples', async () => {
    const annotated = (name, text) => `<xs:element name="${name}"><xs:annotation>${text}</xs:annotation></xs:element>`
    const {elements} = await loaded(`
      ${annotated('a', '<xs:appinfo><exampleValues><example value="1"/><example>2</example></exampleValues></xs:appinfo>')}
      ${annotated('b', '<xs:documentation xml:lang="de">Ort</xs:documentation><xs:documentation>City. Example: Graz.</xs:documentation>')}
      ${annotated('c', '<xs:documentation>Examples: "x, y" or "z"</xs:documentation>')}
      <xs:element name="d" type="T"/>
      <xs:simpleType name="T"><xs:annotation><xs:documentation>Examples: 1.5, 2</xs:documentation></xs:annotation>
        <xs:restriction base="xs:decimal"/></xs:simpleType>`)
    expect([...elements.values()].map(({examples}) => examples)).to.deep.equal([
      ['1', '2'],
      ['Graz'],
      ['x, y', 'z'],
      ['1.5', '2'],
    ])
    expect(elements.get('b').documentation).to.equal('City. Example: Graz.')
  })

  it('reads the annotations of a large file when they are asked for', async () => {
    const annotated = (name, text) =>
      `<xs:element name="${name}"><xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation></xs:element>\n`
    const {elements} = await loaded(annotated('a', `${' '.repeat(200_000)}R&amp;D`) + annotated('b', 'R&D'))
    expect(elements.get('a').documentation).to.equal('R&D')
    const {code, place} = await failure(() => elements.get('b').documentation)
    expect([code, place.line]).to.deep.equal(['XS_XML_MALFORMED', 3])
  })

  it('loads XSD 1.1, and names what it does not enforce', async () => {
    const body = `<xs:attributeGroup name="common"><xs:attribute name="id"/></xs:attributeGroup>
      <xs:element name="old" vc:maxVersion="1.1"/><xs:future vc:minVersion="1.2"/>
      <xs:complexType name="A"><xs:openContent><xs:any/></xs:openContent>
        <xs:all><xs:element name="a" maxOccurs="2"/><xs:any notQName="##defined ##definedSibling"/></xs:all>
        <xs:assert test="a > 1"/></xs:complexType>
      ${derived('B', 'extension', 'A', '<xs:all><xs:element name="b"/></xs:all>')}
      <xs:element name="new" type="A" vc:minVersion="1.1"><xs:alternative test="@id" type="B"/></xs:element>`
    const root = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" defaultAttributes="common"'
    const {elements, types, warnings} = await loaded({'a.xsd': xsd(body, root)})
    const {content, attributeUses} = types.get('B')
    expect([[...elements.keys()], notation(content.particle), attributeUses.length]).to.deep.equal([
      ['new'],
      '(a{1,2} & ANY & b)',
      1,
    ])
    expect([...content.particle.term.particles[1].term.excludedNames]).to.deep.equal(['new', 'a', 'b'])
    expect(warnings.map(({message}) => message)).to.have.members([
      'The assertion "a > 1" of A is not enforced.',
      'The type alternative "@id" of new is not enforced.',
    ])
  })

  it('takes deep nesting and long chains without overflowing the stack', async () => {
    const depth = 499
    const nested = `${'<xs:sequence>'.repeat(depth)}${'</xs:sequence>'.repeat(depth)}`
    const chain = Array.from({length: depth}, (_, at) => derived(`T${at}`, 'extension', `T${at + 1}`))
    const {types} = await loaded(`${chain.join('')}<xs:complexType name="T${depth}">${nested}</xs:complexType>`)
    expect(types.get('T0').content).to.equal(types.get(`T${depth}`).content)
  })

  for (const [body, expected] of [
    ['<xs:elment name="a"/>', 'INVALID <xs:elment> is not allowed in <xs:schema>. Did you mean "element"?'],
    [
      '<xs:element name="a" tpye="b"/>',
      'INVALID <xs:element name="a"> cannot have the attribute "tpye". Did you mean "type"?',
    ],
    [
      '<xs:element name="a" nillable="yes"/>',
      'INVALID nillable="yes" is not a valid value on <xs:element>. Use one of: true, false, 1, 0.',
    ],
    ['<xs:element/>', 'INVALID <xs:element> has no "name" attribute. Add name="...".'],
    [
      '<xs:element name="a" type="p:b"/>',
      'INVALID The prefix of "p:b" is not declared. Add xmlns:p="..." to the schema.',
    ],
    [
      '<xs:element name="a" type="Adress"/><xs:complexType name="Address"/>',
      'REFERENCE The type "Adress" is not defined. Did you mean "Address"?',
    ],
    [
      '<xs:element name="a" type="string"/>',
      'REFERENCE The type "string" is not defined. There is one in the namespace http://www.w3.org/2001/XMLSchema: use a prefix that is bound to it.',
    ],
    [
      derived('A', 'extension', 'B') + derived('B', 'extension', 'A'),
      'INVALID <xs:complexType name="A"> is defined by itself: A -> B -> A. Remove one of these references. Only an element may lead back to its own type or group.',
    ],
    [
      '<xs:group name="g"><xs:all><xs:element name="a" minOccurs="2"/></xs:all></xs:group>',
      'INVALID <xs:element name="a"> has minOccurs 2, above its maxOccurs 1. Raise maxOccurs.',
    ],
  ]) {
    it(`says: ${expected.slice(0, 70)}`, async () => {
      const {code, message, remedy, place} = await failure(() => loaded(body))
      expect(`${code} ${message} ${remedy}`).to.equal(`XS_SCHEMA_${expected}`)
      expect([place.file.slice(-5), place.line]).to.deep.equal(['a.xsd', 2])
    })
  }
})
