import type {Variable} from '../../profile.ts'
import {itemsOf, unquote} from './expression.ts'

type Ours = Pick<Variable, 'strategy' | 'config'>

export interface Services {
  /** Refuses the argument, and shows a call that works. */
  wants(this: void, what: string, example: string): never
  linesOf(this: void, file: string): string[]
}

/** These are kinds of our `fake` strategy under the same names. Their argument is a locale. */
const FAKES = [
  ...['first_name', 'last_name', 'middle_name', 'phone_number', 'email', 'company_name', 'bank_name'],
  ...['country', 'postcode', 'administrative_unit', 'city', 'city_name', 'street', 'house_number', 'address_text'],
  ...['inn_ul', 'inn_fl', 'ogrn_fl', 'ogrn_ip', 'kpp', 'snils_formatted'],
]

const fake =
  (kind: string) =>
  (locale: string): Ours => ({strategy: 'fake', config: {kind, locale: unquote(locale) || undefined}})

/** The strategy behind each function that draws a value. */
export const FUNCTIONS: Record<string, (argument: string, services: Services) => Ours> = {
  ...Object.fromEntries(FAKES.map((kind) => [kind, fake(kind)])),
  uuid: () => ({strategy: 'uuid'}),
  regex: (argument, {wants}) =>
    argument ? {strategy: 'regex', config: {pattern: unquote(argument)}} : wants('a pattern', "regex('[0-9]{4}')"),
  any: (argument, {wants}) =>
    argument ? {strategy: 'list', config: {values: itemsOf(argument)}} : wants('values', "any('A', 'B')"),
  any_from: (argument, {wants, linesOf}) =>
    argument
      ? {strategy: 'list', config: {values: linesOf(unquote(argument))}}
      : wants('a file', "any_from('cities.txt')"),
  number(argument, {wants}) {
    const [min, max] = pair(argument, /^[+-]?\d+$/) ?? wants('two whole numbers', 'number(1, 100)')
    const exact = (text: string) => (Number.isSafeInteger(Number(text)) ? Number(text) : text)
    return {strategy: 'number', config: {type: 'integer', min: exact(min), max: exact(max)}}
  },
  date(argument, {wants}) {
    const [from, to] = pair(argument, /^\d{4}-\d\d-\d\d$/) ?? wants('two days', "date('2020-01-01', '2020-12-31')")
    return {strategy: 'date', config: {mode: 'random', from, to, format: 'yyyyMMdd'}}
  },
}

function pair(argument: string, form: RegExp): string[] | undefined {
  const items = itemsOf(argument)
  return items.length === 2 && items.every((item) => form.test(item)) ? items : undefined
}
