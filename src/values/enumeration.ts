import {XML_NAMESPACE} from '../xml/names.ts'
import {checkerOf, memberFor, normalizeFor} from '../xsd/datatypes/check.ts'
import {enumerationOf, itemsOf, withFacets} from '../xsd/datatypes/facets.ts'
import {splitQName} from '../xsd/datatypes/primitives.ts'
import type {Literal, ResolvePrefix, SimpleType} from '../xsd/datatypes/simple-type.ts'
import type {ValueSettings} from './maker.ts'
import {perType} from './per-type.ts'

/** The enumeration of a type. The schema's notations stand in for that of a bare NOTATION. */
function literalsOf(type: SimpleType, {notations}: ValueSettings): Literal[] | undefined {
  if (type.facets.enumeration || type.primitive !== 'NOTATION' || notations.length === 0) return enumerationOf(type)
  return notations.map(({uri, local}) => ({value: local, resolvePrefix: () => uri}))
}

/** A schema's value as a document has to write it: normalised, and with the document's prefixes. */
export function spell(type: SimpleType, {value, resolvePrefix}: Literal, settings: ValueSettings): string {
  const member = memberFor(type, value, resolvePrefix) ?? type
  const {itemType, primitive} = member
  if (itemType) {
    return itemsOf(value)
      .map((item) => spell(itemType, {value: item, resolvePrefix}, settings))
      .join(' ')
  }
  const text = normalizeFor(member, value)
  if (primitive === 'QName' || primitive === 'NOTATION') return withDocumentPrefix(text, resolvePrefix, settings)
  // Today's validators differ on the first edition's --05--.
  return primitive === 'gMonth' ? text.replace(/^(--\d\d)--/, '$1') : text
}

function withDocumentPrefix(name: string, resolvePrefix: ResolvePrefix | undefined, settings: ValueSettings): string {
  const [written, local] = splitQName(name)
  const uri = written === 'xml' ? XML_NAMESPACE : (resolvePrefix?.(written) ?? '')
  const prefix = uri === XML_NAMESPACE ? 'xml' : settings.prefixFor(uri)
  return prefix ? `${prefix}:${local}` : local
}

/** The enumerated values that meet a type's other facets, ready to be written. Undefined without an enumeration. */
export const enumeratedValues = perType((type, settings): string[] | undefined => {
  const literals = literalsOf(type, settings)
  if (!literals) return undefined
  const check = checkerOf(type.primitive === 'anyURI' ? type : withFacets(type, {enumeration: undefined}))
  const spelled = literals.flatMap((literal) => {
    if (type.primitive === 'boolean') return /true|1/.test(literal.value) ? ['true', '1'] : ['false', '0']
    return spell(type, literal, settings)
  })
  // The members of a union hold enumerations of their own, in the schema's prefixes.
  const valid = (text: string, at: number) =>
    !check(text) || (type.variety !== 'atomic' && !check(literals[at].value, literals[at].resolvePrefix))
  return [...new Set(spelled.filter(valid))]
})
