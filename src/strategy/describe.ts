import type {Warn} from '../errors.ts'
import {openRegistry, type Registered} from './registry.ts'

export interface StrategyDescription {
  name: string
  description: string
  /** `built-in`, or the name or path of its plugin. */
  origin: string
  /** The JSON Schema of a rule's `config`. */
  options?: object
}

export interface StrategyListOptions {
  /** Paths of strategy modules, beside the built-in and installed ones. */
  plugins?: readonly string[]
  /** Hears of installed plugins that are broken. */
  onWarning?: Warn
}

const open = ({plugins, onWarning = () => {}}: StrategyListOptions) => openRegistry({plugins, warn: onWarning})

const describe = ({strategy: {name, description, options}, origin}: Registered) => ({
  name,
  description,
  origin,
  options,
})

/** Every strategy that a rule can name, sorted by name. */
export async function listStrategies(options: StrategyListOptions = {}): Promise<StrategyDescription[]> {
  return (await (await open(options)).all()).map(describe)
}

export async function describeStrategy(name: string, options: StrategyListOptions = {}): Promise<StrategyDescription> {
  return describe(await (await open(options)).find(name))
}
