/** An exact number: `units` times ten to the power of minus `scale`, which is never negative. */
export interface Decimal {
  units: bigint
  scale: number
}

export const tenTo = (power: number): bigint => 10n ** BigInt(power)
export const absolute = (value: bigint): bigint => (value < 0n ? -value : value)

/** Reads a well-formed number, with or without an exponent, at the smallest scale that holds it. */
export function parseDecimal(text: string): Decimal {
  const [mantissa, exponent = '0'] = text.split(/e/i)
  const [whole, fraction = ''] = mantissa.split('.')
  const units = BigInt(whole.replace(/^[+-]?/, '$&0') + fraction)
  const scale = fraction.length - Number(exponent)
  return scale < 0 ? {units: units * tenTo(-scale), scale: 0} : trimmed({units, scale})
}

export function trimmed({units, scale}: Decimal): Decimal {
  if (units === 0n) return {units, scale: 0}
  if (scale === 0 || units % 10n !== 0n) return {units, scale}
  const digits = String(units)
  let zeros = 0
  while (zeros < scale && digits[digits.length - 1 - zeros] === '0') zeros++
  return {units: units / tenTo(zeros), scale: scale - zeros}
}

/** Writes every digit of the scale, and never an exponent. */
export function formatDecimal({units, scale}: Decimal): string {
  if (scale === 0) return String(units)
  const digits = String(absolute(units)).padStart(scale + 1, '0')
  return `${units < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`
}

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n)
}

/** The value in units of another scale, rounded down. */
export function floorAt({units, scale}: Decimal, wanted: number): bigint {
  if (wanted === scale) return units
  return wanted > scale ? units * tenTo(wanted - scale) : floorDivide(units, tenTo(scale - wanted))
}

export function ceilingAt({units, scale}: Decimal, wanted: number): bigint {
  return -floorAt({units: -units, scale}, wanted)
}

export function plus({units, scale}: Decimal, whole: bigint): Decimal {
  return {units: units + whole * tenTo(scale), scale}
}

export function compareDecimals(a: Decimal, b: Decimal): number {
  const scale = Math.max(a.scale, b.scale)
  return Math.sign(Number(floorAt(a, scale) - floorAt(b, scale)))
}

/** What the totalDigits facet counts (Part 2, 4.3.11): 0.05 has two digits. */
export function digitCount({units, scale}: Decimal): number {
  return Math.max(String(absolute(units)).length, scale)
}
