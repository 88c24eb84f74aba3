import {Decimal} from 'decimal.js'

export const Exact = Decimal.clone({precision: 1000})

/** Every decimal of this many digits has a double of its own, which prints as that decimal. */
const SAFE_DIGITS = 15

const bits = new BigInt64Array(1)
const double = new Float64Array(bits.buffer)

const isSafe = (value: Decimal): boolean =>
  value.precision() <= SAFE_DIGITS || (value.isInteger() && Number.isSafeInteger(value.toNumber()))

/**
 * fontoxpath holds an xs:decimal in a double. A short decimal is its own double. A longer one travels as a stand-in:
 * the nearest double that means nothing else, with the true value kept here.
 */
export class Decimals {
  readonly #values = new Map<number, Decimal>()

  read(number: number): Decimal {
    const long = this.#values.get(Math.abs(number))
    return long ? long.times(Math.sign(number)) : new Exact(number)
  }

  hold(value: Decimal): number {
    const size = value.abs()
    double[0] = size.toNumber()
    if (double[0] === Infinity) throw new Error('FOAR0002: the number is too large')
    if (!isSafe(size)) {
      const step = size.greaterThan(this.read(double[0])) ? 1n : -1n
      while (!this.#isFreeFor(double[0], size)) bits[0] += step
      this.#values.set(double[0], size)
    }
    return value.isNegative() && double[0] !== 0 ? -double[0] : double[0]
  }

  #isFreeFor(number: number, value: Decimal): boolean {
    return this.#values.get(number)?.equals(value) ?? !isSafe(new Exact(number))
  }
}
