import {XmlsmithError} from '../../errors.ts'
import type {Rule} from '../../profile/profile.ts'
import {rulesAt} from '../plan/blame.ts'
import {Counters, Plan} from '../plan/plan.ts'
import {Slice} from '../run/slice.ts'
import {isRuled} from './fields.ts'
import type {Row} from './tables.ts'

const triedWithoutRules = new WeakSet<Plan>()

/**
 * Tells of a row that breaks its constraint. Where the schema alone leads to that, it is an error. Where rules do, the
 * user may want just this, so it is a warning and validation has the last word.
 */
export function reportConflict(row: Row): void {
  const {node, table} = row
  const {constraint} = table
  const {plan} = node.plan
  const cause = constraint.refer ? 'there is nothing that it can refer to' : 'its fields cannot all be there and differ'
  const message = `The constraint ${constraint.name.local} cannot be met at ${node.plan.path}: ${cause}.`
  const place = constraint.place ?? node.plan.shape.place
  if (plan.rules.length === 0) {
    const remedy = 'Correct the schema there, or pick another root.'
    throw new XmlsmithError('XS_NO_VALID_DOCUMENT', message, {place, remedy})
  }
  if (!triedWithoutRules.has(plan)) {
    const {source, settings, warn} = plan
    const plain = new Plan(source, {rules: [], settings, counters: new Counters(), warn})
    const {run} = node.slice
    new Slice({...run, batch: {...run.batch, steer: undefined}}, plain.document, undefined, 0, []).make()
    triedWithoutRules.add(plan)
  }
  const rule = ruleBehind(row)
  const remedy = rule
    ? `Change ${rule.label}, if that is not intended.`
    : 'Check the rules for its keys and references.'
  plan.warn({code: 'XS_IDENTITY_NOT_MET', message, place: rule?.place ?? place, remedy})
}

function ruleBehind({node, matches}: Row): Rule | undefined {
  return matches.flat().find(isRuled)?.plan.rule ?? rulesAt(node.plan.plan, node.path).at(0)
}
