import {limit, limitExceeded} from '../limits.ts'
import {isCalendarKind, parseMoment} from '../xsd/datatypes/calendar.ts'
import {plus} from '../xsd/datatypes/decimal.ts'
import {derivesFromBuiltin} from '../xsd/datatypes/derive.ts'
import {formatDuration, parseDuration} from '../xsd/datatypes/duration.ts'
import {type Bound, NO_BOUNDS, withFacets, withPatterns} from '../xsd/datatypes/facets.ts'
import {datatypeOf} from '../xsd/datatypes/primitives.ts'
import type {SimpleType} from '../xsd/datatypes/simple-type.ts'
import {calendarLadders} from './ladders/calendar.ts'
import type {Ladder} from './ladders/ladder.ts'
import {formatFloating, limitsOf, numberLadder} from './ladders/numbers.ts'

/**
 * The last value that a bound allows. Inside an exclusive bound that is one step on: the next float, a day for a date,
 * a second for a time or duration, and for a decimal its last allowed place, or else a hundredth.
 */
export function edgeOf(type: SimpleType, bound: Omit<Bound, 'allows'>): string | undefined {
  const {facet, value, inclusive, inward} = bound
  if (inclusive) return value
  const {primitive} = type
  if (primitive === 'duration') return nextDuration(type, value, BigInt(inward))
  const open = withFacets(type, {...NO_BOUNDS, [facet]: {value}})
  const endOf = ({low, high, at}: Ladder) => at(inward === 1 ? low : high)
  const outermost = (ends: string[]) => ends.sort((a, b) => (datatypeOf(type).compareTo?.(b)(a) ?? 0) * inward).at(0)
  if (isCalendarKind(primitive)) {
    // Validators differ on the order of values in different zones.
    const zoneOf = (text: string) => parseMoment(primitive, text).zone
    const ends = Array.from(calendarLadders(open, primitive, {anchor: new Date(0)}), endOf)
    return outermost(ends.filter((end) => zoneOf(end) === zoneOf(ends[0])))
  }
  const [last] = limitsOf(open) ?? []
  if (!last) return undefined
  if (primitive !== 'decimal') return formatFloating(last.value)
  const {fractionDigits, totalDigits} = type.facets
  const places = Number(fractionDigits?.value ?? Math.max(2, last.value.scale + 1))
  const finest = Math.min(places, Number(totalDigits?.value ?? Infinity), MOST_PLACES + last.value.scale)
  return outermost(
    Array.from({length: finest + 1}, (_, scale) => numberLadder(open, scale, {}) ?? [])
      .flat()
      .map(endOf),
  )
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
  if (count > limit('patternSize')) throw limitExceeded('patternSize', `A value of ${count} digits`, type.place)
  // Only a pattern can call for zeros that do not count.
  const zeros = type.facets.patterns.length > 0 || type.facets.enumeration ? '0*' : ''
  const fraction = (places: number) => (places === 0 ? `(\\.0${zeros})?` : `\\.[0-9]{${places - 1}}[1-9]${zeros}`)
  const whole = (digits: number) => (digits === 0 ? '' : `[1-9][0-9]{${digits - 1}}`)
  const shapes =
    facet === 'fractionDigits'
      ? [`[0-9]*${fraction(count)}`]
      : Array.from({length: count + 1}, (_, digits) => whole(digits) + fraction(count - digits))
  return withPatterns(type, [[{value: `[+-]?0*(${shapes.join('|')})`}]])
}
