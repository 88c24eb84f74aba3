import {XmlsmithError} from '../errors.ts'
import type {StrategyUse} from '../profile/profile.ts'
import {faultIn, keepSpellings} from '../profile/shape.ts'
import type {BoundRule, Giver} from './bound-rule.ts'
import {type Context, type Host, NIL, OMIT, type Outcome, StrategyError} from './contract.ts'
import {failureOf} from './failure.ts'
import {BUILT_IN, type Registered} from './registry.ts'

export type Binding = NonNullable<BoundRule['binding']>

/** A strategy is hearing of an occurrence beforehand, and may read other fields for that. */
let foreseeing = false

/** Checks the options that a rule or variable gives its strategy, and ties the two together. */
export function bindingOf(use: StrategyUse, registered: Registered, host: Host): Binding {
  const {strategy, origin} = registered

  function attempt<T>(action: () => T, path?: string): T {
    try {
      return action()
    } catch (error) {
      throw failureOf(error, use, path)
    }
  }

  const options = attempt(() => optionsOf(use, registered))
  attempt(() => strategy.check?.(options, host))
  // A plugin or a script may keep state, and an expression costs too much to be worked out twice.
  const mayBeAskedEarly = origin === BUILT_IN && !strategy.uses?.length
  return {
    containers: strategy.containers ?? false,
    counting: attempt(() => strategy.counting?.(options)) ?? {scope: 'rule'},
    foresees: strategy.uses?.includes('script'),
    create(field) {
      const make: Giver = attempt(() => {
        const made = strategy.create(options, field, host)
        return origin === BUILT_IN ? made : distrusted(made, strategy.name)
      }, field.path)
      const giver: Giver = (context) => {
        if (foreseeing && !mayBeAskedEarly) throw new Error(`${use.label} must wait for its turn.`)
        try {
          return make(context)
        } catch (error) {
          throw failureOf(error, use, field.path, 1)
        }
      }
      giver.foresee = make.foresee && guarded(make.foresee)
      return giver
    },
  }
}

function guarded(foresee: NonNullable<Giver['foresee']>): Giver['foresee'] {
  return (context) => {
    foreseeing = true
    const wanted = foresee(context)
    foreseeing = false
    return wanted
  }
}

function optionsOf(use: StrategyUse, {shape}: Registered): Record<string, unknown> {
  const options = structuredClone(use.config)
  if (!shape) return options
  const fault = faultIn(options, shape, 'option')
  if (fault) {
    throw new XmlsmithError('XS_OPTION_INVALID', fault.message, {
      place: use.placeOfOption?.(fault.path, fault.part),
      remedy: fault.remedy ?? `"xmlsmith strategies ${use.strategy}" describes the options.`,
    })
  }
  keepSpellings(options, use.spellings ?? [], shape)
  return options
}

/** A plugin may be plain JavaScript, so nothing has checked what it returns. */
function distrusted(make: unknown, name: string): (context: Context) => Outcome {
  if (typeof make !== 'function') {
    throw new StrategyError(`"create" of the strategy "${name}" returned no function.`, 'Return (context) => value.')
  }
  return (context) => {
    const value = (make as (context: Context) => unknown)(context)
    if (typeof value === 'string' || value === OMIT || value === NIL) return value
    if (typeof value === 'bigint' || typeof value === 'boolean' || Number.isFinite(value)) return String(value)
    if (value instanceof Promise) value.catch(() => {})
    const what = value instanceof Promise ? 'a promise' : value instanceof Object ? 'an object' : String(value)
    throw new StrategyError(`The strategy "${name}" returned ${what}.`, 'Return a string, OMIT or NIL.')
  }
}
