import {matcherOf} from '../pattern/match.ts'
import {parsePattern} from '../pattern/parse.ts'
import {CALENDAR_KINDS, type CalendarKind, compareMoments, isMoment, parseMoment} from './calendar.ts'
import {compareDecimals, formatDecimal, parseDecimal} from './decimal.ts'
import {derivesFromBuiltin} from './derive.ts'
import {compareDurations, isDuration, parseDuration} from './duration.ts'
import {memo} from './memo.ts'
import type {ResolvePrefix, SimpleType} from './simple-type.ts'

/** What a built-in datatype says of a text whose white space is normalised. All but `accepts` take a text that it accepts. */
export interface Datatype {
  /** Completes "the type wants ...". */
  wants: string
  accepts: (text: string) => boolean
  /** The same for every way to write one value. */
  canonical: (text: string, resolvePrefix?: ResolvePrefix) => string
  /** Gives a comparison with the bound: below, at or above 0, or NaN where there is no order between the two. */
  compareTo?: (bound: string) => (text: string) => number
  /** What the length facets count. */
  length?: {unit: string; of: (text: string) => number}
}

export const NC_NAME = String.raw`[\i-[:]][\c-[:]]*`

/** The lexical spaces of the built-in types that restrict `token`, each before those that it restricts. */
const TOKEN_FORMS = [
  {builtin: 'NCName', pattern: NC_NAME, wants: 'an XML name without a colon'},
  {builtin: 'Name', pattern: String.raw`\i\c*`, wants: 'an XML name'},
  {builtin: 'NMTOKEN', pattern: String.raw`\c+`, wants: 'one word of letters, digits and . - _ :'},
  {builtin: 'language', pattern: '[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*', wants: 'a language tag such as en-GB'},
]

export function tokenFormOf(type: SimpleType): (typeof TOKEN_FORMS)[number] | undefined {
  return TOKEN_FORMS.find(({builtin}) => derivesFromBuiltin(type, builtin))
}

const matching = (form: RegExp) => (text: string) => form.test(text)
const same = (text: string) => text
const matcherOfForm = memo(({pattern}: {pattern: string}) => matcherOf(parsePattern(pattern)))
const QNAME_FORM = {pattern: `(${NC_NAME}:)?${NC_NAME}`}

function ordered<T>(parse: (text: string) => T, compare: (a: T, b: T) => number, canonical: (value: T) => string) {
  const compareTo = (bound: string) => {
    const value = parse(bound)
    return (text: string) => compare(parse(text), value)
  }
  return {compareTo, canonical: (text: string) => canonical(parse(text))}
}

export function parseFloating(text: string, primitive: string | undefined): number {
  const value = Number(text.replace('INF', 'Infinity'))
  return primitive === 'float' ? Math.fround(value) : value
}

function floating(primitive: string): Datatype {
  const compare = (a: number, b: number) => (a === b || Object.is(a, b) ? 0 : Math.sign(a - b))
  return {
    wants: 'a number such as 12.5 or 1.25E1',
    accepts: matching(/^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|-?INF|NaN)$/),
    ...ordered((text) => parseFloating(text, primitive), compare, String),
  }
}

const CALENDAR_WANTS: Record<CalendarKind, string> = {
  dateTime: 'a date and time such as 2024-05-31T14:30:00',
  date: 'a date such as 2024-05-31',
  time: 'a time such as 14:30:00',
  gYearMonth: 'a year and month such as 2024-05',
  gYear: 'a year such as 2024',
  gMonthDay: 'a month and day such as --05-31',
  gDay: 'a day such as ---31',
  gMonth: 'a month such as --05',
}

const calendar = (kind: CalendarKind): Datatype => ({
  wants: CALENDAR_WANTS[kind],
  accepts: (text) => isMoment(kind, text),
  ...ordered(
    (text) => parseMoment(kind, text),
    compareMoments,
    ({seconds, zone}) => formatDecimal(seconds) + (zone && 'Z'),
  ),
})

/** Validators escape what a URI may not hold, such as a space, and then parse it. These faults are left. */
function isUri(text: string): boolean {
  if (/%(?![\da-f]{2})|#.*#/i.test(text)) return false
  if (/^[^/?#]*:/.test(text) && !/^[a-z][a-z\d+.-]*:[^#]/i.test(text)) return false
  const rest = text.replace(/^([^/?#]*\/\/(?:[^/?#@]*@)?)\[[\da-f:.]+\]/i, '$1host')
  return !/^[^?#]*[[\]]|^(?:[^/?#:]*:)?\/\/$/.test(rest)
}

function isBase64(text: string): boolean {
  const packed = text.replaceAll(' ', '')
  return packed.length % 4 === 0 && /^[A-Za-z\d+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/.test(packed)
}

export function splitQName(text: string): [prefix: string, local: string] {
  const colon = text.indexOf(':')
  return [text.slice(0, Math.max(colon, 0)), text.slice(colon + 1)]
}

const CHARACTERS = {
  unit: 'character',
  of: (text: string) => text.length - (text.match(/[\uD800-\uDBFF]/g)?.length ?? 0),
}
const STRING: Datatype = {wants: 'text', accepts: () => true, canonical: same, length: CHARACTERS}

// Length facets do not apply to these two (Part 2, 4.3.1.3).
const QNAME: Datatype = {
  wants: 'a name, with or without a declared prefix',
  accepts: (text) => matcherOfForm(QNAME_FORM)(text),
  canonical(text, resolvePrefix) {
    const [prefix, local] = splitQName(text)
    return `{${resolvePrefix?.(prefix) ?? prefix}}${local}`
  },
}

const PRIMITIVES: Record<string, Datatype> = {
  string: STRING,
  anyURI: {...STRING, wants: 'a URI', accepts: isUri},
  QName: QNAME,
  NOTATION: QNAME,
  boolean: {
    wants: 'true, false, 1 or 0',
    accepts: matching(/^(?:true|false|1|0)$/),
    canonical: (text) => String(text === 'true' || text === '1'),
  },
  decimal: {
    wants: 'a decimal number such as 12.50',
    accepts: matching(/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/),
    ...ordered(parseDecimal, compareDecimals, formatDecimal),
    compareTo(bound) {
      const [exact, rough] = [parseDecimal(bound), Number(bound)]
      // Rounding keeps the order, so only a tie needs exact arithmetic.
      return (text) =>
        text === bound ? 0 : Math.sign(Number(text) - rough) || compareDecimals(parseDecimal(text), exact)
    },
  },
  float: floating('float'),
  double: floating('double'),
  duration: {
    wants: 'a duration such as P3DT4H',
    accepts: isDuration,
    ...ordered(parseDuration, compareDurations, ({months, seconds}) => `${months}M${formatDecimal(seconds)}`),
  },
  hexBinary: {
    wants: 'pairs of hexadecimal digits',
    accepts: (text) => text.length % 2 === 0 && /^[\da-f]*$/i.test(text),
    canonical: (text) => text.toUpperCase(),
    length: {unit: 'byte', of: (text) => text.length / 2},
  },
  base64Binary: {
    wants: 'Base64',
    accepts: isBase64,
    canonical: (text) => text.replaceAll(' ', ''),
    length: {unit: 'byte', of: (text) => Math.floor((text.replace(/[ =]/g, '').length * 3) / 4)},
  },
  ...Object.fromEntries(CALENDAR_KINDS.map((kind) => [kind, calendar(kind)])),
}

const NARROWER: Record<string, Pick<Datatype, 'wants' | 'accepts'>> = {
  integer: {wants: 'a whole number', accepts: matching(/^[+-]?\d+$/)},
  yearMonthDuration: {wants: 'a duration such as P1Y6M', accepts: (text) => isDuration(text) && !/[DT]/.test(text)},
  dayTimeDuration: {
    wants: 'a duration such as P3DT4H',
    accepts: (text) => isDuration(text) && !/^[^T]*[YM]/.test(text),
  },
}

/** The datatype of an atomic type, before any facet. */
export const datatypeOf = memo((type: SimpleType): Datatype => {
  const primitive = PRIMITIVES[type.primitive ?? 'string']
  const form = tokenFormOf(type)
  if (form) return {...primitive, wants: form.wants, accepts: matcherOfForm(form)}
  const narrower = Object.keys(NARROWER).find((builtin) => derivesFromBuiltin(type, builtin))
  return narrower ? {...primitive, ...NARROWER[narrower]} : primitive
})
