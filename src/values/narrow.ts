import {ceilingAt, floorAt, formatDecimal, parseDecimal} from '../xsd/datatypes/decimal.ts'
import {derivesFromBuiltin} from '../xsd/datatypes/derive.ts'
import {boundsOf, lengthSpan, withFacets} from '../xsd/datatypes/facets.ts'
import {memo} from '../xsd/datatypes/memo.ts'
import type {Facets, SimpleType} from '../xsd/datatypes/simple-type.ts'
import {isNumber} from './ladders/ladders.ts'
import type {ValueSettings} from './maker.ts'

/** The settings without the user's wishes for lengths and ranges. */
export const unnarrowed = memo((settings: ValueSettings): ValueSettings => {
  const {minLength, maxLength, minValue, maxValue, ...rest} = settings
  return (minLength ?? maxLength ?? minValue ?? maxValue) === undefined ? settings : rest
})

/** An atomic type under the user's wishes for lengths and ranges: all of them first, then each alone. */
export function narrowings(type: SimpleType, settings: ValueSettings): SimpleType[] {
  const wishes = isNumber(type) ? rangeWishes(type, settings) : lengthWishes(type, settings)
  const all = wishes.length > 1 ? [{...wishes[0], ...wishes[1]}] : []
  return [...all, ...wishes].map((facets) => withFacets(type, facets))
}

function lengthWishes(type: SimpleType, settings: ValueSettings): Partial<Facets>[] {
  if (!['string', 'hexBinary', 'base64Binary', undefined].includes(type.primitive)) return []
  if (derivesFromBuiltin(type, 'language')) return []
  const {min, max} = lengthSpan(type.facets)
  return (['minLength', 'maxLength'] as const).flatMap((facet) => {
    const wish = settings[facet]
    return wish === undefined || min > max ? [] : [{[facet]: {value: String(Math.min(Math.max(wish, min), max))}}]
  })
}

function rangeWishes(type: SimpleType, {minValue, maxValue}: ValueSettings): Partial<Facets>[] {
  const wish = (side: 'min' | 'max', text: string | undefined): Partial<Facets>[] => {
    if (text === undefined) return []
    const exact = parseDecimal(text)
    const whole = (side === 'min' ? ceilingAt : floorAt)(exact, 0)
    const value = derivesFromBuiltin(type, 'integer') ? String(whole) : formatDecimal(exact)
    if (boundsOf(type).some(({facet, allows}) => facet.startsWith(side) && !allows(value))) return []
    return [{[`${side}Inclusive`]: {value}, [`${side}Exclusive`]: undefined}]
  }
  return [...wish('min', minValue), ...wish('max', maxValue)]
}
