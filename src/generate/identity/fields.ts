import {distinctValues} from '../../values/distinct.ts'
import type {DistinctValues} from '../../values/maker.ts'
import {checkValue, memberFor, valueKey} from '../../xsd/datatypes/check.ts'
import {derivesFromBuiltin} from '../../xsd/datatypes/derive.ts'
import {itemsOf} from '../../xsd/datatypes/facets.ts'
import type {SimpleType} from '../../xsd/datatypes/simple-type.ts'
import type {Instance} from '../run/instance.ts'

/** Starts a text that stands for a value which is not known yet, or is absent. No XML value has this character. */
export const UNKNOWN = '\0'

/** A rule that only passes on the value of `auto` leaves the field free. */
export function isRuled({plan: {rule}}: Instance): boolean {
  return rule !== undefined && rule.strategy !== 'auto' && rule.strategy !== 'keep'
}

/** Its value is ours to choose: no rule or schema fixes it, and nothing has read it yet. */
export function isFree(field: Instance): boolean {
  return !isRuled(field) && !field.plan.shape.value!.fixed && field.outcome === undefined
}

export function typeOf({plan}: Instance): SimpleType {
  return plan.shape.value!.type!
}

export function spaceOf(field: Instance): DistinctValues {
  return distinctValues(typeOf(field), field.plan.plan.source.values)
}

export function accepts(field: Instance, value: string): boolean {
  return value.startsWith(UNKNOWN) || !checkValue(typeOf(field), value, field.plan.plan.source.resolvePrefix)
}

/** Equal for two rows exactly when a validator takes their values for the same. */
export function keyOf(fields: readonly Instance[], values: readonly string[]): string {
  const keyAt = (field: Instance, at: number): string =>
    values[at].startsWith(UNKNOWN) || !accepts(field, values[at])
      ? values[at]
      : valueKey(typeOf(field), values[at], field.plan.plan.source.resolvePrefix)
  return fields.map(keyAt).join('\u0001')
}

/** The IDs or IDREFs in a value: a list has several, and the other members of a union have none. */
export function namesIn(type: SimpleType, value: string, builtin: 'ID' | 'IDREF'): string[] {
  if (value.startsWith(UNKNOWN)) return [value]
  const member = memberFor(type, value)
  const itemType = member?.itemType
  if (itemType) return itemsOf(value.trim().replace(/\s+/g, ' ')).flatMap((item) => namesIn(itemType, item, builtin))
  return member && derivesFromBuiltin(member, builtin) ? [value.trim()] : []
}
