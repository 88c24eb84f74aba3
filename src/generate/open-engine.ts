import {type Warn, warnOnce} from '../errors.ts'
import {bindRules} from '../strategy/bind.ts'
import {checkLocale} from '../values/believable/fake.ts'
import type {ValueSettings} from '../values/maker.ts'
import {instantOf} from './batch/options.ts'
import type {EngineOptions} from './engine.ts'
import {checkRules} from './plan/check-rules.ts'
import {structureSettings} from './plan/odds.ts'
import {Counters, Plan} from './plan/plan.ts'
import {PlanEngine} from './plan-engine.ts'
import {openSource} from './source-files.ts'

/** Without `now`, the dates of `auto` lie near this day, so that a seed gives the same documents for good. */
const REFERENCE_DAY = '2026-12-01'

/** Loads a source and compiles its plan. */
export async function openEngine(options: EngineOptions, onWarning: Warn): Promise<PlanEngine> {
  const {profile, seed, plugins} = options
  const {settings} = profile
  const warn = warnOnce(onWarning)
  if (settings.locale !== undefined) checkLocale(settings.locale)
  const now = new Date(instantOf(settings.now ?? options.today ?? new Date().toISOString().slice(0, 10)))
  // A rule that asks for nothing is a placeholder, as `profile init` writes them.
  const active = profile.rules.filter(({strategy, occurs, choose, present}) => strategy ?? occurs ?? choose ?? present)
  const rules = await bindRules({...profile, rules: active}, {plugins, warn, seed})

  const values: ValueSettings = {
    locale: settings.locale ?? 'en_US',
    anchor: new Date(instantOf(settings.now ?? REFERENCE_DAY)),
    prefixFor: () => '',
    notations: [],
    minLength: settings.minLength,
    maxLength: settings.maxLength,
    minValue: settings.minValue?.toString(),
    maxValue: settings.maxValue?.toString(),
  }
  const {files, ...details} = await openSource(options, values, warn)
  const shared = {rules, settings: structureSettings(settings), counters: new Counters(), warn}
  const planned = files.map(({source, ...file}) => ({...file, plan: source && new Plan(source, shared)}))
  const engine = new PlanEngine(planned, {...details, seed, now})
  checkRules(rules, engine.plans, warn)
  return engine
}
