import type {Literal} from '../../xsd/datatypes/simple-type.ts'
import {firstAllowed} from './fit.ts'
import type {Form, NumberMeaning} from './meaning.ts'
import {type Limits, numberForm, type Side, writeUnits} from './number-forms.ts'
import type {Target} from './target.ts'

/** Far beyond any meaning's range, and exact in a double. */
const MOST_UNITS = 1e15

/** The scales that patterns ask for, the commonest first. */
const PATTERN_SCALES = [2, 0, 4, 3, 1, 6, 8]

/** The least whole number of units at or above a bound. With `sign` -1, the greatest at or below it. */
function unitsWithin(bound: string | undefined, scale: number, sign: 1 | -1, exclusive = false): number {
  const value = Number(bound ?? NaN) * sign
  if (Number.isNaN(value)) return -MOST_UNITS * sign
  const nearest = Math.round(value * 10 ** scale)
  const written = nearest / 10 ** scale
  return (written < value || (exclusive && written === value) ? nearest + 1 : nearest) * sign
}

function limitsOf({type: {facets}, settings, family}: Target, scale: number): Limits {
  const from = (literal?: Literal, exclusive?: boolean) => unitsWithin(literal?.value, scale, 1, exclusive)
  const to = (literal?: Literal, exclusive?: boolean) => unitsWithin(literal?.value, scale, -1, exclusive)
  const widest = Math.min(MOST_UNITS, 10 ** Number(facets.totalDigits?.value ?? 16) - 1)
  let least = Math.max(-widest, from(facets.minInclusive), from(facets.minExclusive, true))
  let most = Math.min(widest, to(facets.maxInclusive), to(facets.maxExclusive, true))
  if (family !== 'number') return [least, most]
  const [min, max] = [unitsWithin(settings.minValue, scale, 1), unitsWithin(settings.maxValue, scale, -1)]
  if (min <= to(facets.maxInclusive)) least = Math.max(least, min)
  if (max >= least) most = Math.min(most, max)
  return [least, most]
}

/** Numbers of a meaning that the target allows, at the scale nearest the meaning's own. */
export function fitNumber(meaning: NumberMeaning, target: Target, side?: Side): Form | undefined {
  const {locale, intricate, family, type} = target
  const usual = Math.min(meaning.scale, Number(type.facets.fractionDigits?.value ?? Infinity))
  const formAt = (scale: number, limits = limitsOf(target, scale)) => numberForm(meaning, {scale, locale, side}, limits)

  if (family === 'number' && !intricate) {
    // Only a range constrains the type. If its ends are valid so is all between, and no value needs a check.
    const limits = limitsOf(target, usual)
    const form = formAt(usual, limits)
    if (form && limits.every((units) => target.allows(writeUnits(units, usual)))) return form
  }
  const scales = new Set(intricate ? [usual, ...PATTERN_SCALES] : [usual, 0])
  return firstAllowed(
    [...scales].flatMap((scale) => formAt(scale) ?? []),
    target,
  )
}
