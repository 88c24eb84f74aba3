import {Decimal} from 'decimal.js'
import {type Field, StrategyError} from 'xmlsmith/plugin'

export interface NumberOptions {
  min?: number | string
  max?: number | string
  type?: 'integer' | 'decimal'
  precision?: number
}

type FieldType = Pick<Field, 'builtin' | 'facets' | 'examples'>

/** Both ends are included, and count units of the last digit: 12.50 is 1250 at a scale of 2. */
interface Range {
  min: bigint
  max: bigint
  scale: number
}

const FRACTIONAL_TYPES = new Set(['decimal', 'float', 'double'])
const DEFAULT_SPAN = 1000n
/** A type's bound beyond this says how it is stored, not what its values are like. */
const TELLING_BOUND = 1_000_000_000n

export function writeUnits(units: number | bigint, scale: number): string {
  if (scale === 0) return `${units}`
  const digits = `${units < 0 ? -units : units}`.padStart(scale + 1, '0')
  return `${units < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`
}

const isNumber = (text: string | undefined): text is string =>
  /^\s*[+-]?\.?\d[\d.]*([eE][+-]?\d{1,3})?\s*$/.test(text ?? '')

/** Counts the zeros in `10.50` too. */
function placesOf(value: number | string | undefined): number {
  if (value === undefined) return 0
  return /\.(\d+)$/.exec(String(value))?.[1].length ?? new Decimal(String(value).trim()).decimalPlaces()
}

function scaleOf({min, max, type, precision}: NumberOptions, {builtin, facets, examples}: FieldType): number {
  if (type === 'integer') return 0
  if (precision !== undefined) return precision
  const sampled = examples.filter(isNumber).map(placesOf)
  const usual = sampled.length > 0 ? sampled.reduce((a, b) => Math.max(a, b)) : FRACTIONAL_TYPES.has(builtin) ? 2 : 0
  const bounds = [
    min,
    max,
    ...[facets.minInclusive, facets.minExclusive, facets.maxInclusive, facets.maxExclusive].filter(isNumber),
  ]
  const wanted = Math.max(usual || (type === 'decimal' ? 2 : 0), ...bounds.map(placesOf))
  return Math.min(wanted, Number(facets.fractionDigits ?? Infinity), Number(facets.totalDigits ?? Infinity) - 1)
}

function unitsOf(value: number | string, scale: number, rounding: 'up' | 'down'): bigint {
  const mode = rounding === 'up' ? Decimal.ROUND_CEIL : Decimal.ROUND_FLOOR
  return BigInt(new Decimal(String(value).trim()).toFixed(scale, mode).replace('.', ''))
}

const greatest = (...values: (bigint | undefined)[]) =>
  values.reduce((a, b) => (a === undefined || (b !== undefined && b > a) ? b : a))
const least = (...values: (bigint | undefined)[]) =>
  values.reduce((a, b) => (a === undefined || (b !== undefined && b < a) ? b : a))

function typeLimits({facets}: FieldType, scale: number): [min?: bigint, max?: bigint] {
  const bound = (facet: string, rounding: 'up' | 'down', shift = 0n) =>
    isNumber(facets[facet]) ? unitsOf(facets[facet], scale, rounding) + shift : undefined
  const widest = facets.totalDigits ? 10n ** BigInt(Math.min(Number(facets.totalDigits), 9999)) - 1n : undefined
  return [
    greatest(bound('minInclusive', 'up'), bound('minExclusive', 'down', 1n), widest && -widest),
    least(bound('maxInclusive', 'down'), bound('maxExclusive', 'up', -1n), widest),
  ]
}

/** The rule's own bounds hold even where the type refuses them; the type supplies those that the rule leaves out. */
export function rangeOf(config: NumberOptions, field: FieldType): Range {
  const scale = scaleOf(config, field)
  const unit = 10n ** BigInt(scale)
  const [floor, ceiling] = typeLimits(field, scale)
  const givenMin = config.min === undefined ? undefined : unitsOf(config.min, scale, 'up')
  const givenMax = config.max === undefined ? undefined : unitsOf(config.max, scale, 'down')

  const top = givenMax ?? ceiling
  const ownFloor = isNumber(field.facets.minInclusive ?? field.facets.minExclusive) && floor! > -TELLING_BOUND * unit
  const min =
    givenMin ?? (ownFloor ? floor! : greatest(floor, top !== undefined && top <= 0n ? top - DEFAULT_SPAN * unit : 0n)!)
  const ownCeiling = ceiling !== undefined && ceiling < TELLING_BOUND * unit
  const max = givenMax ?? (ownCeiling ? ceiling : least(ceiling, min + DEFAULT_SPAN * unit)!)
  if (min > max) {
    const kind = scale === 0 ? 'whole number' : `number with ${scale} digits after the point`
    const [from, to] = [config.min ?? writeUnits(min, scale), config.max ?? writeUnits(max, scale)]
    throw new StrategyError(`There is no ${kind} from ${from} to ${to}.`, 'Change "min", "max" or "precision".')
  }
  return {min, max, scale}
}
