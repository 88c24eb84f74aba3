import {compareDecimals, type Decimal, floorDivide, parseDecimal, plus} from './decimal.ts'

/** A date or time of any kind. Parts that the kind lacks are those of 2000-01-01T00:00:00, a leap year. */
export interface Moment {
  /** Since 1970: in UTC when there is a zone. */
  seconds: Decimal
  /** As written: `''`, `Z` or `+01:00`. */
  zone: string
}

const YEAR = String.raw`(?<year>-?(?!0000)(?:[1-9]\d{4,}|\d{4}))`
const MONTH = '(?<month>0[1-9]|1[0-2])'
const DAY = String.raw`(?<day>0[1-9]|[12]\d|3[01])`
const TIME = String.raw`(?<time>(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00(?:\.0+)?)`
const ZONE = String.raw`(?<zone>Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`
const form = (body: string) => new RegExp(`^${body}${ZONE}$`)

const FORMS = {
  dateTime: form(`${YEAR}-${MONTH}-${DAY}T${TIME}`),
  date: form(`${YEAR}-${MONTH}-${DAY}`),
  time: form(TIME),
  gYearMonth: form(`${YEAR}-${MONTH}`),
  gYear: form(YEAR),
  gMonthDay: form(`--${MONTH}-${DAY}`),
  gDay: form(`---${DAY}`),
  // The first edition of XSD 1.0 wrote a month as --05--, and schemas still do.
  gMonth: form(`--${MONTH}(?:--)?`),
}

export type CalendarKind = keyof typeof FORMS
export const CALENDAR_KINDS = Object.keys(FORMS) as CalendarKind[]
export const SECONDS_A_DAY = 86_400
const DAYS_IN_400_YEARS = 146_097

export function isCalendarKind(primitive: string | undefined): primitive is CalendarKind {
  return primitive !== undefined && Object.hasOwn(FORMS, primitive)
}

/** Days since 1970-01-01. The calendar repeats every 400 years, which brings any year within the reach of `Date`. */
export function dayNumber(year: bigint, month: number, day: number): bigint {
  const cycles = floorDivide(year - 2000n, 400n)
  const days = Date.UTC(Number(year - cycles * 400n), month - 1, day) / 1000 / SECONDS_A_DAY
  return cycles * BigInt(DAYS_IN_400_YEARS) + BigInt(days)
}

export const twoDigits = (value: number): string => (value < 10 ? `0${value}` : `${value}`)

export function formatYear(year: number): string {
  return (year < 0 ? '-' : '') + String(Math.abs(year)).padStart(4, '0')
}

/** The inverse of `dayNumber`, as `2024-02-29`. */
export function formatDay(days: number): string {
  const cycles = Math.floor(days / DAYS_IN_400_YEARS)
  const date = new Date((days - cycles * DAYS_IN_400_YEARS) * SECONDS_A_DAY * 1000)
  const year = formatYear(date.getUTCFullYear() + cycles * 400)
  return [year, twoDigits(date.getUTCMonth() + 1), twoDigits(date.getUTCDate())].join('-')
}

function partsOf(kind: CalendarKind, text: string): Partial<Record<string, string>> | undefined {
  const parts: Partial<Record<string, string>> | undefined = FORMS[kind].exec(text)?.groups
  if (!parts?.day || !parts.month || parts.day <= '28') return parts
  const yearInCycle = 2000 + (Number(parts.year?.slice(-4) ?? 0) % 400)
  return Number(parts.day) <= new Date(Date.UTC(yearInCycle, Number(parts.month), 0)).getUTCDate() ? parts : undefined
}

export function isMoment(kind: CalendarKind, text: string): boolean {
  return partsOf(kind, text) !== undefined
}

/** Reads a text that `isMoment` accepts. As in Xerces and libxml2, the time 24:00:00 is the end of its day. */
export function parseMoment(kind: CalendarKind, text: string): Moment {
  const {year = '2000', month = '1', day = '1', time = '0:0:0', zone = ''} = partsOf(kind, text) ?? {}
  const [hours, minutes, seconds] = time.split(':')
  const offset = zone.length > 1 ? Number(`${zone[0]}1`) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4))) : 0
  const clock = Number(hours) * 60 + Number(minutes) - offset
  const whole = dayNumber(BigInt(year), Number(month), Number(day)) * BigInt(SECONDS_A_DAY) + BigInt(clock * 60)
  return {seconds: plus(parseDecimal(seconds), whole), zone}
}

/** NaN where the order is open: a time without a zone may lie 14 hours either way (Part 2, 3.2.7.4). */
export function compareMoments(a: Moment, b: Moment): number {
  if (!a.zone === !b.zone) return compareDecimals(a.seconds, b.seconds)
  const [early, late] = [-14n, 14n].map((hours) => compareDecimals(plus(a.seconds, hours * 3600n), b.seconds))
  return early === late ? early : NaN
}
