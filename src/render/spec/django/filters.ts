import {TZDate} from '@date-fns/tz'
import {bare, fieldOf, isTruthy, itemsOf, print} from '../data.ts'
import {isTimeZone, momentOf, zoneOf} from '../dates.ts'
import {type Context, TemplateFault} from './context.ts'
import {formatDate} from './date-format.ts'
import {filesizeformat, floatformat, integerOf, stringformat} from './numbers.ts'

export interface Filter {
  argument: 'none' | 'optional' | 'required'
  apply: (value: unknown, argument: unknown, context: Context) => unknown
}

const plain = (apply: Filter['apply']): Filter => ({argument: 'none', apply})
const optional = (apply: Filter['apply']): Filter => ({argument: 'optional', apply})
const required = (apply: Filter['apply']): Filter => ({argument: 'required', apply})
const textual = (change: (text: string) => unknown): Filter => plain((value) => change(print(value)))

/** A filter of text and a count, which leaves the text alone when its argument is no count. */
const counted = (change: (text: string, count: number, context: Context) => string): Filter =>
  required((value, argument, context) => {
    const count = integerOf(argument)
    return count === undefined ? value : change(print(value), count, context)
  })

const padded = (pad: (text: string, width: number) => string): Filter =>
  counted((text, width, {spend}) => {
    spend(Math.max(width, 0))
    return pad(text, width)
  })

const dated = (fallback: string): Filter =>
  optional((value, characters, {zone}) => {
    const moment = momentOf(value, zone)
    return moment ? formatDate(moment, print(characters) || fallback, zoneOf(value) ?? zone) : ''
  })

function inZone(value: unknown, name: unknown, {zone}: Context): unknown {
  const moment = momentOf(value, zone)
  return moment ? new TZDate(moment.date.getTime(), checkedZone(print(name))) : ''
}

function dictsort(value: unknown, key: unknown): unknown[] {
  const keyOf = (item: unknown): string =>
    bare(
      print(key)
        .split('.')
        .reduce((outer, step) => (Array.isArray(outer) ? outer[Number(step)] : fieldOf(outer, step)), item),
    ) as string
  return itemsOf(value).toSorted((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)))
}

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean)

function add(left: unknown, right: unknown): unknown {
  const [a, b] = [integerOf(left), integerOf(right)]
  if (a !== undefined && b !== undefined) return a + b
  if (typeof left === 'string' && typeof right === 'string') return left + right
  return Array.isArray(left) && Array.isArray(right) ? left.concat(right) : ''
}

function slice(value: unknown, argument: unknown): unknown {
  const bounds = print(argument).split(':').map(integerOf)
  const [start, end, step = 1] = bounds.length === 1 ? [undefined, ...bounds] : bounds
  if (step < 1) throw new TemplateFault('The filter "slice" takes no step below 1.')
  const items = itemsOf(value)
    .slice(start, end)
    .filter((_, at) => at % step === 0)
  return typeof value === 'string' ? items.join('') : items
}

function urlencode(value: unknown, safe: unknown = '/'): string {
  const percent = (character: string): string =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&')
  return print(value).replace(/[^\w.~-]/gu, (each) => (print(safe).includes(each) ? each : percent(each)))
}

function slugify(text: string): string {
  const ascii = text.normalize('NFKD').replace(/[^\w \t\r\n-]/g, '')
  return ascii
    .toLowerCase()
    .replace(/[\s-]+/g, '-')
    .replace(/^[-_]+|(?<![-_])[-_]+$/g, '')
}

function yesno(value: unknown, words: unknown = 'yes,no,maybe'): unknown {
  const [yes, no, maybe = no] = print(words).split(',')
  if (no === undefined) return value
  return value === null ? maybe : isTruthy(value) ? yes : no
}

function pluralize(value: unknown, endings: unknown = 's'): string {
  const [plural, singular = ''] = print(endings).split(',').reverse()
  return (Array.isArray(value) ? value.length : Number(print(value))) === 1 ? singular : plural
}

function join(value: unknown, separator: unknown, {spend}: Context): string {
  const items = itemsOf(value).map((item) => print(item))
  spend(items.length * print(separator).length)
  return items.join(print(separator))
}

export function checkedZone(name: string): string {
  if (isTimeZone(name)) return name
  throw new TemplateFault(`"${name}" is not a time zone.`, 'Use a name such as UTC or Europe/Stockholm.')
}

export const FILTERS = new Map<string, Filter>(
  Object.entries({
    add: required(add),
    addslashes: textual((text) => text.replace(/[\\'"]/g, '\\$&')),
    capfirst: textual((text) => text.replace(/^./u, (first) => first.toUpperCase())),
    center: padded((text, width) => {
      const margin = width - text.length
      // Python gives an odd blank to the left when the width is odd too.
      return text.padStart(text.length + Math.floor(margin / 2) + (margin & width & 1)).padEnd(width)
    }),
    cut: required((value, part) => print(value).replaceAll(print(part), '')),
    date: dated('DATE_FORMAT'),
    default: required((value, fallback) => (isTruthy(value) ? value : fallback)),
    default_if_none: required((value, fallback) => value ?? fallback),
    dictsort: required(dictsort),
    divisibleby: required((value, by) => (integerOf(value) ?? NaN) % (integerOf(by) ?? NaN) === 0),
    // Every value is escaped for XML once, when it is written.
    escape: plain((value) => value),
    force_escape: plain((value) => value),
    safe: plain((value) => value),
    filesizeformat: plain(filesizeformat),
    first: plain((value) => itemsOf(value).at(0) ?? ''),
    floatformat: optional(floatformat),
    join: required(join),
    last: plain((value) => itemsOf(value).at(-1) ?? ''),
    length: plain((value) => itemsOf(value).length),
    ljust: padded((text, width) => text.padEnd(width)),
    localtime: plain((value, _, context) => inZone(value, context.zone, context)),
    lower: textual((text) => text.toLowerCase()),
    make_list: textual(itemsOf),
    path_exists: plain((path, _, {pathExists}) => (isTruthy(path) && pathExists(print(path)) ? path : '')),
    pluralize: optional(pluralize),
    rjust: padded((text, width) => text.padStart(width)),
    slice: required(slice),
    slugify: textual(slugify),
    stringformat: required((value, format, {spend}) => stringformat(value, print(format), spend)),
    striptags: textual((text) => text.replace(/<[a-zA-Z/!][^<>]*>/g, '')),
    time: dated('TIME_FORMAT'),
    timezone: required(inZone),
    title: textual((text) =>
      text.toLowerCase().replace(/(?<![\p{L}\d]|\p{L}')\p{L}/gu, (first) => first.toUpperCase()),
    ),
    truncatechars: counted((text, count) => {
      const characters = [...text]
      if (count < 1) return ''
      return characters.length > count ? `${characters.slice(0, count - 1).join('')}…` : text
    }),
    truncatewords: counted((text, count) => {
      const words = wordsOf(text)
      return count < 1 ? '' : words.slice(0, count).join(' ') + (words.length > count ? ' …' : '')
    }),
    upper: textual((text) => text.toUpperCase()),
    urlencode: optional(urlencode),
    utc: plain((value, _, context) => inZone(value, 'UTC', context)),
    wordcount: textual((text) => wordsOf(text).length),
    yesno: optional(yesno),
  }),
)
