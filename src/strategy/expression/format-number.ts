import {Decimal} from 'decimal.js'
import {StrategyError} from '../contract.ts'
import type {Exact} from './exact.ts'

const PICTURE = /^([^#0.,]*)([#,]*[0,]*)(?:\.(0*)(#*))?([^#0.,]*)$/

/** XSLT's `format-number`, with the default symbols. It rounds half to even. */
export function formatNumber({value}: Exact, picture: string): string {
  const [positive, negative, ...surplus] = picture.split(';').map((part) => PICTURE.exec(part))
  if (!positive || negative === null || surplus.length > 0 || !/[#0]/.test(positive[0])) {
    throw new StrategyError(`"${picture}" is not a picture for format-number.`, 'Use one such as "0.00" or "#,##0.0#".')
  }
  if (!value.isFinite()) return value.toString()
  const [, prefix, integer, required = '', optional = '', suffix] = positive
  const factor = /%/.test(prefix + suffix) ? 100 : /‰/.test(prefix + suffix) ? 1000 : 1
  const size = value
    .abs()
    .times(factor)
    .toDecimalPlaces(required.length + optional.length, Decimal.ROUND_HALF_EVEN)
  const [whole, fraction] = size.toFixed(Math.max(required.length, size.decimalPlaces())).split('.')
  const digits = (whole === '0' && fraction ? '' : whole).padStart(integer.replace(/[#,]/g, '').length, '0')
  const number = grouped(digits, integer) + (fraction ? `.${fraction}` : '')
  if (!value.isNegative() || size.isZero()) return prefix + number + suffix
  return negative ? negative[1] + number + negative[5] : `-${prefix}${number}${suffix}`
}

function grouped(digits: string, picture: string): string {
  const width = picture.includes(',') ? picture.length - 1 - picture.lastIndexOf(',') : 0
  return width === 0
    ? digits
    : digits.replace(/\B/g, (_, at: number) => ((digits.length - at) % width === 0 ? ',' : ''))
}
