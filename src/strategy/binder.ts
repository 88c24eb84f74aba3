import type {LoadedProfile, StrategyUse} from '../profile/profile.ts'
import {type Binding, bindingOf} from './binding.ts'
import {StrategyError} from './contract.ts'
import {hostMaker} from './host.ts'
import {openRegistry, type RegistryOptions} from './registry.ts'

export interface BindOptions extends RegistryOptions {
  /** The seed of the run, from which variables draw. */
  seed?: string
}

export async function openBinder(profile: LoadedProfile, options: BindOptions) {
  const registry = await openRegistry(options)
  const hostFor = hostMaker(
    profile,
    (name) => {
      throw new StrategyError(`The profile has no variable "${name}".`)
    },
    options.warn,
  )

  async function bind(use: StrategyUse): Promise<Binding> {
    const registered = await registry.find(use.strategy!, use.placeOfStrategy)
    return bindingOf(use, registered, await hostFor(use, registered.strategy))
  }

  return {bind}
}
