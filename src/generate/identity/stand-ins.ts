import type {Instance} from '../run/instance.ts'
import {isRuled, spaceOf, UNKNOWN} from './fields.ts'

/** A rule with more values than this is not what keeps the rows of a key few. */
const FEW = 64

/** No strategy is called for structure. This text takes a rule's place, and varies as much as the rule's values can. */
export function standInForRule(field: Instance, attempt: number): string {
  const {strategy, config} = field.plan.rule!
  if (strategy === 'fixed') return String(config.value)
  if (strategy === 'empty') return ''
  const variety = Array.isArray(config.values) ? new Set(config.values).size : spaceOf(field).size
  return UNKNOWN + (variety <= FEW ? ((field.low >>> 0) + attempt) % variety : `${field.low} ${field.high}`)
}

/** Its rule makes values without looking at the document, so it cannot be copying a key. */
export function hasOwnValues(field: Instance): boolean {
  return (
    isRuled(field) && /^(fixed|list|sequence|enum-cycle|number|date|uuid|regex|fake)$/.test(field.plan.rule!.strategy!)
  )
}
