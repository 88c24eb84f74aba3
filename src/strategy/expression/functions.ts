import {Decimal} from 'decimal.js'
import {FUNCTIONS as CORE} from '../../xml/xpath/functions.ts'
import {filter, type Nodes} from './axes.ts'
import {ARITHMETIC, type Exact, exact, NOT_A_NUMBER, parseExact, rounded} from './exact.ts'
import {formatNumber} from './format-number.ts'
import {countOf} from './paths.ts'
import {type Dependence, firstOf, type Focus, type Values, type ValueType} from './plan.ts'

/** `ordered` is a node-set in document order, and `numbers` the values of a node-set or else one number. */
export type Parameter = ValueType | 'ordered' | 'numbers'

export interface Definition {
  /** The last repeats when `most` is larger. With `least` at 0, the first defaults to the context node. */
  takes: Parameter[]
  gives: ValueType
  least?: number
  most?: number
  reads?: Partial<Dependence>
  run: (focus: Focus, ...values: never[]) => Values[ValueType]
}

const MANY = 10_000

/** The functions of XPath 1.0 that neither walk nodes nor calculate are the same here as in any other query. */
const SHARED =
  'string concat starts-with contains substring-before substring-after substring string-length normalize-space ' +
  'translate boolean not true false'

function shared(name: string): Definition {
  const {takes, gives, least, most, run} = CORE[name]
  const plain = (value: string | boolean | Exact): unknown =>
    typeof value === 'object' ? value.value.toNumber() : value
  return {
    takes: takes as Parameter[],
    gives: gives as ValueType,
    least,
    most,
    run(_, ...values) {
      const result = run(undefined as never, ...(values.map(plain) as never[])) as string | boolean | number
      return typeof result === 'number' ? exact(result) : result
    },
  }
}

function pure(
  takes: Parameter[],
  gives: ValueType,
  run: (...values: never[]) => Values[ValueType],
  least?: number,
): Definition {
  return {takes, gives, least, run: (_, ...values) => run(...values)}
}

const namePart = (part: 'local' | 'uri'): Definition =>
  pure(['ordered'], 'string', (nodes: Nodes) => firstOf(nodes)?.name[part] ?? '', 0)

const rounding = (mode: Decimal.Rounding): Definition =>
  pure(
    ['number', 'number'],
    'number',
    (value: Exact, places?: Exact) => rounded(value, mode, places?.value.toNumber()),
    1,
  )

export function* numbersIn(nodes: Nodes): Iterable<Exact> {
  for (const node of nodes) yield parseExact(node.text())
}

function aggregate(
  join: (a: Exact, b: Exact) => Exact,
  finish: (all: Exact | undefined, count: number) => Exact,
): Definition {
  const run = (...sets: Iterable<Exact>[]): Exact => {
    let all: Exact | undefined
    let count = 0
    for (const set of sets) for (const each of set) all = count++ === 0 ? each : join(all!, each)
    return finish(all, count)
  }
  return {...pure(['numbers'], 'number', run), most: MANY}
}

const extreme = (sign: number): Definition =>
  aggregate(
    (best, each) => (each.value.isNaN() || each.value.comparedTo(best.value) === sign ? each : best),
    (best) => best ?? NOT_A_NUMBER,
  )

function distinctValues(nodes: Nodes): Nodes {
  const seen = new Set<string>()
  return filter(nodes, (node) => seen.size < seen.add(node.text()).size)
}

export const FUNCTIONS = new Map<string, Definition>([
  ...SHARED.split(' ').map((name) => [name, shared(name)] as const),
  ...Object.entries<Definition>({
    position: {takes: [], gives: 'number', reads: {positional: true}, run: ({position}) => exact(position)},
    last: {takes: [], gives: 'number', reads: {positional: true}, run: ({size}) => exact(size())},
    current: {takes: [], gives: 'nodes', reads: {perField: true}, run: ({field}) => [field.node]},
    name: namePart('local'),
    'local-name': namePart('local'),
    'namespace-uri': namePart('uri'),
    count: pure(['nodes'], 'number', (nodes: Nodes) => exact(countOf(nodes))),
    exists: pure(['nodes'], 'boolean', (nodes: Nodes) => firstOf(nodes) !== undefined),
    empty: pure(['nodes'], 'boolean', (nodes: Nodes) => firstOf(nodes) === undefined),
    'distinct-values': pure(['ordered'], 'nodes', distinctValues),
    sum: aggregate(ARITHMETIC['+'], (total) => total ?? exact(0)),
    avg: aggregate(ARITHMETIC['+'], (total, count) => (total ? ARITHMETIC.div(total, exact(count)) : NOT_A_NUMBER)),
    min: extreme(-1),
    max: extreme(1),
    number: pure(['number'], 'number', (value: Exact) => value, 0),
    abs: pure(['number'], 'number', ({value, scale}: Exact) => ({value: value.abs(), scale})),
    floor: rounding(Decimal.ROUND_FLOOR),
    ceiling: rounding(Decimal.ROUND_CEIL),
    round: rounding(Decimal.ROUND_HALF_CEIL),
    'round-half-to-even': rounding(Decimal.ROUND_HALF_EVEN),
    'format-number': pure(['number', 'string'], 'string', formatNumber),
    'upper-case': pure(['string'], 'string', (text: string) => text.toUpperCase()),
    'lower-case': pure(['string'], 'string', (text: string) => text.toLowerCase()),
    'ends-with': pure(['string', 'string'], 'boolean', (text: string, end: string) => text.endsWith(end)),
    'string-join': pure(
      ['ordered', 'string'],
      'string',
      (nodes: Nodes, separator: string = '') => Array.from(nodes, (node) => node.text()).join(separator),
      1,
    ),
  }),
])
