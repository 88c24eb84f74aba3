import {XmlsmithError} from '../errors.ts'
import {checkValue, countViolations, lengthMeasure, type Violation} from '../xsd/datatypes/check.ts'
import {
  type Bound,
  boundsOf,
  DIGIT_FACETS,
  itemsOf,
  LENGTH_FACETS,
  negatedStep,
  NO_BOUNDS,
  NO_LENGTHS,
  withFacets,
  writtenFacet,
} from '../xsd/datatypes/facets.ts'
import type {Facets, SimpleType} from '../xsd/datatypes/simple-type.ts'
import {distinctValues} from './distinct.ts'
import {edgeOf, withDigits} from './edges.ts'
import type {ValueSettings} from './maker.ts'
import {unnarrowed} from './narrow.ts'
import {exampleOf, spellingOf} from './source.ts'

/** A text that breaks one constraint: a facet, or under the name `type` the datatype itself. */
export interface ViolatingValue extends Violation {
  value: string
  /** False when no text was found that breaks this constraint and no other. */
  alone: boolean
}

type Attempt = () => string | undefined

/** A constraint, as the facets that leave only it, and ways to break it, the closest miss first. */
interface Target {
  only: Partial<Facets>
  attempts: Attempt[]
}

/** For each constraint of a type that can be broken, a text just past its edge. */
export function violatingValues(type: SimpleType, narrowed: ValueSettings): ViolatingValue[] {
  const settings = unnarrowed(narrowed)
  const valid = exampleOf(type, settings)
  if (valid === undefined) return []
  const bare = {...type, facets: {whiteSpace: type.facets.whiteSpace, patterns: []}}
  const targets = [
    ...lengthTargets(type, settings),
    ...boundsOf(type).flatMap((bound) => (writtenFacet(type, bound.facet) ? rangeTarget(type, bound, settings) : [])),
    ...digitTargets(type, settings),
    ...zoneTargets(type, settings),
    ...patternTargets(type, valid, settings),
    ...enumerationTargets(type, valid, settings),
  ]
  const ofFacets = targets.flatMap(({only, attempts}) => {
    const found = closestMiss(type, withFacets(bare, only), attempts, (text) => !checkValue(bare, text))
    return found ?? []
  })
  if (type.itemType) return [...itemViolations(type, type.itemType, valid, settings), ...ofFacets]
  const attempts = malformed(type, valid).map((text) => () => text)
  const ofDatatype = closestMiss(type, bare, attempts, () => true)
  return ofDatatype ? [ofDatatype, ...ofFacets] : ofFacets
}

function closestMiss(type: SimpleType, only: SimpleType, attempts: Attempt[], usable: (text: string) => boolean) {
  let first: ViolatingValue | undefined
  for (const attempt of attempts) {
    const value = withinLimits(attempt)
    const violation = value !== undefined && usable(value) && checkValue(only, value)
    if (!violation) continue
    if (countViolations(type, value) === 1) return {...violation, value, alone: true}
    first ??= {...violation, value, alone: false}
  }
  return first
}

/** A value past a limit, such as one longer than a maxLength of two thousand million, is one that we do not make. */
function withinLimits(attempt: Attempt): string | undefined {
  try {
    return attempt()
  } catch (error) {
    if (error instanceof XmlsmithError && error.code === 'XS_LIMIT') return undefined
    throw error
  }
}

/** Looks in each of the types with all its facets, then without its enumeration, and then without its patterns too. */
function examplesOf(types: SimpleType[], settings: ValueSettings): Attempt[] {
  const easings: Partial<Facets>[] = [{}, {enumeration: undefined}, {enumeration: undefined, patterns: []}]
  return easings.flatMap((easing) => types.map((type) => () => exampleOf(withFacets(type, easing), settings)))
}

function lengthTargets(type: SimpleType, settings: ValueSettings): Target[] {
  return LENGTH_FACETS.flatMap((facet) => {
    const literal = writtenFacet(type, facet)
    if (!literal || !lengthMeasure(type)) return []
    const count = Number(literal.value)
    const sides = [
      {beyond: 'minLength', edge: count + 1, open: facet !== 'minLength'},
      {beyond: 'maxLength', edge: count - 1, open: facet !== 'maxLength' && count > 0},
    ].filter(({open}) => open)
    const past = (name: string, edge: number) => withFacets(type, {...NO_LENGTHS, [name]: {value: String(edge)}})
    const types = [...sides.map(({edge}) => past('length', edge)), ...sides.map(({beyond, edge}) => past(beyond, edge))]
    return {only: {[facet]: literal}, attempts: examplesOf(types, settings)}
  })
}

const OPPOSITES = {
  minInclusive: 'maxExclusive',
  minExclusive: 'maxInclusive',
  maxInclusive: 'minExclusive',
  maxExclusive: 'minInclusive',
} as const

function rangeTarget(type: SimpleType, {facet, value, inclusive, inward}: Bound, settings: ValueSettings): Target {
  const opposite = {facet: OPPOSITES[facet], value, inclusive: !inclusive, inward: inward === 1 ? -1 : 1} as const
  const beyond = withFacets(type, {...NO_BOUNDS, [opposite.facet]: {value}})
  const edge = edgeOf(type, opposite)
  const attempts = [
    () => (edge === undefined ? undefined : spellingOf(type, edge, settings)),
    () => exampleOf(beyond, settings),
    () => edge,
    () => edgeOf(withFacets(type, {totalDigits: undefined}), opposite),
  ]
  return {only: {[facet]: type.facets[facet]}, attempts}
}

function digitTargets(type: SimpleType, settings: ValueSettings): Target[] {
  return DIGIT_FACETS.flatMap((facet) => {
    const literal = writtenFacet(type, facet)
    if (!literal || type.primitive !== 'decimal') return []
    const others = {enumeration: undefined, patterns: []}
    const easings = [{}, others, {...others, ...NO_BOUNDS}, {...others, ...NO_BOUNDS, totalDigits: undefined}]
    const attempts = easings.map((easing) => () => {
      const eased = withFacets(type, {...easing, [facet]: undefined})
      return exampleOf(withDigits(eased, facet, Number(literal.value) + 1), settings)
    })
    return {only: {[facet]: literal}, attempts}
  })
}

function zoneTargets(type: SimpleType, settings: ValueSettings): Target[] {
  const {explicitTimezone} = type.facets
  if (!explicitTimezone || explicitTimezone.value === 'optional') return []
  const value = explicitTimezone.value === 'required' ? 'prohibited' : 'required'
  return [{only: {explicitTimezone}, attempts: examplesOf([withFacets(type, {explicitTimezone: {value}})], settings)}]
}

/** A valid text with one slip in it. */
function slips(valid: string): Attempt[] {
  const start = Array.from(valid).slice(0, -1).join('')
  const endings = ['X', 'x', '9', '0', '_']
  const texts = [...endings.map((ending) => start + ending), ...endings.map((ending) => valid + ending), start]
  return texts.filter((text) => text !== '' && text === text.trim()).map((text) => () => text)
}

function patternTargets(type: SimpleType, valid: string, settings: ValueSettings): Target[] {
  const {patterns} = type.facets
  return patterns.map((step) => {
    const negated = negatedStep(step)
    const outside = withFacets(type, {patterns: patterns.map((other) => (other === step ? negated : other))})
    const types = [
      outside,
      withFacets(outside, {enumeration: undefined}),
      withFacets(outside, {enumeration: undefined, patterns: [negated]}),
    ]
    return {
      only: {patterns: [step]},
      attempts: [...slips(valid), ...types.map((eased) => () => exampleOf(eased, settings))],
    }
  })
}

function enumerationTargets(type: SimpleType, valid: string, settings: ValueSettings): Target[] {
  const {enumeration} = type.facets
  if (!enumeration) return []
  const unlisted = () => {
    const values = distinctValues(withFacets(type, {enumeration: undefined}), settings)
    for (let index = 0; index < Math.min(values.size, enumeration.length + 1); index++) {
      if (checkValue(type, values.at(index))) return values.at(index)
    }
    return undefined
  }
  // Whether a name with a prefix is on the list depends on the document, so QNames get no slips.
  const named = type.primitive === 'QName' || type.primitive === 'NOTATION'
  return [{only: {enumeration}, attempts: named ? [unlisted] : [...slips(valid), unlisted]}]
}

/** A valid list in which the first item breaks one of its own constraints. */
function itemViolations(type: SimpleType, itemType: SimpleType, valid: string, settings: ValueSettings) {
  return violatingValues(itemType, settings).flatMap((violation) => {
    if (!/^\S+$/.test(violation.value)) return []
    const value = [violation.value, ...itemsOf(valid).slice(1)].join(' ')
    return {...violation, wants: `each item to be ${violation.wants}`, value, alone: countViolations(type, value) === 1}
  })
}

/** The mistakes that senders make with each datatype. */
const MISTAKES: Partial<Record<string, string[]>> = {
  boolean: ['yes'],
  decimal: ['1.5', '1,5'],
  float: ['1,5'],
  double: ['1,5'],
  date: ['2023-02-29'],
  dateTime: ['2023-02-29T12:00:00'],
  time: ['25:00:00'],
  gYearMonth: ['2023-13'],
  gYear: ['23'],
  gMonthDay: ['--02-30'],
  gDay: ['---32'],
  gMonth: ['--13'],
  duration: ['P1H'],
  base64Binary: ['QUJDR'],
  anyURI: ['%zz'],
  QName: ['1st'],
}

function malformed(type: SimpleType, valid: string): string[] {
  return [...(MISTAKES[type.primitive ?? ''] ?? []), `${valid.slice(0, -1)}?`, '?', '%zz ?']
}
