import {Random} from '../../src/random/random.ts'
import {typedMaker} from '../../src/values/typed.ts'
import {escapeAttribute} from '../../src/xml/escape.ts'
import {builtinType} from '../../src/xsd/datatypes/builtins.ts'
import {restrictionOf} from '../../src/xsd/datatypes/derive.ts'

export const settings = {
  locale: 'en_US',
  anchor: new Date('2025-06-15T12:00:00Z'),
  prefixFor: (uri) => (uri === '' ? '' : 'p'),
  notations: [],
}

/** A type, or a built-in one by its name, restricted once for each object of facets. An array repeats a facet. */
export function restricted(base, ...steps) {
  return steps.reduce(
    (type, facets) => {
      const specs = Object.entries(facets).flatMap(([facet, values]) =>
        [values].flat().map((value) => ({facet, value: String(value)})),
      )
      return restrictionOf(type, specs, {})
    },
    typeof base === 'string' ? builtinType(base) : base,
  )
}

export function draws(type, count = 40, overrides = undefined) {
  const maker = typedMaker(type, overrides ? {...settings, ...overrides} : settings)
  const random = Random.of('test')
  return Array.from({length: count}, () => maker(random))
}

/** A type as a schema would write it. */
export function typeMarkup(type) {
  const wrap = (content) => `<xs:simpleType>${content}</xs:simpleType>`
  if (builtinType(type.builtin) === type) return wrap(`<xs:restriction base="xs:${type.builtin}"/>`)
  if (type.base.variety !== type.variety) {
    if (type.itemType) return wrap(`<xs:list>${typeMarkup(type.itemType)}</xs:list>`)
    return wrap(`<xs:union>${type.memberTypes.map(typeMarkup).join('')}</xs:union>`)
  }
  const own = Object.entries(type.facets).filter(([facet, value]) => value !== type.base.facets[facet])
  const facets = own.flatMap(([facet, value]) => {
    const literals = facet === 'patterns' ? value.at(-1) : facet === 'whiteSpace' ? [{value}] : [value].flat()
    const name = facet === 'patterns' ? 'pattern' : facet
    return literals.map((literal) => `<xs:${name} value="${escapeAttribute(literal.value)}"/>`)
  })
  if (builtinType(type.base.builtin) === type.base) {
    return wrap(`<xs:restriction base="xs:${type.builtin}">${facets.join('')}</xs:restriction>`)
  }
  return wrap(`<xs:restriction>${typeMarkup(type.base)}${facets.join('')}</xs:restriction>`)
}

/** A schema whose one element, `v`, has the type. */
export function schemaFor(type) {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="v">${typeMarkup(type)}</xs:element></xs:schema>`
}
