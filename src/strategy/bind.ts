import type {LoadedProfile} from '../profile/profile.ts'
import {type BindOptions, openBinder} from './binder.ts'
import type {BoundRule} from './bound-rule.ts'

/** Finds the strategy of each rule and checks its options. Gives one bound rule for each rule, in order. */
export async function bindRules(profile: LoadedProfile, options: BindOptions): Promise<BoundRule[]> {
  const {bind} = await openBinder(profile, options)
  const bound: BoundRule[] = []
  for (const rule of profile.rules)
    bound.push(rule.strategy === undefined ? rule : {...rule, binding: await bind(rule)})
  return bound
}
