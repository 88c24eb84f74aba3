import type {Decimal} from 'decimal.js'
import {sequenceOf} from '../../../xml/xpath/xpath31.ts'
import {Exact} from './decimals.ts'
import {define, type Run} from './run.ts'

type Atom = string | number | boolean

/** The places that a quotient keeps, beyond those of its dividend. XPath leaves this open; Saxon keeps 18. */
const QUOTIENT_PLACES = 18

const OPERATIONS: Record<string, (a: Decimal, b: Decimal) => Decimal> = {
  '+': (a, b) => a.plus(b),
  '-': (a, b) => a.minus(b),
  '*': (a, b) => a.times(b),
  div: (a, b) => a.div(b).toDP(QUOTIENT_PLACES + Math.max(0, a.dp() - b.dp()), Exact.ROUND_HALF_DOWN),
  idiv: (a, b) => a.divToInt(b),
  mod: (a, b) => a.mod(b),
}

const total = (values: Decimal[]): Decimal => values.reduce(OPERATIONS['+'])

const AGGREGATES: Record<string, (values: Decimal[]) => Decimal> = {
  sum: total,
  avg: (values) => OPERATIONS.div(total(values), new Exact(values.length)),
  min: (values) => values.reduce((a, b) => Exact.min(a, b)),
  max: (values) => values.reduce((a, b) => Exact.max(a, b)),
}

const ROUNDINGS: Record<string, Decimal.Rounding> = {
  round: Exact.ROUND_HALF_CEIL,
  'round-half-to-even': Exact.ROUND_HALF_EVEN,
  floor: Exact.ROUND_FLOOR,
  ceiling: Exact.ROUND_CEIL,
}

const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
}

/** fontoxpath cuts an xs:integer from JavaScript to 32 bits, so a larger one goes on as an xs:decimal. */
function result(run: Run, value: Decimal, integer: boolean): unknown {
  const number = run.decimals.hold(value)
  return sequenceOf([number], integer && (number | 0) === number ? 'xs:integer*' : 'xs:decimal*')
}

function cast(run: Run, type: string, value: Atom, floating: boolean): Decimal {
  if (typeof value === 'boolean') return new Exact(Number(value))
  if (typeof value === 'number' && Number.isFinite(value)) {
    if (!floating) return run.decimals.read(value)
    return new Exact(Number.isInteger(value) ? BigInt(value).toString() : value.toFixed(100))
  }
  const lexical =
    type === 'integer' ? /^[ \t\r\n]*[+-]?\d+[ \t\r\n]*$/ : /^[ \t\r\n]*[+-]?(\d+(\.\d*)?|\.\d+)[ \t\r\n]*$/
  if (typeof value === 'string' && lexical.test(value)) return new Exact(value.trim())
  throw new Error(`FORG0001: "${String(value)}" is not an xs:${type}`)
}

function doubleText(number: number): string {
  if (!Number.isFinite(number)) return String(number).replace('Infinity', 'INF')
  if (number === 0 || (Math.abs(number) >= 1e-6 && Math.abs(number) < 1e6)) return String(number)
  return number
    .toExponential()
    .replace(/^(-?\d)e/, '$1.0e')
    .replace(/e\+?/, 'E')
}

export function defineNumberFunctions(): void {
  const [NAME, DECIMAL, DECIMALS, FLAG] = ['xs:string', 'xs:decimal', 'xs:decimal+', 'xs:boolean']

  for (const type of ['decimal', 'integer']) {
    define(`to-${type}`, ['xs:anyAtomicType?', FLAG], 'item()?', (run, value: Atom | null, floating: boolean) => {
      if (value === null) return null
      const exact = cast(run, type, value, floating)
      return type === 'integer' ? result(run, exact.trunc(), true) : result(run, exact, false)
    })
  }
  define(
    'calculate',
    [NAME, DECIMAL, DECIMAL, FLAG],
    'item()',
    (run, name: string, a: number, b: number, whole: boolean) => {
      const value = OPERATIONS[name](run.decimals.read(a), run.decimals.read(b))
      if (!value.isFinite()) throw new Error('FOAR0001: division by zero')
      return result(run, value, name === 'idiv' || (whole && name !== 'div'))
    },
  )
  define('compare', [NAME, DECIMALS, DECIMALS], FLAG, ({decimals}, name: string, left: number[], right: number[]) =>
    left.some((a) => right.some((b) => COMPARISONS[name](decimals.read(a).comparedTo(decimals.read(b)), 0))),
  )
  define('aggregate', [NAME, DECIMALS, FLAG], 'item()', (run, name: string, values: number[], whole: boolean) =>
    result(run, AGGREGATES[name](values.map((each) => run.decimals.read(each))), whole && name !== 'avg'),
  )
  define(
    'round',
    [NAME, DECIMAL, 'xs:integer', FLAG],
    'item()',
    (run, name: string, a: number, places: number, whole: boolean) =>
      result(run, run.decimals.read(a).toNearest(`1e${-places}`, ROUNDINGS[name]), whole),
  )
  define('double', [DECIMAL], 'xs:double', ({decimals}, value: number) => decimals.read(value).toNumber())
  define('number-text', ['xs:numeric', FLAG], NAME, ({decimals}, value: number, exact: boolean) =>
    exact ? decimals.read(value).toFixed() : doubleText(value),
  )
}
