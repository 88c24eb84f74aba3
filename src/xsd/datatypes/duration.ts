import {dayNumber, SECONDS_A_DAY} from './calendar.ts'
import {
  absolute,
  compareDecimals,
  type Decimal,
  floorDivide,
  formatDecimal,
  parseDecimal,
  plus,
  tenTo,
} from './decimal.ts'

/** Both parts have the same sign. */
export interface Duration {
  months: bigint
  seconds: Decimal
}

const FORM = /^(-)?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/

export const isDuration = (text: string): boolean => FORM.test(text)

/** Reads a text that `isDuration` accepts. */
export function parseDuration(text: string): Duration {
  const [, minus, ...fields] = Array.from<string | undefined>(FORM.exec(text) ?? [])
  const [years, months, days, hours, minutes] = fields.slice(0, 5).map((field) => BigInt(field ?? 0))
  const {units, scale} = plus(parseDecimal(fields[5] ?? '0'), ((days * 24n + hours) * 60n + minutes) * 60n)
  const sign = minus ? -1n : 1n
  return {months: sign * (years * 12n + months), seconds: {units: sign * units, scale}}
}

export function formatDuration({months, seconds: {units, scale}}: Duration): string {
  const field = (count: bigint, letter: string) => (count === 0n ? '' : `${absolute(count)}${letter}`)
  const minute = 60n * tenTo(scale)
  const minutes = units / minute
  const seconds = units % minute === 0n ? '' : `${formatDecimal({units: absolute(units % minute), scale})}S`
  const date = field(months / 12n, 'Y') + field(months % 12n, 'M') + field(minutes / 1440n, 'D')
  const time = field((minutes / 60n) % 24n, 'H') + field(minutes % 60n, 'M') + seconds
  if (!date && !time) return 'P0D'
  return `${months < 0n || units < 0n ? '-' : ''}P${date}${time && 'T'}${time}`
}

/** The months, counted from year 0, after which lengths of months and years differ most (Part 2, 3.2.6.2). */
const STARTS = [1696n * 12n + 8n, 1697n * 12n + 1n, 1903n * 12n + 2n, 1903n * 12n + 6n]

function endFrom(start: bigint, {months, seconds}: Duration): Decimal {
  const year = floorDivide(start + months, 12n)
  return plus(seconds, dayNumber(year, Number(start + months - year * 12n) + 1, 1) * BigInt(SECONDS_A_DAY))
}

/** NaN where the order is open, as between a month and 30 days. */
export function compareDurations(a: Duration, b: Duration): number {
  if (a.months === b.months) return compareDecimals(a.seconds, b.seconds)
  const orders = STARTS.map((start) => compareDecimals(endFrom(start, a), endFrom(start, b)))
  return orders.every((order) => order === orders[0]) ? orders[0] : NaN
}
