import {existsSync, realpathSync, statSync} from 'node:fs'
import module from 'node:module'
import {resolve} from 'node:path'
import {pathToFileURL} from 'node:url'
import {messageOf, XmlsmithError} from '../errors.ts'
import {packageFile} from '../io/package-file.ts'
import {builtinShape, compileShape, faultIn} from '../profile/shape.ts'
import type {Strategy} from './contract.ts'
import {readManifest} from './installed.ts'
import type {Registered} from './registry.ts'

const SHAPE_REMEDY =
  'Its default export must be {name, description, create}, or an array of those: see docs/plugins.md.'

/** Loads and checks the strategies of a module, or of the package in a folder. Messages call it `origin`. */
export async function loadPlugin(path: string, origin: string): Promise<Registered[]> {
  const broken = (cause: string, remedy: string, error?: unknown) =>
    new XmlsmithError('XS_PLUGIN_BROKEN', `The plugin ${origin} is broken: ${cause}`, {
      place: {file: path},
      remedy,
      cause: error,
    })

  const found: Registered[] = []
  try {
    for (const file of modulesOf(path)) {
      for (const strategy of await importStrategies(file)) {
        const fault = faultOf(strategy, found)
        if (fault) throw broken(fault.message, fault.remedy ?? SHAPE_REMEDY)
        found.push({strategy, origin, module: file, shape: strategy.options && compileShape(strategy.options)})
      }
    }
  } catch (error) {
    if (error instanceof XmlsmithError && error.code === 'XS_PLUGIN_BROKEN') throw error
    const cause = messageOf(error).replace(/\.?$/, '.')
    throw broken(cause, 'Correct it, or remove it. An installed one goes with "xmlsmith plugins uninstall".', error)
  }
  if (found.length === 0) throw broken('It exports no strategy.', SHAPE_REMEDY)
  return found
}

function modulesOf(path: string): string[] {
  if (!existsSync(path)) throw new Error(`There is nothing at ${path}`)
  if (!statSync(path).isDirectory()) return [realpathSync(path)]
  const files = [readManifest(path).xmlsmith?.strategies].flat()
  if (files.every((file) => typeof file === 'string')) return files.flatMap((file) => realpathSync(resolve(path, file)))
  throw new Error('Its package.json does not name a module under "xmlsmith": {"strategies": "./index.js"}')
}

async function importStrategies(file: string): Promise<Strategy[]> {
  offerContract(file)
  const {default: exported} = (await import(pathToFileURL(file).href)) as {default?: {default?: unknown}}
  // A CommonJS module that was compiled from ES syntax has its default export one level down.
  return [exported?.default ?? exported ?? []].flat() as Strategy[]
}

function faultOf(strategy: Strategy, earlier: Registered[]): {message: string; remedy?: string} | undefined {
  if (strategy === null || typeof strategy !== 'object') return {message: 'What it exports is not an object.'}
  const fault = faultIn(strategy, builtinShape('plugin'), 'key')
  if (fault) return fault
  const odd = (['create', 'check', 'counting'] as const).find(
    (key) => !/^(function|undefined)$/.test(typeof strategy[key]),
  )
  if (odd) return {message: `"${odd}" of the strategy "${strategy.name}" is not a function.`}
  if (!earlier.some((other) => other.strategy.name === strategy.name)) return undefined
  return {message: `It has two strategies called "${strategy.name}".`, remedy: 'Rename one of them.'}
}

let offered = false

/** Lets a plugin import `xmlsmith/plugin` where it has no copy of xmlsmith, as with a global installation. */
function offerContract(file: string): void {
  if (offered) return
  try {
    module.createRequire(file).resolve('xmlsmith/plugin')
  } catch {
    offered = true
    const url = pathToFileURL(packageFile('dist', 'plugin.js')).href
    type Resolve = (
      specifier: string,
      context: unknown,
      next: (specifier: string, context: unknown) => unknown,
    ) => unknown
    const resolve: Resolve = (specifier, context, next) =>
      specifier === 'xmlsmith/plugin' ? {url, shortCircuit: true} : next(specifier, context)
    const {registerHooks} = module as {registerHooks?: (hooks: {resolve: Resolve}) => void}
    if (registerHooks) return registerHooks({resolve})
    // Before Node 22.15, a hook is a module that runs in a thread of its own.
    const source = `export const resolve = (specifier, context, next) =>
      next(specifier === 'xmlsmith/plugin' ? ${JSON.stringify(url)} : specifier, context)`
    module.register(`data:text/javascript,${encodeURIComponent(source)}`)
  }
}
