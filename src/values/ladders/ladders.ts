import {isCalendarKind} from '../../xsd/datatypes/calendar.ts'
import type {SimpleType} from '../../xsd/datatypes/simple-type.ts'
import type {ValueSettings} from '../maker.ts'
import {calendarLadders} from './calendar.ts'
import {durationLadders} from './durations.ts'
import type {Ladder} from './ladder.ts'
import {numberLadders} from './numbers.ts'

export function isNumber({primitive}: SimpleType): boolean {
  return primitive === 'decimal' || primitive === 'float' || primitive === 'double'
}

/** The ladders of a type, the most natural first. Undefined for a type without an order. */
export function laddersOf(type: SimpleType, settings: ValueSettings): Iterable<Ladder> | undefined {
  if (isNumber(type)) return numberLadders(type, settings)
  if (isCalendarKind(type.primitive)) return calendarLadders(type, type.primitive, settings)
  return type.primitive === 'duration' ? durationLadders(type) : undefined
}
