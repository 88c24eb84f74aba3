import {type Place, XmlsmithError} from '../errors.ts'
import {checkValue, lengthMeasure, normalizeFor} from '../xsd/datatypes/check.ts'
import {digitCount, parseDecimal} from '../xsd/datatypes/decimal.ts'
import {boundsOf, DIGIT_FACETS, LENGTH_FACETS, withFacets, writtenFacet} from '../xsd/datatypes/facets.ts'
import {memo} from '../xsd/datatypes/memo.ts'
import {datatypeOf} from '../xsd/datatypes/primitives.ts'
import type {Literal, SimpleType} from '../xsd/datatypes/simple-type.ts'
import {edgeOf, withDigits} from './edges.ts'
import type {ValueSettings} from './maker.ts'
import {unnarrowed} from './narrow.ts'
import {exampleOf, spellingOf} from './source.ts'

export {type ViolatingValue, violatingValues} from './violations.ts'

/** The edge that one length, range or digit facet draws. It has either a `value` or a `reason`. */
export interface Boundary {
  facet: string
  /** The facet's own value. */
  limit: string
  place?: Place
  /** A valid value on the edge. */
  value?: string
  /** Why no valid value lies on the edge. */
  reason?: string
}

interface Edge {
  facet: string
  literal: Literal
  /** Takes a valid, normalised text. */
  holds: (text: string) => boolean
  find: (settings: ValueSettings) => string | undefined
}

/** The edges of the facets that a schema wrote. Those of built-in types, such as the range of `int`, are left out. */
const edgesOf = memo((type: SimpleType): Edge[] => {
  const edges: Edge[] = []
  const measure = lengthMeasure(type)
  for (const facet of LENGTH_FACETS) {
    const literal = writtenFacet(type, facet)
    if (!literal || !measure) continue
    const find = (settings: ValueSettings) => exampleOf(withFacets(type, {length: literal}), settings)
    edges.push({facet, literal, find, holds: (text) => measure.of(text) === Number(literal.value)})
  }
  for (const bound of boundsOf(type)) {
    if (!writtenFacet(type, bound.facet)) continue
    const edge = edgeOf(type, bound)
    const compare = edge === undefined ? undefined : datatypeOf(type).compareTo?.(edge)
    const find = (settings: ValueSettings) => (edge === undefined ? undefined : spellingOf(type, edge, settings))
    edges.push({
      facet: bound.facet,
      literal: bound,
      find,
      holds: (text) => (compare?.(text) ?? NaN) * bound.inward <= 0,
    })
  }
  for (const facet of DIGIT_FACETS) {
    const literal = writtenFacet(type, facet)
    if (!literal || type.primitive !== 'decimal') continue
    const count = Number(literal.value)
    const digitsOf = (text: string) =>
      facet === 'totalDigits' ? digitCount(parseDecimal(text)) : parseDecimal(text).scale
    const find = (settings: ValueSettings) =>
      exampleOf(count === 1 && facet === 'totalDigits' ? type : withDigits(type, facet, count), settings)
    edges.push({facet, literal, find, holds: (text) => digitsOf(text) === count})
  }
  return edges
})

/** For each length, range and digit facet of a type, a valid value at its edge, or the reason that there is none. */
export function boundaryValues(type: SimpleType, settings: ValueSettings): Boundary[] {
  return edgesOf(type).map(({facet, literal: {value: limit, place}, find}) => {
    try {
      const value = find(unnarrowed(settings))
      if (value !== undefined && boundariesHit(type, value).includes(facet)) return {facet, limit, place, value}
      return {facet, limit, place, reason: `the type's other facets allow no value at ${facet} ${limit}`}
    } catch (error) {
      if (!(error instanceof XmlsmithError) || error.code !== 'XS_LIMIT') throw error
      return {facet, limit, place, reason: `a value at ${facet} ${limit} is too large to make`}
    }
  })
}

/** The facets on whose edge a text lies. An invalid text lies on none. */
export function boundariesHit(type: SimpleType, text: string): string[] {
  const edges = edgesOf(type)
  if (edges.length === 0 || checkValue(type, text)) return []
  const normalized = normalizeFor(type, text)
  return edges.filter(({holds}) => holds(normalized)).map(({facet}) => facet)
}
