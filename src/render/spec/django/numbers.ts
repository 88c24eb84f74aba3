import {Decimal} from 'decimal.js'
import type {Spend} from '../../output.ts'
import {bare, print} from '../data.ts'
import {TemplateFault} from './context.ts'

export function integerOf(given: unknown): number | undefined {
  const value = bare(given)
  if (typeof value === 'number') return Math.trunc(value)
  return typeof value === 'string' && /^[+-]?\d+$/.test(value.trim()) ? Number(value) : undefined
}

export function floatformat(value: unknown, argument: unknown = -1): string {
  const places = integerOf(argument)
  if (places === undefined || Math.abs(places) > 100) {
    throw new TemplateFault(`The filter "floatformat" takes a number of places up to 100, not "${print(argument)}".`)
  }
  const text = print(value).trim()
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,3})?$/i.test(text)) return ''
  const number = new Decimal(text)
  const shown = places < 0 && number.isInteger() ? 0 : Math.abs(places)
  return number.toDecimalPlaces(shown, Decimal.ROUND_HALF_UP).toFixed(shown)
}

export function filesizeformat(value: unknown): string {
  const bytes = integerOf(value) ?? 0
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), 5)
  if (power === 0) return `${bytes}\u00A0${bytes === 1 ? 'byte' : 'bytes'}`
  return `${(bytes / 1024 ** power).toFixed(1)}\u00A0${' KMGTP'[power]}B`
}

/** Python's `%` formatting, less the `%`. As in Django, a number format gives nothing for text. */
export function stringformat(value: unknown, format: string, spend: Spend): string {
  const [, flag, width, places, kind] = /^([0-]?)(\d*)(?:\.(\d\d?))?([sdifxX])$/.exec(format) ?? []
  if (!kind) throw new TemplateFault(`The filter "stringformat" takes a format such as s, 05d or .2f, not "${format}".`)
  const number = bare(value)
  let text = print(value).slice(0, places === undefined ? undefined : Number(places))
  if (kind !== 's') {
    if (typeof number !== 'number') return ''
    text = kind === 'f' ? number.toFixed(Number(places ?? 6)) : Math.trunc(number).toString(/x/i.test(kind) ? 16 : 10)
    if (kind === 'X') text = text.toUpperCase()
  }
  const room = Math.max(Number(width) - text.length, 0)
  spend(room)
  if (flag === '0' && kind !== 's') return text.replace(/^-?/, (sign) => sign + '0'.repeat(room))
  return flag === '-' ? text + ' '.repeat(room) : ' '.repeat(room) + text
}
