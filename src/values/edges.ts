import {isCalendarKind} from '../xsd/datatypes/calendar.ts'
import {plus} from '../xsd/datatypes/decimal.ts'
import {derivesFromBuiltin} from '../xsd/datatypes/derive.ts'
import {formatDuration, parseDuration} from '../xsd/datatypes/duration.ts'
import {type Bound, NO_BOUNDS, withFacets, withPatterns} from '../xsd/datatypes/facets.ts'
import {datatypeOf} from '../xsd/datatypes/primitives.ts'
import type {SimpleType} from '../xsd/datatypes/simple-type.ts'
import {calendarLadders} from './ladders/calendar.ts'
import {formatFloating, limitsOf, numberLadder} from './ladders/numbers.ts'

/**
 * The last value that a bound allows. Inside an exclusive bound that is one step on: the next float, a day for a date,
 * a second for a time or duration, and for a decimal its last allowed place, or else a hundredth.
 */
export function edgeOf(type: SimpleType, bound: Omit<Bound, 'allows'>): string | undefined {
  const {facet, value, inclusive, inward} = bound
  if (inclusive) return value
  if (type.primitive === 'duration') return nextDuration(type, value, BigInt(inward))
  const open = withFacets(type, {...NO_BOUNDS, [facet]: {value}})
  let ladders
  if (isCalendarKind(type.primitive)) ladders = [...calendarLadders(open, type.primitive, {anchor: new Date(0)})]
  else {
    const [limit] = limitsOf(open) ?? []
    if (!limit) return undefined
    if (type.primitive !== 'decimal') return formatFloating(limit.value)
    const {fractionDigits, totalDigits} = type.facets
    const places = Number(fractionDigits?.value ?? Math.max(2, limit.value.scale + 1))
    const finest = Math.min(places, Number(totalDigits?.value ?? Infinity), MOST_PLACES + limit.value.scale)
    ladders = Array.from({length: finest + 1}, (_, scale) => numberLadder(open, scale, {}) ?? []).flat()
  }
  const {compareTo} = datatypeOf(type)
  const ends = ladders.map(({low, high, at}) => at(inward === 1 ? low : high))
  return ends.reduce((best, end) => ((compareTo?.(best)(end) ?? 0) * inward < 0 ? end : best), ends[0])
}

const MOST_PLACES = 18

function nextDuration(type: SimpleType, text: string, step: bigint): string {
  const {months, seconds} = parseDuration(text)
  const next = plus(seconds, step)
  if (!derivesFromBuiltin(type, 'yearMonthDuration') && months * next.units >= 0n) {
    return formatDuration({months, seconds: next})
  }
  return months + step === 0n ? 'P0M' : formatDuration({months: months + step, seconds})
}

/** The values of a decimal type that have exactly `count` of the digits that a facet counts. */
export function withDigits(type: SimpleType, facet: 'totalDigits' | 'fractionDigits', count: number): SimpleType {
  const fraction = (places: number) => (places === 0 ? '(\\.0*)?' : `\\.[0-9]{${places - 1}}[1-9]0*`)
  const whole = (digits: number) => (digits === 0 ? '' : `[1-9][0-9]{${digits - 1}}`)
  const shapes =
    facet === 'fractionDigits'
      ? [`[0-9]*${fraction(count)}`]
      : Array.from({length: count + 1}, (_, digits) => whole(digits) + fraction(count - digits))
  return withPatterns(type, [[{value: `[+-]?0*(${shapes.join('|')})`}]])
}
