import {limit, limitExceeded} from '../limits.ts'
import type {LoadedProfile, LoadedVariable, StrategyUse} from '../profile/profile.ts'
import {didYouMean} from '../suggest.ts'
import {type Binding, bindingOf} from './binding.ts'
import {type Context, type Field, StrategyError} from './contract.ts'
import {failureOf} from './failure.ts'
import {hostMaker} from './host.ts'
import {openRegistry, type Registry, type RegistryOptions} from './registry.ts'
import {type Keys, variableContext} from './variable-context.ts'

export interface BindOptions extends RegistryOptions {
  /** The seed of the run, from which variables draw. */
  seed?: string
  /** One that is open already. */
  registry?: Registry
}

type Value = (context: Context) => string

export interface Binder {
  keys: Keys
  bind(this: void, use: StrategyUse): Promise<Binding>
  variable(this: void, name: string): Value
}

/** Binds and checks the variables of a profile, and is then ready to bind its rules. */
export async function openBinder(profile: LoadedProfile, options: BindOptions): Promise<Binder> {
  const {variables = new Map<string, LoadedVariable>(), source = '', settings} = profile
  const run = [options.seed ?? '']
  const keys = {run, document: [...run, source, settings.root ?? '']}
  const registry = options.registry ?? (await openRegistry(options))
  const hostFor = hostMaker(profile, variable, options.warn)
  const pending = new Map<string, () => Binding>()
  const ready = new Map<string, {value: Value; parts: number}>()
  const chain: string[] = []
  let partsAsked = 0

  /** Loads what a use needs. The rest is synchronous, so that a strategy can ask for a variable in `create`. */
  async function prepare(use: StrategyUse): Promise<() => Binding> {
    const registered = await registry.find(use.strategy!, use.placeOfStrategy)
    const host = await hostFor(use, registered.strategy)
    return () => bindingOf(use, registered, host)
  }

  function variable(name: string): Value {
    const before = partsAsked
    if (!ready.has(name)) ready.set(name, settle(name))
    const {value, parts} = ready.get(name)!
    partsAsked = before + parts
    return value
  }

  function settle(name: string): {value: Value; parts: number} {
    const definition = variables.get(name)
    if (!definition) {
      const remedy = didYouMean(name, variables.keys()) ?? 'Define it under "variables".'
      throw new StrategyError(`The profile has no variable "${name}".`, remedy)
    }
    if (chain.includes(name)) {
      const cycle = [...chain.slice(chain.indexOf(name)), name].join(' -> ')
      throw new StrategyError(`Variables depend on each other: ${cycle}.`, 'Give one of them a value of its own.')
    }
    if (chain.push(name) > limit('referenceChain')) throw limitExceeded('referenceChain', `The way to "${name}"`)
    const binding = pending.get(name)!()
    partsAsked = 1
    const value = valueOf(name, definition, binding, keys)
    chain.pop()
    // Twenty variables that each use the next twice would come to a million values.
    if (partsAsked <= limit('variableParts')) return {value, parts: partsAsked}
    throw failureOf(limitExceeded('variableParts', 'It'), definition)
  }

  for (const [name, definition] of variables) pending.set(name, await prepare(definition))
  for (const name of variables.keys()) variable(name)
  return {keys, variable, bind: async (use) => (await prepare(use))()}
}

const TEXT: Omit<Field, 'name' | 'path'> = {
  kind: 'element',
  type: 'string',
  builtin: 'string',
  facets: {},
  enumeration: [],
  examples: [],
  nillable: false,
}

function valueOf(name: string, definition: LoadedVariable, binding: Binding, keys: Keys): Value {
  const make = binding.create({...TEXT, name, path: ''})
  const text: Value = (context) => {
    const outcome = make(context)
    if (typeof outcome === 'string') return outcome
    throw failureOf(
      new StrategyError('A variable must give text, not OMIT or NIL.', 'Use another strategy.'),
      definition,
    )
  }
  if (definition.scope === 'use') return text
  const wholeRun = definition.scope === 'run'
  const ownKeys = wholeRun ? {run: keys.run, document: keys.run} : keys
  let last = {index: -1, text: ''}
  return (context) => {
    const index = wholeRun ? 0 : context.index
    if (index !== last.index) {
      last = {index, text: text(variableContext(name, ownKeys, {index, now: context.now, path: context.path}))}
    }
    return last.text
  }
}
