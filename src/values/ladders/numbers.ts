import {
  absolute,
  ceilingAt,
  type Decimal,
  floorAt,
  formatDecimal,
  parseDecimal,
  tenTo,
  trimmed,
} from '../../xsd/datatypes/decimal.ts'
import {type Bound, boundsOf} from '../../xsd/datatypes/facets.ts'
import {memo} from '../../xsd/datatypes/memo.ts'
import {parseFloating} from '../../xsd/datatypes/primitives.ts'
import type {SimpleType} from '../../xsd/datatypes/simple-type.ts'
import type {Maker, ValueSettings} from '../maker.ts'
import {type Ladder, larger, nearest, smaller, tableOf} from './ladder.ts'

type Wishes = Pick<ValueSettings, 'minValue' | 'maxValue'>

/** A bound as an exact number. */
export interface Limit {
  value: Decimal
  inward: 1 | -1
  inclusive: boolean
}

/** The bounds of a number type, or undefined when they leave no finite number. */
export const limitsOf = memo((type: SimpleType): Limit[] | undefined => {
  const limits: Limit[] = []
  for (const bound of boundsOf(type)) {
    if (type.primitive === 'decimal') {
      limits.push({...bound, value: parseDecimal(bound.value)})
      continue
    }
    const edge = floatingEdge(bound, type.primitive)
    if (Number.isFinite(edge)) {
      limits.push({value: parseDecimal(shortestText(edge, type.primitive)), inward: bound.inward, inclusive: true})
    } else if (edge * bound.inward !== -Infinity) return undefined
  }
  return limits
})

/** The last float or double that a bound allows. */
function floatingEdge({value, inclusive, inward}: Bound, primitive: string | undefined): number {
  const bound = parseFloating(value, primitive)
  if (inclusive || !Number.isFinite(bound)) return bound
  const floats = primitive === 'float' ? Float32Array.of(Math.abs(bound)) : Float64Array.of(Math.abs(bound))
  const sign = Math.sign(bound) || inward
  // The bits of a positive float count up with its value.
  if (primitive === 'float') new Int32Array(floats.buffer)[0] += sign * inward
  else new BigInt64Array(floats.buffer)[0] += BigInt(sign * inward)
  return floats[0] * sign
}

function shortestText(value: number, primitive: string | undefined): string {
  for (let digits = 1; ; digits++) {
    const text = value.toPrecision(digits)
    if (parseFloating(text, primitive) === value) return text
  }
}

const LONGEST_PLAIN_FLOAT = 21

/** Only floats and doubles may have an exponent, and they get one only when they would be hard to read without it. */
export function formatFloating(value: Decimal): string {
  const plain = formatDecimal(value)
  if (plain.length <= LONGEST_PLAIN_FLOAT) return plain
  const {units, scale} = trimmed(value)
  const digits = String(absolute(units))
  return `${units < 0n ? '-' : ''}${digits[0]}.${digits.slice(1).replace(/0+$/, '') || '0'}E${digits.length - 1 - scale}`
}

/** Where the ladder of an unbounded type ends: every validator copes with 18 digits (Part 2, 5.4). */
const REACH = {decimal: tenTo(18) - 1n, double: tenTo(15), float: tenTo(7) / 2n}

/** Up to this many steps from zero, each step of a ladder is a value of its own, even as a float. */
export const reachOf = ({primitive}: SimpleType): bigint => REACH[primitive as keyof typeof REACH]

const LARGEST_FLOATS = {float: parseDecimal('3.4028235e38'), double: parseDecimal(String(Number.MAX_VALUE))}

/** The most digits after the point that can matter for a type. */
function finestScale(type: SimpleType): number {
  const {fractionDigits, totalDigits} = type.facets
  const needed = Math.max(6, ...(limitsOf(type) ?? []).map(({value}) => value.scale + 6))
  return Math.min(needed, Number(fractionDigits?.value ?? Infinity), Number(totalDigits?.value ?? Infinity))
}

/** Below 0 for floats so far from zero that their last digits mean nothing. */
function coarsestScale(type: SimpleType): number {
  const away = limitsOf(type)?.find(({value, inward}) => value.units * BigInt(inward) > 0n)
  if (!away || type.primitive === 'decimal') return 0
  const digits = String(absolute(floorAt(away.value, 0))).length
  return digits > String(reachOf(type)).length - 2 ? 5 - digits : 0
}

/** The ladders of a number type: two decimals first, then fewer, then more. */
export function* numberLadders(type: SimpleType, settings: ValueSettings): Generator<Ladder> {
  const finest = finestScale(type)
  const total = Number(type.facets.totalDigits?.value ?? Infinity)
  const first = Math.min(2, finest, Math.max(total - 1, 0))
  const coarsest = coarsestScale(type)
  for (let count = coarsest; count <= finest; count++) {
    const ladder = numberLadder(type, coarsest === 0 && count <= first ? first - count : count, settings)
    if (ladder) yield ladder
  }
}

/** The values of a number type that have `scale` digits after the point. */
export function numberLadder(type: SimpleType, scale: number, settings: Wishes): Ladder | undefined {
  const limits = limitsOf(type)
  if (!limits) return undefined
  const edges = limits.map(({value, inward, inclusive}) => {
    const roundsUp = inclusive === (inward === 1)
    return (roundsUp ? ceilingAt : floorAt)(value, scale) + BigInt(inclusive ? 0 : inward)
  })
  const exact = type.primitive === 'decimal'
  let high = edges.reduce((reach, edge) => larger(reach, absolute(edge) * 2n), reachOf(type))
  if (!exact) high = smaller(high, floorAt(LARGEST_FLOATS[type.primitive as 'float' | 'double'], scale))
  const total = Number(type.facets.totalDigits?.value ?? Infinity)
  if (total <= String(high).length) high = smaller(high, tenTo(total) - 1n)
  let low = -high
  for (const [at, edge] of edges.entries()) {
    if (limits[at].inward === 1) low = larger(low, edge)
    else high = smaller(high, edge)
  }
  if (low > high) return undefined
  const usual = scale < 0 ? nearest(low, high, 0n, 999n) : usualNumbers(low, high, scale, settings)
  const at = (units: bigint) =>
    (exact ? formatDecimal : formatFloating)(scale < 0 ? {units: units * tenTo(-scale), scale: 0} : {units, scale})
  const plain = usual.from >= 0n && usual.to <= Number.MAX_SAFE_INTEGER && scale >= 0 && scale <= 3
  return {
    low,
    high,
    usual,
    at,
    maker: plain ? () => plainMaker(Number(usual.from), Number(usual.to), scale) : undefined,
  }
}

/** Small positive numbers where there are some, and all of a range that the user chose. */
function usualNumbers(low: bigint, high: bigint, scale: number, {minValue, maxValue}: Wishes): Ladder['usual'] {
  const one = tenTo(scale)
  const width = scale === 0 ? 99n : 999n * one - 1n
  let from = high < 0n || (high === 0n && low < 0n) ? high - width : high >= 5n * one ? one : 0n
  from =
    minValue === undefined ? larger(low, from) : larger(low, smaller(from, ceilingAt(parseDecimal(minValue), scale)))
  const to = maxValue === undefined ? from + width : larger(from + width, floorAt(parseDecimal(maxValue), scale))
  return {from, to: smaller(high, to)}
}

const WHOLES = 1000
const wholeText = tableOf(WHOLES, String)
const FRACTIONS = [0, 1, 2, 3].map((scale) =>
  tableOf(10 ** scale, (units) => (scale === 0 ? '' : `.${String(units).padStart(scale, '0')}`)),
)

function plainMaker(from: number, to: number, scale: number): Maker {
  const one = 10 ** scale
  const fractionText = FRACTIONS[scale]
  return (random) => {
    const units = random.between(from, to)
    const whole = Math.floor(units / one)
    return (whole < WHOLES ? wholeText(whole) : String(whole)) + fractionText(units - whole * one)
  }
}
