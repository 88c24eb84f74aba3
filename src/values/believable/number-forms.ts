import type {Random} from '../../random/random.ts'
import type {Locale} from './locale.ts'
import type {Form, NumberMeaning} from './meaning.ts'

/** What a type and the settings allow, in units of the last digit. */
export type Limits = readonly [min: number, max: number]

/** The lower or upper half of a range, so that a minimum stays below its maximum. */
export type Side = 'low' | 'high'

const CENTS = Array.from({length: 100}, (_, cents) => (cents < 10 ? `.0${cents}` : `.${cents}`))

/** Writes a whole number of units with `scale` digits after the point. */
export function writeUnits(units: number, scale: number): string {
  if (scale === 0) return `${units}`
  if (scale === 2 && units >= 0) return Math.floor(units / 100) + CENTS[units % 100]
  const digits = String(Math.abs(units)).padStart(scale + 1, '0')
  return `${units < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`
}

/** Numbers of a meaning within the limits, or undefined when the two have none in common. */
export function numberForm(
  meaning: NumberMeaning,
  {scale, locale, side}: {scale: number; locale: Locale; side?: Side},
  [least, most]: Limits = [-Infinity, Infinity],
): Form | undefined {
  const unit = 10 ** scale
  // A scale that the type forces adds zeros, not precision: a quantity is 3.00, not 3.17.
  const step = 10 ** Math.max(0, scale - meaning.scale)
  let min = Math.ceil(Math.max(least, Math.round(meaning.range[0] * unit)) / step)
  let max = Math.floor(Math.min(most, Math.round(meaning.range[1] * unit)) / step)
  if (side && min >= max && most - least < 2 ** 32) [min, max] = [Math.ceil(least / step), Math.floor(most / step)]
  if (min > max) return undefined
  const middle = Math.floor((min + max) / 2)
  if (side === 'low') max = middle
  if (side === 'high') min = Math.min(middle + 1, max)

  const count = max - min + 1
  const usual = side ? undefined : meaning.usual?.(locale)
  const draw = (random: Random, subject: number): number => {
    const units = usual ? Math.round(usual(random, subject) * unit) : NaN
    return units >= least && units <= most ? units : (min + random.below(count)) * step
  }
  const form: Form = (random, subject) => writeUnits(draw(random, subject), scale)
  form.write = (out, random, subject) => {
    const units = draw(random, subject)
    if (units >= 0 && units < 2 ** 31) out.decimal(units, scale)
    else out.text(writeUnits(units, scale))
  }
  return form
}
