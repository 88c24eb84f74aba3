import {complement} from '../pattern/automaton.ts'
import {choice, type Expression} from '../pattern/expression.ts'
import {parsePattern} from '../pattern/parse.ts'
import {builtinType} from './builtins.ts'
import {badFacet} from './derive.ts'
import {memo} from './memo.ts'
import {datatypeOf} from './primitives.ts'
import type {Facets, FacetSpec, Literal, SimpleType} from './simple-type.ts'

export const LENGTH_FACETS = ['length', 'minLength', 'maxLength'] as const
export const RANGE_FACETS = ['minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'] as const
export const DIGIT_FACETS = ['totalDigits', 'fractionDigits'] as const

type CountingFacet = (typeof LENGTH_FACETS | typeof DIGIT_FACETS)[number]
export type RangeFacet = (typeof RANGE_FACETS)[number]

export function normalize(text: string, whiteSpace: Facets['whiteSpace']): string {
  if (whiteSpace === 'preserve' || !/[ \t\n\r]/.test(text)) return text
  if (whiteSpace === 'replace') return text.replace(/[\t\n\r]/g, ' ')
  return text.replace(/[ \t\n\r]+/g, ' ').replace(/^ | $/g, '')
}

/** The items of a list's text. */
export function itemsOf(text: string): string[] {
  return text.match(/[^ \t\n\r]+/g) ?? []
}

/**
 * The enumeration of a type. Its values belong to the type that it restricts (Part 2, 4.3.5), so one that a stricter
 * whiteSpace would change can never be written.
 */
export function enumerationOf(type: SimpleType): Literal[] | undefined {
  const {enumeration, whiteSpace} = type.facets
  if (!enumeration || type.primitive !== 'string') return enumeration
  let base = type.base
  while (base?.facets.enumeration === enumeration) base = base.base
  const before = base?.facets.whiteSpace ?? whiteSpace
  if (before === whiteSpace) return enumeration
  return enumeration.filter(({value}) => normalize(value, before) === normalize(value, whiteSpace))
}

const negations = new WeakMap<Literal[], Literal[]>()

/** A step of patterns that matches exactly what another does not. */
export function negatedStep(step: Literal[]): Literal[] {
  const negated = step.map((literal) => ({...literal, value: `not ${literal.value}`}))
  negations.set(negated, step)
  return negated
}

/** The patterns of one restriction step, as one expression. */
export const expressionOfStep: (step: Literal[]) => Expression = memo((step) => {
  const negated = negations.get(step)
  if (negated) return complement(expressionOfStep(negated))
  return choice(step.map(({value, place}) => parsePattern(value, place)))
})

export interface Span {
  min: number
  max: number
}

/** The lengths that the three length facets leave. */
export function lengthSpan({length, minLength, maxLength}: Facets): Span {
  return {
    min: Math.max(Number(length?.value ?? 0), Number(minLength?.value ?? 0)),
    max: Math.min(Number(length?.value ?? Infinity), Number(maxLength?.value ?? Infinity)),
  }
}

/** One range facet. */
export interface Bound extends FacetSpec {
  facet: RangeFacet
  /** 1 for a lower bound and -1 for an upper one: the direction in which the values lie. */
  inward: 1 | -1
  inclusive: boolean
  allows: (text: string) => boolean
}

export const boundsOf = memo((type: SimpleType): Bound[] => {
  const {compareTo, accepts, wants} = datatypeOf(type)
  return RANGE_FACETS.flatMap((facet) => {
    const literal = type.facets[facet]
    if (!literal || !compareTo) return []
    if (!accepts(literal.value)) throw badFacet({...literal, facet}, wants)
    const compare = compareTo(literal.value)
    const inward = facet.startsWith('min') ? 1 : -1
    const inclusive = facet.endsWith('Inclusive')
    const allows = (text: string) => (inclusive ? compare(text) * inward >= 0 : compare(text) * inward > 0)
    return [{...literal, facet, inward, inclusive, allows}]
  })
})

/** The same type with other facets. An undefined one is taken away. */
export function withFacets(type: SimpleType, changes: Partial<Facets>): SimpleType {
  return {...type, facets: {...type.facets, ...changes}}
}

/** The same type, with more steps of patterns to match. */
export function withPatterns(type: SimpleType, steps: Literal[][]): SimpleType {
  return steps.length === 0 ? type : withFacets(type, {patterns: [...type.facets.patterns, ...steps]})
}

/** A facet of a type, unless it comes with the built-in type, as the range of `int` does. */
export function writtenFacet(type: SimpleType, facet: CountingFacet | RangeFacet): Literal | undefined {
  return type.facets[facet] === builtinType(type.builtin)?.facets[facet] ? undefined : type.facets[facet]
}

export const NO_BOUNDS: Partial<Facets> = Object.fromEntries(RANGE_FACETS.map((facet) => [facet, undefined]))
export const NO_LENGTHS: Partial<Facets> = Object.fromEntries(LENGTH_FACETS.map((facet) => [facet, undefined]))
