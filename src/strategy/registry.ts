import {readdirSync} from 'node:fs'
import {pathToFileURL} from 'node:url'
import {type Place, type Warn, XmlsmithError} from '../errors.ts'
import {packageFile} from '../io/package-file.ts'
import {builtinShape, type Shape} from '../profile/shape.ts'
import {didYouMean} from '../suggest.ts'
import type {Strategy} from './contract.ts'
import {installedPlugins} from './installed.ts'

export const BUILT_IN = 'built-in'

export interface Registered {
  strategy: Strategy
  /** `built-in`, a package's name, or a module's path. */
  origin: string
  /** The real path of a plugin's module. */
  module?: string
  /** Checks a rule's `config`. */
  shape?: Shape
}

export interface Registry {
  names(): string[]
  all(): Promise<Registered[]>
  find(name: string, place?: Place): Promise<Registered>
}

export interface RegistryOptions {
  /** Paths of strategy modules or packages, beside the built-in and installed ones. */
  plugins?: readonly string[]
  warn: Warn
}

/**
 * Finds every strategy. A built-in one is loaded when it is asked for. A fault in an installed plugin is a warning
 * until a rule needs that plugin, so that it does not stop unrelated work; in one of `plugins` it is an error.
 */
export async function openRegistry({plugins = [], warn}: RegistryOptions): Promise<Registry> {
  const builtins = builtinNames()
  const added = new Map<string, Registered>()
  const clashes = new Map<string, XmlsmithError>()

  async function add(path: string, name: string, fail: (error: XmlsmithError) => void): Promise<void> {
    const {loadPlugin} = await import('./plugin-module.ts')
    for (const entry of await loadPlugin(path, name)) {
      const {name} = entry.strategy
      const rival = builtins.includes(name) ? BUILT_IN : added.get(name)?.origin
      if (rival === undefined) added.set(name, entry)
      else if (added.get(name)?.module !== entry.module) fail(clashes.set(name, clash(entry, rival)).get(name)!)
    }
  }

  for (const {name, root} of installedPlugins(warn)) await add(root, name, warn).catch(warn)
  for (const path of plugins) {
    await add(path, path, (error) => {
      throw error
    })
  }

  const names = () => [...builtins, ...added.keys()].sort()
  return {
    names,
    all: () => Promise.all(names().map(async (name) => added.get(name) ?? loadBuiltin(name))),
    async find(name, place) {
      if (clashes.has(name)) throw clashes.get(name)!
      if (builtins.includes(name)) return loadBuiltin(name)
      if (added.has(name)) return added.get(name)!
      const others = '"xmlsmith strategies" lists them. Add your own with --plugin PATH.'
      const remedy = didYouMean(name, names()) ?? others
      throw new XmlsmithError('XS_STRATEGY_UNKNOWN', `There is no strategy "${name}".`, {place, remedy})
    },
  }
}

/** Whether any of these rules or variables runs a user's script. Plugins are loaded only if one is named. */
export async function runsScripts(uses: {strategy?: string}[], plugins?: readonly string[]): Promise<boolean> {
  const names = new Set(uses.flatMap(({strategy}) => strategy ?? []))
  if (names.size === 0 || names.has('script')) return names.has('script')
  for (const name of builtinNames()) names.delete(name)
  if (names.size === 0) return false
  // What is wrong with a plugin or a name is reported when the rules are bound.
  const registry = await openRegistry({plugins, warn: () => {}})
  const found = await Promise.all([...names].map((name) => registry.find(name).catch(() => undefined)))
  return found.some((each) => each?.strategy.uses?.includes('script'))
}

const builtinNames = (): string[] =>
  readdirSync(packageFile('dist', 'plugins')).map((file) => file.replace(/\.js$/, ''))

async function loadBuiltin(name: string): Promise<Registered> {
  const url = pathToFileURL(packageFile('dist', 'plugins', `${name}.js`)).href
  const {default: strategy} = (await import(url)) as {default: Strategy}
  return {strategy, origin: BUILT_IN, shape: builtinShape(`options-${name}`)}
}

function clash({strategy, origin}: Registered, rival: string): XmlsmithError {
  const holder = rival === BUILT_IN ? 'a built-in strategy' : `a strategy of ${rival}`
  const message = `The plugin ${origin} calls a strategy "${strategy.name}", which is the name of ${holder}.`
  return new XmlsmithError('XS_PLUGIN_CLASH', message, {remedy: 'Rename the strategy, or remove the plugin.'})
}
