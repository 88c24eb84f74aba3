import {basename, dirname, resolve} from 'node:path'
import {type Warn, XmlsmithError} from '../errors.ts'
import {nameRegex} from './name-regex.ts'
import type {LoadedProfile, LoadedVariable, Profile, ProfileOverrides} from './profile.ts'
import type {DataPath} from '../io/data/data-file.ts'
import {checkShape, fromObject, type ProfileFile, readProfile} from './read.ts'
import {flagRules, ruleReader} from './rules.ts'
import {locateProfile} from './saved.ts'

/** A part of a profile, and where it stands. */
interface Layer {
  keys: Profile
  path: DataPath
}

export interface OpenedProfile {
  file?: string
  folder: string
  read: ProfileFile
}

/** Loads a profile from a path, the name of a saved profile or an object, and lays flags over it. */
export async function loadProfile(
  profile: string | Profile | undefined,
  overrides: ProfileOverrides = {},
  warn: Warn = () => {},
): Promise<LoadedProfile> {
  return layOver(await openProfile(profile ?? {}, warn), overrides)
}

/** A saved profile has no folder of its own, so its relative paths start at the working directory. */
export async function openProfile(profile: string | Profile, warn: Warn): Promise<OpenedProfile> {
  const {file, saved} = typeof profile === 'string' ? locateProfile(profile) : {}
  const folder = resolve(file === undefined || saved ? '.' : dirname(file))
  return {file, folder, read: await readProfile(file ?? profile, folder, warn)}
}

/** `section` is a position in the profile's `sources`. Without it, the source's name selects one. */
export function layOver(
  {file, folder, read}: OpenedProfile,
  overrides: ProfileOverrides,
  section?: number,
): LoadedProfile {
  const source = overrides.source === undefined ? undefined : basename(overrides.source)
  const flags = checkShape(fromObject(defined(overrides.settings ?? {}))).data
  const layers = [...sectionFor(section ?? source, read), {keys: read.data, path: []}]
  const reader = ruleReader(read)

  const rules = layers.flatMap(({keys, path}) =>
    (keys.rules ?? []).flatMap((rule, at) => (rule.enabled === false ? [] : reader.rule(rule, [...path, 'rules', at]))),
  )
  const variables = new Map<string, LoadedVariable>()
  for (const {keys, path} of layers.toReversed()) {
    for (const [name, variable] of Object.entries(keys.variables ?? {})) {
      const use = reader.use(variable, [...path, 'variables', name], `variable "${name}"`)
      variables.set(name, {...use, scope: variable.scope ?? 'document'})
    }
  }
  const loaded: LoadedProfile = {
    file,
    folder,
    settings: merge([flags, ...layers.map(({keys}) => keys)]),
    rules: [...flagRules(overrides), ...rules],
    variables,
    source,
    placeOf(path) {
      const layer = path[0] in flags ? undefined : layers.find(({keys}) => path[0] in keys)
      return layer && read.placeOf([...layer.path, ...path])
    },
  }
  checkRanges(loaded)
  return loaded
}

function sectionFor(wanted: string | number | undefined, {data, placeOf}: ProfileFile): Layer[] {
  const sections = (data.sources ?? []).map(({match, ...keys}, at) => ({
    regex: nameRegex(match, placeOf(['sources', at, 'match'])),
    keys,
    path: ['sources', at],
  }))
  const section = sections.find(({regex}, at) => (typeof wanted === 'string' ? regex.test(wanted) : at === wanted))
  return section ? [section] : []
}

function defined<T extends object>(keys: T): T {
  return Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined)) as T
}

/** Earlier layers win. Lists and namespaces are merged by name. */
function merge(layers: Profile[]): LoadedProfile['settings'] {
  const merged: Profile = {}
  for (const layer of layers.toReversed()) {
    const {rules, sources, variables, lists, namespaces, ...plain} = defined(layer)
    Object.assign(merged, plain)
    if (lists) merged.lists = {...merged.lists, ...lists}
    if (namespaces) merged.namespaces = {...merged.namespaces, ...namespaces}
  }
  return merged
}

const RANGES = [
  ['minLength', 'maxLength'],
  ['minValue', 'maxValue'],
] as const

function checkRanges({settings, placeOf}: LoadedProfile): void {
  for (const [low, high] of RANGES) {
    if (!(Number(settings[low]) > Number(settings[high]))) continue
    const message = `"${low}" is ${settings[low]}, which is above the "${high}" of ${settings[high]}.`
    throw new XmlsmithError('XS_PROFILE_INVALID', message, {place: placeOf?.([low]), remedy: 'Swap the two.'})
  }
}
