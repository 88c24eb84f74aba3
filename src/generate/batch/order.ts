import {parse, resolve} from 'node:path'
import {type Warn, XmlsmithError} from '../../errors.ts'
import {nameToDeclare} from './transcode.ts'
import {loadProfile} from '../../profile/load.ts'
import type {LoadedProfile} from '../../profile/profile.ts'
import {drawSeed} from '../../random/random.ts'
import {runsScripts} from '../../strategy/registry.ts'
import {statOf} from './destination.ts'
import {type Names, namesOf} from './names.ts'
import {type GeneratorOptions, instantOf, overridesOf} from './options.ts'
import type {Recipe} from './recipe.ts'
import {isSchemaName, sourceOf} from './sources.ts'
import type {About, Job} from './work.ts'

/** What was asked of one source, with the profile, the options and the defaults settled. */
export interface Order {
  source: string
  profile: LoadedProfile
  job: Job
  count: number
  seed: string
  seedWasDrawn: boolean
  /** Files that the options and the profile name. */
  inputs: string[]
  /** `fallback` is the pattern where neither options nor profile give one. */
  names(about: About, fallback: string): Promise<Names>
}

/** What is left to chance or the clock, fixed once for all the sources and workers of a run. */
export interface Circumstances {
  seed: string
  today: string
  now?: string
}

export function circumstances({now}: Pick<GeneratorOptions, 'now'>): Circumstances {
  const today = new Date().toISOString().replace(/T.*/, 'T00:00:00.000Z')
  return {seed: drawSeed(), today, now: now === undefined ? undefined : instantOf(now)}
}

export async function orderOf(
  options: GeneratorOptions & {count?: number},
  fixed: Circumstances,
  warn: Warn,
): Promise<Order> {
  const {catalog, allowNetwork, plugins, pretty, validation, schema, schematron, failFast} = options
  checkValidation(options, warn)
  const encoding = options.encoding === undefined ? undefined : nameToDeclare(options.encoding)
  const overrides = overridesOf({...options, now: fixed.now})
  const source = options.source ?? sourceOf(await loadProfile(options.profile, overrides))
  overrides.source = source
  const profile = await loadProfile(options.profile, overrides, warn)
  const {settings} = profile
  const seed = String(settings.seed ?? fixed.seed)
  const recipe: Recipe = {
    ...{source, seed, catalog, allowNetwork, plugins, pretty, encoding, validation, schema, schematron, failFast},
    profile: profile.file ?? structuredClone(options.profile),
    overrides,
    today: fixed.today,
  }
  const isolated = await runsScripts(usesOf(profile), plugins)
  if (isolated && isPipe(profile.file)) {
    throw new XmlsmithError('XS_USAGE', 'A profile with scripts is read twice, so it cannot come from a pipe.', {
      remedy: 'Save it to a file.',
    })
  }
  return {
    source,
    profile,
    job: {
      open: async (remarks) => (await import('./producer.ts')).openProducer(recipe, profile, remarks),
      recipe,
      worker: 'generate',
      isolated,
      once: [source, schema, schematron, catalog, profile.file].some(isPipe),
    },
    count: settings.batchCount ?? 1,
    seed,
    seedWasDrawn: settings.seed === undefined,
    inputs: [source, catalog, schema, schematron, ...(plugins ?? []), ...filesOf(profile)].filter(
      (path): path is string => path !== undefined && !isPipe(path),
    ),
    async names({stem: root}, fallback) {
      const pattern = settings.fileNamePattern || fallback
      const now = settings.now === undefined ? fixed.today : instantOf(settings.now)
      const variables = pattern.includes('{var') ? await import('../../strategy/variables.ts') : undefined
      return namesOf({
        pattern,
        place: profile.placeOf?.(['fileNamePattern']),
        source: source === '-' ? 'stdin' : parse(resolve(source)).name,
        root,
        seed,
        now,
        variable: await variables?.openVariables(profile, {seed, root, plugins, warn, now: new Date(now)}),
      })
    },
  }
}

/** One order for the source or, where its profile asks for each root, one for each element that could be the root. */
export async function ordersOf(...[options, fixed, warn]: Parameters<typeof orderOf>): Promise<Order[]> {
  const order = await orderOf(options, fixed, warn)
  const {roots, root} = order.profile.settings
  if (roots !== 'each' || root !== undefined || !isSchemaName(order.source)) return [order]
  const [{loadSchema}, {rootCandidates}] = await Promise.all([import('../../xsd/load.ts'), import('../schema/root.ts')])
  const candidates = rootCandidates(await loadSchema(order.source, {...options, warn}))
  if (candidates.length < 2) return [order]
  return Promise.all(candidates.map(({name}) => orderOf({...options, root: `{${name.uri}}${name.local}`}, fixed, warn)))
}

/** Numbers are as wide as the last one, so that the names sort in their order. */
export function defaultPattern(stem: string, count: number, {extension}: About): string {
  return `${stem}_{seq:${Math.max(3, String(count).length)}}${extension}`
}

function isPipe(path: string | undefined): boolean {
  return path !== undefined && (path === '-' || path === '/dev/stdin' || statOf(path)?.isFIFO() === true)
}

const usesOf = ({rules, variables}: LoadedProfile) => [...rules, ...(variables?.values() ?? [])]

function filesOf(profile: LoadedProfile): (string | undefined)[] {
  const {file, folder, settings} = profile
  const holders = [...Object.values(settings.lists ?? {}), ...usesOf(profile).map(({config}) => config)]
  const named = holders.map((holder) => ('file' in holder ? holder.file : undefined))
  return [file, ...named.filter((name) => typeof name === 'string').flatMap((name) => [resolve(folder, name), name])]
}

function checkValidation({validation, schema, schematron}: GeneratorOptions, warn: Warn): void {
  if (validation !== undefined && !['none', 'schema', 'schematron'].includes(validation)) {
    throw new XmlsmithError('XS_USAGE', `There is no validation "${validation}".`, {
      remedy: 'Use none, schema or schematron.',
    })
  }
  if (validation === 'schematron' && schematron === undefined) {
    throw new XmlsmithError('XS_USAGE', 'Schematron validation needs a file of rules.', {
      remedy: 'Name it with --schematron.',
    })
  }
  if (validation === 'none' && (schema ?? schematron) !== undefined) {
    warn({code: 'XS_NOT_VALIDATED', message: `Validation is "none", so ${schema ?? schematron} is not used.`})
  }
}
