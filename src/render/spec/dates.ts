import {TZDate, tzOffset} from '@date-fns/tz'

export interface Moment {
  date: Date
  /** The six digits after the second, where the source was finer than a `Date`. */
  microseconds?: string
}

const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(Z|[+-]\d\d:?\d\d)?)?$/

/** A date, or ISO 8601 text as one. Text without an offset is a time in `zone`. */
export function momentOf(value: unknown, zone: string): Moment | undefined {
  if (value instanceof Date) return {date: value}
  const match = typeof value === 'string' ? ISO.exec(value) : null
  if (!match) return undefined
  const [, year, month, day, hour = '00', minute = '00', second = '00', fraction = '', offset] = match
  const date = new Date(`${year}-${month}-${day}T${hour}:${minute}:${second}${offset ?? 'Z'}`)
  if (Number.isNaN(date.getTime()) || new Date(`${year}-${month}-${day}`).getUTCDate() !== Number(day)) return undefined
  return {
    date: offset ? date : new Date(new TZDate(+year, +month - 1, +day, +hour, +minute, +second, zone).getTime()),
    microseconds: fraction.padEnd(6, '0').slice(0, 6),
  }
}

/** The zone that a filter has moved a date to. */
export const zoneOf = (value: unknown): string | undefined => (value instanceof TZDate ? value.timeZone : undefined)

export function microsecondsOf({date, microseconds}: Moment): string {
  return microseconds ?? String(date.getUTCMilliseconds() * 1000).padStart(6, '0')
}

/** As Python's `isoformat`: always an offset, and microseconds unless they are 0. */
export function isoText(moment: Moment, zone: string): string {
  const minutes = zone === 'UTC' ? 0 : Math.round(tzOffset(zone, moment.date))
  const clock = (milliseconds: number): string => new Date(milliseconds).toISOString()
  const local = clock(moment.date.getTime() + minutes * 60_000).slice(0, -5)
  const offset = (minutes < 0 ? '-' : '+') + clock(Math.abs(minutes) * 60_000).slice(11, 16)
  const fraction = microsecondsOf(moment)
  return `${local}${Number(fraction) === 0 ? '' : `.${fraction}`}${offset}`
}

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en', {timeZone: name})
    return true
  } catch {
    return false
  }
}
