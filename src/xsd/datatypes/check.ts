import type {Place} from '../../errors.ts'
import {matcherOf} from '../pattern/match.ts'
import {digitCount, parseDecimal} from './decimal.ts'
import {derivesFromBuiltin} from './derive.ts'
import {boundsOf, enumerationOf, expressionOfStep, itemsOf, LENGTH_FACETS, normalize} from './facets.ts'
import {memo} from './memo.ts'
import {type Datatype, datatypeOf, splitQName} from './primitives.ts'
import type {Literal, ResolvePrefix, SimpleType} from './simple-type.ts'
import {flatMembers, usesPrefixes} from './union.ts'

export interface Violation {
  /** A facet's local name, or `type` when the text is no value of the datatype at all. */
  facet: string
  /** Completes "the type Country wants ...". */
  wants: string
  place?: Place
}

export type Checker = (text: string, resolvePrefix?: ResolvePrefix) => Violation | undefined

interface Constraint extends Violation {
  allows: (text: string, resolvePrefix?: ResolvePrefix) => boolean
}

/** The first constraint of a type that a text breaks. Without `resolvePrefix`, any prefix counts as declared. */
export function checkValue(type: SimpleType, text: string, resolvePrefix?: ResolvePrefix): Violation | undefined {
  return checkerOf(type)(text, resolvePrefix)
}

/** `checkValue` for one type, to be kept where many texts are checked. */
export const checkerOf = memo((type: SimpleType): Checker => {
  const constraints = constraintsOf(type)
  const violations = constraints.map(({facet, wants, place}) => ({facet, wants, place}))
  const checkItem = type.itemType && checkerOf(type.itemType)
  return (written, resolvePrefix) => {
    const text = normalizeFor(type, written, resolvePrefix)
    if (checkItem) {
      for (const item of itemsOf(text)) {
        const violation = checkItem(item, resolvePrefix)
        if (violation) return {...violation, wants: `each item to be ${violation.wants}`}
      }
    }
    for (let at = 0; at < constraints.length; at++) {
      if (!constraints[at].allows(text, resolvePrefix)) return violations[at]
    }
    return undefined
  }
})

/** How many of a type's own constraints a text breaks. A text that is not of the datatype breaks that one alone. */
export function countViolations(type: SimpleType, written: string): number {
  if (checkValue(type, written)?.facet === 'type') return 1
  const text = normalizeFor(type, written)
  const {itemType} = type
  const inItems = itemType ? itemsOf(text).reduce((sum, item) => sum + countViolations(itemType, item), 0) : 0
  return inItems + constraintsOf(type).filter(({allows}) => !allows(text)).length
}

/** The atomic or list type that gives a text its value: for a union, the first member that accepts it. */
export function memberFor(type: SimpleType, text: string, resolvePrefix?: ResolvePrefix): SimpleType | undefined {
  if (!type.memberTypes) return type
  const last = resolvePrefix && usesPrefixes(type) ? {} : lastAnswer(type)
  if (last.text !== text) {
    const member = flatMembers(type).find((candidate) => !checkValue(candidate, text, resolvePrefix))
    Object.assign(last, {text, member: member && memberFor(member, text, resolvePrefix)})
  }
  return last.member
}

/** Each facet of a union asks for the member again, which would multiply with each level of nesting. */
const lastAnswer = memo<SimpleType, {text?: string; member?: SimpleType}>(() => ({}))

export function normalizeFor(type: SimpleType, text: string, resolvePrefix?: ResolvePrefix): string {
  if (!type.memberTypes) return normalize(text, type.facets.whiteSpace)
  return /\s/.test(text) ? normalize(text, (memberFor(type, text, resolvePrefix) ?? type).facets.whiteSpace) : text
}

/** Equal for two texts exactly when their values are equal, as identity constraints and enumerations compare them. */
export function valueKey(type: SimpleType, written: string, resolvePrefix?: ResolvePrefix): string {
  const member = memberFor(type, written, resolvePrefix) ?? type
  const text = normalize(written, member.facets.whiteSpace)
  const {itemType, primitive = 'string'} = member
  if (itemType) return ['list', ...itemsOf(text).map((item) => valueKey(itemType, item, resolvePrefix))].join(' ')
  const {accepts, canonical} = datatypeOf(member)
  return `${primitive}:${primitive !== 'string' && accepts(text) ? canonical(text, resolvePrefix) : text}`
}

const ITEMS = {unit: 'item', of: (text: string) => itemsOf(text).length}

/** What the length facets of a type count, where they apply. */
export function lengthMeasure(type: SimpleType): Datatype['length'] {
  if (type.variety === 'atomic') return datatypeOf(type).length
  return type.variety === 'list' ? ITEMS : undefined
}

const counted = (count: number, unit: string) => `${count} ${unit}${count === 1 ? '' : 's'}`
const matcherOfStep = memo((step: Literal[]) => matcherOf(expressionOfStep(step)))
const LENGTH_WORDS = {length: 'exactly', minLength: 'at least', maxLength: 'at most'}
const RANGE_WORDS = {minInclusive: 'at least', minExclusive: 'above', maxInclusive: 'at most', maxExclusive: 'below'}

function constraintsOf(type: SimpleType): Constraint[] {
  const {facets} = type
  const constraints = datatypeConstraints(type)
  const add = (facet: string, {place}: Literal, wants: string, allows: Constraint['allows']) =>
    constraints.push({facet, wants, place, allows})

  if (facets.enumeration) {
    const values = facets.enumeration
    const shown = values.slice(0, 8).map(({value}) => JSON.stringify(value))
    const more = values.length > shown.length ? ` and ${values.length - shown.length} more` : ''
    let keys: Set<string> | undefined
    add('enumeration', values[0], `one of ${shown.join(', ')}${more}`, (text, resolvePrefix) => {
      keys ??= new Set(enumerationOf(type)?.map((literal) => valueKey(type, literal.value, literal.resolvePrefix)))
      return keys.has(valueKey(type, text, resolvePrefix ?? values[0].resolvePrefix))
    })
  }
  const measure = lengthMeasure(type)
  for (const facet of LENGTH_FACETS) {
    const literal = facets[facet]
    if (!literal || !measure) continue
    const count = Number(literal.value)
    const [min, max] = [facet === 'maxLength' ? 0 : count, facet === 'minLength' ? Infinity : count]
    add(facet, literal, `${LENGTH_WORDS[facet]} ${counted(count, measure.unit)}`, (text) => {
      const length = measure.of(text)
      return length >= min && length <= max
    })
  }
  for (const bound of boundsOf(type)) {
    const lead = bound.inclusive ? 'a value of' : 'a value'
    add(bound.facet, bound, `${lead} ${RANGE_WORDS[bound.facet]} ${bound.value}`, bound.allows)
  }
  if (type.primitive === 'decimal' && facets.totalDigits) {
    const most = Number(facets.totalDigits.value)
    const allows = (text: string) => text.length <= most || digitCount(parseDecimal(text)) <= most
    add('totalDigits', facets.totalDigits, `at most ${counted(most, 'digit')}`, allows)
  }
  if (type.primitive === 'decimal' && facets.fractionDigits && !derivesFromBuiltin(type, 'integer')) {
    const most = Number(facets.fractionDigits.value)
    const allows = (text: string) => text.length - text.indexOf('.') - 1 <= most || parseDecimal(text).scale <= most
    add('fractionDigits', facets.fractionDigits, `at most ${counted(most, 'digit')} after the point`, allows)
  }
  if (facets.explicitTimezone && facets.explicitTimezone.value !== 'optional') {
    const required = facets.explicitTimezone.value === 'required'
    const allows = (text: string) => /(?:Z|[+-]\d\d:\d\d)$/.test(text) === required
    add('explicitTimezone', facets.explicitTimezone, `a value ${required ? 'with' : 'without'} a time zone`, allows)
  }
  for (const step of facets.patterns) {
    add('pattern', step[0], step.map(({value}) => value).join(' or '), matcherOfStep(step))
  }
  return constraints
}

function datatypeConstraints(type: SimpleType): Constraint[] {
  const {place, memberTypes, primitive} = type
  // Validators differ widely on what a URI is, so one that the schema itself lists is taken as it stands.
  if (type.variety === 'list' || (primitive === 'anyURI' && type.facets.enumeration)) return []
  if (memberTypes) {
    const names = memberTypes.map((member) => member.name?.local ?? `a restricted ${member.builtin}`)
    const wants = names.length > 0 ? `a value of ${names.join(' or ')}` : 'no value at all'
    return [{facet: 'type', wants, place, allows: (text, resolve) => memberFor(type, text, resolve) !== undefined}]
  }
  const {wants, accepts} = datatypeOf(type)
  if (primitive !== 'QName' && primitive !== 'NOTATION') return [{facet: 'type', wants, place, allows: accepts}]
  const allows: Constraint['allows'] = (text, resolvePrefix) => {
    const [prefix] = splitQName(text)
    return accepts(text) && (!resolvePrefix || prefix === '' || prefix === 'xml' || resolvePrefix(prefix) !== undefined)
  }
  return [{facet: 'type', wants, place, allows}]
}
