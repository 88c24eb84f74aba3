import type {Locale} from '../locale.ts'
import {dayFor, type NumberMeaning, traitOf} from '../meaning.ts'
import {DATES} from './dates.ts'

// The figures of one order line follow from its subject, so that they add up. Money is counted in cents.
const quantity = (subject: number) => 1 + traitOf(subject, 41, 12)
const price = (subject: number) => 250 + 5 * traitOf(subject, 42, 4950)
const net = (subject: number) => quantity(subject) * price(subject)
const tax = (subject: number, {taxRate}: Locale) => Math.round((net(subject) * taxRate) / 100)

const age = (subject: number) => Math.floor(-dayFor(subject, DATES.birth_date) / 365.25)

function money(cents: (subject: number, locale: Locale) => number): NumberMeaning {
  return {
    topic: 'line',
    range: [5, 2500],
    scale: 2,
    usual: (locale) => (_random, subject) => cents(subject, locale) / 100,
  }
}

const within = (min: number, max: number, scale = 0): NumberMeaning => ({range: [min, max], scale})

function oneOfNumbers(values: number[], scale = 0): NumberMeaning {
  return {...within(Math.min(...values), Math.max(...values), scale), usual: () => (random) => random.pick(values)}
}

export const NUMBERS = {
  amount: within(20, 5000, 2),
  small_amount: within(1, 40, 2),
  large_amount: within(20_000, 120_000, 2),
  price: money(price),
  net_amount: money(net),
  tax_amount: money(tax),
  gross_amount: money((subject, locale) => net(subject) + tax(subject, locale)),
  quantity: {topic: 'line', range: [1, 50], scale: 0, usual: () => (_random, subject) => quantity(subject)},
  tax_rate: {range: [5, 25], scale: 2, usual: (locale) => () => locale.taxRate},
  percentage: {...oneOfNumbers([2, 3, 5, 10, 12.5, 15, 20, 25], 2), range: [0, 100]},
  exchange_rate: within(0.8, 1.4, 4),
  ratio: within(0.05, 0.95, 2),
  count: within(1, 12),
  position: within(1, 9),
  line_number: within(1, 9),
  one: {...oneOfNumbers([1]), range: [1, 10]},
  measure: within(1, 120, 1),
  byte_size: within(2000, 900_000),
  seconds: within(0.01, 30, 3),
  term_days: {...oneOfNumbers([7, 14, 30, 60]), range: [1, 90]},
  age: {topic: 'person', range: [18, 80], scale: 0, usual: () => (_random, subject) => age(subject)},
  rating: within(1, 5),
  month: within(1, 12),
  day: within(1, 28),
  hour: within(8, 17),
  minute: within(0, 59),
  port: {...oneOfNumbers([443, 8080, 8443, 5432]), range: [1024, 9999]},
  temperature: within(2, 30, 1),
  latitude: within(35, 55, 5),
  longitude: within(-5, 25, 5),
  angle: within(0, 90, 1),
} satisfies Record<string, NumberMeaning>
