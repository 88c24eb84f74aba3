import {XmlsmithError} from '../errors.ts'

/** What each named type reads as. A duration is in milliseconds, and a size in bytes. */
export interface NamedValues {
  string: string
  number: number
  integer: number
  bigint: bigint
  boolean: boolean
  date: Date
  duration: number
  size: number
}

/** A name, the values of an enumeration, or a function that gives undefined for text that it cannot read. */
export type ValueType = keyof NamedValues | readonly string[] | ((text: string) => unknown)

export type ValueOf<T extends ValueType> = T extends keyof NamedValues
  ? NamedValues[T]
  : T extends readonly (infer Member)[]
    ? Member
    : T extends (text: string) => infer Result
      ? Exclude<Result, undefined>
      : never

export interface ValueReader {
  read(text: string): unknown
  /** Completes "It is not ...". */
  wants: string
}

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000]

const TIME_UNITS: [RegExp, number][] = [
  [/^(ms|millis|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, SECOND],
  [/^(m|mins?|minutes?)$/, MINUTE],
  [/^(h|hrs?|hours?)$/, HOUR],
  [/^(d|days?)$/, DAY],
  [/^(w|weeks?)$/, 7 * DAY],
]

const SIZE_PREFIXES = ['', 'k|kilo', 'm|mega', 'g|giga', 't|tera', 'p|peta']
const BINARY_PREFIXES = ['', 'ki|kibi', 'mi|mebi', 'gi|gibi', 'ti|tebi', 'pi|pebi']
const SIZE_UNITS = [SIZE_PREFIXES, BINARY_PREFIXES].flatMap((prefixes, binary) =>
  prefixes.map((prefix, power): [RegExp, number] => [
    new RegExp(`^(${prefix})(b|bytes?)?$`),
    (binary ? 1024 : 1000) ** power,
  ]),
)

/** The sum of amounts with units, such as `1 h, 30 min`. A bare number counts in the smallest unit. */
function quantity(text: string, units: [RegExp, number][]): number | undefined {
  if (/^\d+$/.test(text)) return Number(text)
  let total = 0
  const rest = text
    .toLowerCase()
    .replace(/(\d+(?:\.\d+)?)\s*([a-z]+)[\s,]*(?:and\s+)?/gy, (_, amount: string, unit: string) => {
      total += Number(amount) * (units.find(([name]) => name.test(unit))?.[1] ?? NaN)
      return ''
    })
  return rest === '' && !Number.isNaN(total) ? Math.round(total) : undefined
}

function duration(text: string): number | undefined {
  const [, sign, days, time = ''] = /^(-?)P((?:\d+[WD])*)(?:T((?:[\d.]+[HMS])+))?$/.exec(text) ?? []
  if (sign === undefined) return quantity(text, TIME_UNITS)
  const length = days + time === '' ? undefined : quantity(days + time, TIME_UNITS)
  return length && sign ? -length : length
}

const DATE =
  /^(\d{4})(?:[-/]?(\d\d)(?:[-/]?(\d\d)(?:[T ]?(\d\d)(?::?(\d\d)(?::?(\d\d)(\.\d+)?)?)?)?)?)?(Z|[+-]\d\d:\d\d)?$/

/** Without an offset a date is in UTC, so that it is the same on every machine. */
function date(text: string): Date | undefined {
  const found = DATE.exec(text.replace(/^(\d\d)[-/.](\d\d)[-/.](\d{4})/, '$3-$2-$1'))
  if (!found) return undefined
  const [, year, month = '01', day = '01', hour = '00', minute = '00', second = '00', fraction = '', zone = 'Z'] = found
  const result = new Date(`${year}-${month}-${day}T${hour}:${minute}:${second}${fraction}${zone}`)
  const dayExists = new Date(`${year}-${month}-${day}`).getUTCDate() === Number(day)
  return dayExists && !Number.isNaN(result.getTime()) ? result : undefined
}

const isInteger = (text: string): boolean => /^[+-]?\d+$/.test(text)

const NAMED: Record<keyof NamedValues, ValueReader> = {
  string: {wants: 'text', read: (text) => text},
  number: {
    wants: 'a number',
    read: (text) =>
      /^[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|INF)$/.test(text)
        ? Number(text.replace('INF', 'Infinity'))
        : undefined,
  },
  integer: {
    wants: 'a whole number of at most 15 digits',
    read: (text) => (isInteger(text) && Number.isSafeInteger(Number(text)) ? Number(text) : undefined),
  },
  bigint: {wants: 'a whole number', read: (text) => (isInteger(text) ? BigInt(text) : undefined)},
  boolean: {
    wants: 'true, false, yes, no, on, off, 1 or 0',
    read: (text) =>
      /^(1|y|yes|true|on|enabled)$/i.test(text)
        ? true
        : /^(0|n|no|false|off|disabled)$/i.test(text)
          ? false
          : undefined,
  },
  date: {wants: 'a date such as 2024-05-31, 31.05.2024 or 2024-05-31T12:00:00Z', read: date},
  duration: {wants: 'a duration such as 1500, 2 min 30 s or PT2M30S', read: duration},
  size: {wants: 'a size such as 512, 2 KB or 1.5 GiB', read: (text) => quantity(text, SIZE_UNITS)},
}

export function readerOf(type: ValueType): ValueReader {
  if (typeof type === 'function') return {wants: 'of the expected form', read: type}
  if (typeof type === 'object') {
    const read = (text: string) =>
      type.find((each) => each === text) ?? type.find((each) => each.toLowerCase() === text.toLowerCase())
    return {wants: `one of ${type.join(', ')}`, read}
  }
  if (Object.hasOwn(NAMED, type)) return NAMED[type]
  throw new XmlsmithError('XS_USAGE', `"${type}" is no type.`, {remedy: `Use one of ${Object.keys(NAMED).join(', ')}.`})
}
