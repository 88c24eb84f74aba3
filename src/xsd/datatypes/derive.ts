import {type Place, XmlsmithError} from '../../errors.ts'
import type {QName} from '../../xml/names.ts'
import {ANY_SIMPLE_TYPE, builtinType} from './builtins.ts'
import type {Facets, FacetSpec, Literal, SimpleType} from './simple-type.ts'

export interface TypeHeader {
  name?: QName
  place?: Place
}

/** Each bound, and the inherited one on the same side that it replaces. */
const REPLACES = {
  minInclusive: 'minExclusive',
  minExclusive: 'minInclusive',
  maxInclusive: 'maxExclusive',
  maxExclusive: 'maxInclusive',
} as const

/** Restricts a type. Facets that `Facets` has no place for, such as assertions, are the caller's to report. */
export function restrictionOf(base: SimpleType, specs: FacetSpec[], {name, place}: TypeHeader): SimpleType {
  const facets: Facets = {...base.facets}
  const patterns: Literal[] = []
  const enumeration: Literal[] = []
  for (const spec of specs) {
    const {facet, ...literal} = spec
    switch (facet) {
      case 'pattern':
        patterns.push(literal)
        break
      case 'enumeration':
        enumeration.push(literal)
        break
      case 'whiteSpace':
        facets.whiteSpace = oneOf(spec, ['preserve', 'replace', 'collapse'])
        break
      case 'explicitTimezone':
        facets[facet] = {...literal, value: oneOf(spec, ['required', 'prohibited', 'optional'])}
        break
      case 'length':
      case 'minLength':
      case 'maxLength':
      case 'totalDigits':
      case 'fractionDigits':
        facets[facet] = {...literal, value: count(spec)}
        break
      case 'minInclusive':
      case 'minExclusive':
      case 'maxInclusive':
      case 'maxExclusive':
        if (facets[REPLACES[facet]] === base.facets[REPLACES[facet]]) Reflect.deleteProperty(facets, REPLACES[facet])
        facets[facet] = {...literal, value: literal.value.trim()}
    }
  }
  if (patterns.length > 0) facets.patterns = [...facets.patterns, patterns]
  if (enumeration.length > 0) facets.enumeration = enumeration
  const {variety, builtin, primitive, itemType, memberTypes} = base
  return {kind: 'simple', name, place, base, variety, builtin, primitive, itemType, memberTypes, facets}
}

export function listOf(itemType: SimpleType, {name, place}: TypeHeader): SimpleType {
  return {...ANY_SIMPLE_TYPE, name, place, base: ANY_SIMPLE_TYPE, variety: 'list', itemType, facets: COLLAPSED}
}

export function unionOf(memberTypes: SimpleType[], {name, place}: TypeHeader): SimpleType {
  return {...ANY_SIMPLE_TYPE, name, place, base: ANY_SIMPLE_TYPE, variety: 'union', memberTypes}
}

/** Whether a type is the built-in of that local name or, by any number of steps, a restriction of it. */
export function derivesFromBuiltin(type: SimpleType, local: string): boolean {
  for (let step = builtinType(type.builtin); step; step = step.base) if (step.builtin === local) return true
  return false
}

const COLLAPSED: Facets = {whiteSpace: 'collapse', patterns: []}

function oneOf<T extends string>(spec: FacetSpec, allowed: T[]): T {
  const found = allowed.find((word) => word === spec.value.trim())
  if (found === undefined) throw badFacet(spec, `one of ${allowed.join(', ')}`)
  return found
}

function count(spec: FacetSpec): string {
  const digits = /^\s*(?:\+?(\d+)|-(0+))\s*$/.exec(spec.value)
  if (!digits) throw badFacet(spec, 'a whole number, 0 or more')
  return String(BigInt(digits[1] || '0'))
}

/** The refusal of a facet whose value is not what `wanted` describes. */
export function badFacet({facet, value, place}: FacetSpec, wanted: string): XmlsmithError {
  return new XmlsmithError('XS_SCHEMA_INVALID', `The ${facet} facet is "${value}", but it must be ${wanted}.`, {
    place,
    remedy: 'Correct the facet in the schema.',
  })
}
