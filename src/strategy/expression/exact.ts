import {Decimal} from 'decimal.js'

/** A decimal, and the fraction digits that it shows at least: 12.5 with a scale of 2 is `12.50`. */
export interface Exact {
  value: Decimal
  scale: number
}

/** Sums and products are exact up to this many digits. */
const Wide = Decimal.clone({precision: 1000})
const Quotient = Decimal.clone({precision: 100})
/** What every XSD processor must support (Part 2, 3.2.3). */
const ENDLESS_QUOTIENT_DIGITS = 18

/** The lexical forms of `xs:decimal` and `xs:double`, which are more than XPath 1.0 reads. */
const NUMERAL = /^[+-]?(?=\.?\d)\d*(?:\.(\d*))?([eE][+-]?\d{1,3})?$/

export const exact = (value: number, scale = 0): Exact => ({value: new Wide(value), scale})

export const NOT_A_NUMBER = exact(NaN)

export function parseExact(text: string): Exact {
  const match = NUMERAL.exec(text.trim())
  return match ? {value: new Wide(match[0]), scale: match[2] ? 0 : (match[1]?.length ?? 0)} : NOT_A_NUMBER
}

/** Never with an exponent, and never `-0`. */
export function formatExact({value, scale}: Exact): string {
  return value.isFinite() ? value.toFixed(Math.max(scale, value.decimalPlaces())) : value.toString()
}

function divide(dividend: Decimal, divisor: Decimal): Decimal {
  const quotient = new Wide(Quotient.div(dividend, divisor))
  if (!quotient.isFinite() || quotient.times(divisor).eq(dividend)) return quotient
  return quotient.toSignificantDigits(Math.max(ENDLESS_QUOTIENT_DIGITS, quotient.e + 5))
}

const keepingScale =
  (operate: (left: Decimal, right: Decimal) => Decimal) =>
  (left: Exact, right: Exact): Exact => ({
    value: operate(left.value, right.value),
    scale: Math.max(left.scale, right.scale),
  })

export const ARITHMETIC = {
  '+': keepingScale((left, right) => left.plus(right)),
  '-': keepingScale((left, right) => left.minus(right)),
  '*': keepingScale((left, right) => left.times(right)),
  div: keepingScale(divide),
  mod: keepingScale((left, right) => left.mod(right)),
}

const MOST_PLACES = 1000

/** To `places` fraction digits, which it then shows. Negative places round to tens, hundreds and so on. */
export function rounded({value}: Exact, mode: Decimal.Rounding, places = 0): Exact {
  if (!(Math.abs(places) <= MOST_PLACES)) return NOT_A_NUMBER
  const whole = Math.trunc(places)
  return {value: value.toNearest(`1e${-whole}`, mode), scale: Math.max(whole, 0)}
}
