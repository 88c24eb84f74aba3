import {XmlsmithError} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import type {Random} from '../../random/random.ts'
import {didYouMean} from '../../suggest.ts'
import {fakeMaker} from '../../values/believable/fake.ts'
import {dateFormatter} from './date-mask.ts'

export type Value = string | number | boolean | undefined

/** Checks the arguments of a call once, and returns what draws its values. */
type TemplateFunction = (values: Value[], locale: string) => (random: Random) => Value

const LOREM = (
  'lorem ipsum dolor sit amet consectetur adipiscing elit sed do eiusmod tempor incididunt ut labore et dolore magna ' +
  'aliqua enim ad minim veniam quis nostrud exercitation ullamco laboris nisi aliquip ex ea commodo consequat duis ' +
  'aute irure in reprehenderit voluptate velit esse cillum eu fugiat nulla pariatur excepteur sint occaecat'
).split(' ')
const LONGEST_WORD = 14

function badCall(message: string, remedy?: string): XmlsmithError {
  return new XmlsmithError('XS_TEMPLATE_INVALID', message, {remedy})
}

function numberOf(value: Value): number {
  const number = value === '' ? NaN : Number(value)
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number
  throw badCall(`"${value ?? ''}" is not a number from -2^53 to 2^53.`)
}

/** The lower bound is included and the upper one is not. One bound alone is the upper one. */
function boundsOf(values: Value[]): [number, number] {
  const [min, max] = [0, ...(values.length > 0 ? values : [2 ** 32])].slice(-2).map(numberOf)
  if (min > max) throw badCall(`The lower bound ${min} is above the upper bound ${max}.`, 'Swap the two.')
  return [min, max]
}

function startOfYear(year: number): number {
  if (Number.isInteger(year) && year >= 1 && year <= 10_000) return new Date(0).setUTCFullYear(year)
  throw badCall(`${year} is not a year from 1 to 10000.`)
}

const fake = (kind: string): [number, TemplateFunction] => [0, (_, locale) => fakeMaker(kind, locale)]

/** Each function, after the most arguments that it takes. */
const FUNCTIONS: Record<string, [number, TemplateFunction]> = {
  integer: [
    2,
    (values) => {
      const [min, max] = boundsOf(values).map(Math.ceil)
      return (random) => min + random.below(max - min)
    },
  ],
  float: [
    2,
    (values) => {
      const [min, max] = boundsOf(values)
      return (random) => min + (random.below(2 ** 53) / 2 ** 53) * (max - min)
    },
  ],
  date: [
    3,
    (values) => {
      const format = dateFormatter(values.length % 2 === 1 ? String(values[0]) : 'isoDateTime')
      const [from, to] = boundsOf(values.length > 1 ? values.slice(-2) : [1970, 2020]).map(startOfYear)
      return (random) => format(from + random.below(to - from))
    },
  ],
  select: [Infinity, (values) => (random) => random.pick(values)],
  word: [
    1,
    ([count = 1]) => {
      const length = Math.max(0, numberOf(count))
      if (length * LONGEST_WORD > limit('valueLength')) throw limitExceeded('valueLength', `word(${length})`)
      return (random) => (length === 1 ? random.pick(LOREM) : Array.from({length}, () => random.pick(LOREM)).join(' '))
    },
  ],
  first_name: fake('first_name'),
  last_name: fake('last_name'),
  email: fake('email'),
  phone: [
    1,
    ([pattern = '#### ####']) => {
      const gaps = String(pattern).split('#')
      return (random) => gaps.reduce((text, gap) => text + random.below(10) + gap)
    },
  ],
  fake: [1, ([kind = ''], locale) => fakeMaker(String(kind), locale)],
}

export function functionCalled(name: string): TemplateFunction {
  if (!Object.hasOwn(FUNCTIONS, name)) {
    const known = Object.keys(FUNCTIONS)
    throw badCall(
      `There is no function "${name}".`,
      didYouMean(name, known) ?? `The functions are ${known.join(', ')}.`,
    )
  }
  const [most, prepare] = FUNCTIONS[name]
  return (values, locale) => {
    if (values.length <= most) return prepare(values, locale)
    throw badCall(
      `${name}() was given ${values.length} arguments, and takes ${most === 0 ? 'none' : `at most ${most}`}.`,
    )
  }
}
