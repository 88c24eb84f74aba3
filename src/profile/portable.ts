import {relative} from 'node:path'
import {readText} from '../io/read.ts'
import {bindRules} from '../strategy/bind.ts'
import {openRegistry, type Registry, type RegistryOptions} from '../strategy/registry.ts'
import {readListFile} from './lists/table.ts'
import {layOver, openProfile} from './load.ts'
import {profilePath} from './paths.ts'
import type {Profile, ProfileRule, Variable} from './profile.ts'
import type {DataPath} from '../io/data/data-file.ts'
import {ruleReader} from './rules.ts'
import {keepSpellings, swap} from './shape.ts'

/**
 * A checked copy of a profile in our own format that stands alone: it holds its lists and scripts itself.
 * Its `schemaFile` starts at the folder `home`.
 */
export async function portableProfile(
  profile: string | Profile,
  home: string,
  options: RegistryOptions,
): Promise<Profile> {
  const opened = await openProfile(profile, options.warn)
  const {folder, read} = opened
  const {$schema, ...copy} = structuredClone(read.data)
  const registry = await openRegistry(options)
  for (const section of [undefined, ...(copy.sources ?? []).keys()]) {
    await bindRules(layOver(opened, {}, section), {...options, registry})
  }
  const reader = ruleReader(read)

  async function settle(owner: ProfileRule | Variable, path: DataPath): Promise<void> {
    const {config, spellings = [], place} = reader.use(owner, path, '')
    const shape = await shapeOf(owner, registry)
    const kept = shape ? keepSpellings(structuredClone(config), spellings, shape) : []
    for (const {path, text} of kept) swap(config, path, text)
    if (owner.strategy !== 'script' || typeof config.file !== 'string') return
    config.code = readText(profilePath(folder, config.file, place), place, options.warn)
    delete config.file
  }

  const sections = (copy.sources ?? []).map((keys, at) => ({keys, path: ['sources', at]}))
  for (const {keys, path} of [{keys: copy, path: []}, ...sections]) {
    const {rules = [], variables = {}, lists = {}} = keys
    for (const [at, rule] of rules.entries()) await settle(rule, [...path, 'rules', at])
    for (const [name, variable] of Object.entries(variables)) await settle(variable, [...path, 'variables', name])
    for (const [name, list] of Object.entries(lists)) {
      if (Array.isArray(list)) continue
      const {columns, rows} = readListFile(list, folder, read.placeOf([...path, 'lists', name]))
      const record = (row: readonly string[]) => Object.fromEntries(columns.map((column, at) => [column, row[at]]))
      lists[name] = columns.length > 0 ? rows.map(record) : rows.map(([value]) => value)
    }
  }
  if (copy.schemaFile) {
    copy.schemaFile = relative(home, profilePath(folder, copy.schemaFile, read.placeOf(['schemaFile']))).replaceAll(
      '\\',
      '/',
    )
  }
  return {version: 1, ...copy}
}

/** A disabled rule may name a strategy that is not there. */
async function shapeOf({strategy}: ProfileRule | Variable, registry: Registry) {
  return strategy && registry.names().includes(strategy) ? (await registry.find(strategy)).shape : undefined
}
