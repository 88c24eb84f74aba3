import {existsSync} from 'node:fs'
import {basename, dirname} from 'node:path'
import {type Warn, XmlsmithError} from '../errors.ts'
import {readText} from '../io/read.ts'
import {realPathOf, writeWhole} from '../io/write.ts'
import type {Profile} from './profile.ts'
import {findSaved, type SavedProfile, savedFile} from './saved.ts'
import {readDataFile} from '../io/data/data-file.ts'

export interface StoreOptions {
  /** Replace what is there already. */
  force?: boolean
  /** Paths of the strategy modules that the profile needs, beside the built-in and installed ones. */
  plugins?: readonly string[]
  /** Hears of whatever in another tool's file cannot be honoured. */
  onWarning?: Warn
}

const MAX_NAME_BYTES = 200

/**
 * Reads a profile of ours, a FreeXmlToolkit profile or an xmlgenerator config, and gives it in our format with its
 * list and script files taken in. With `output`, writes it there too, as JSON or YAML by the extension.
 */
export async function importProfile(
  profile: string | Profile,
  {output, force, plugins, onWarning = () => {}}: StoreOptions & {output?: string} = {},
): Promise<Profile> {
  const {portableProfile} = await import('./portable.ts')
  const portable = await portableProfile(profile, dirname(output ?? '.'), {plugins, warn: onWarning})
  if (output === undefined) return portable
  if (typeof profile === 'string' && realPathOf(profile) === realPathOf(output)) {
    throw new XmlsmithError('XS_USAGE', `${output} is the file that is being read.`, {remedy: 'Name another output.'})
  }
  await write(output, portable, force, output)
  return portable
}

/** Keeps what `importProfile` gives in the user's config folder: under `name`, the profile's own, or its file's. */
export async function saveProfile(
  profile: string | Profile,
  options: StoreOptions & {name?: string} = {},
): Promise<SavedProfile> {
  const portable = await importProfile(profile, {...options, output: undefined})
  const stem = typeof profile === 'string' && profile !== '-' ? basename(profile) : ''
  const name = options.name ?? (portable.name || stem.replace(/(\.profile)?\.(jsonc?|ya?ml)$/i, ''))
  const file = savedFile(name)
  if (!name.trim() || Buffer.byteLength(basename(file)) > MAX_NAME_BYTES) {
    const message = name.trim() ? 'The name of the profile is too long for a file.' : 'The profile has no name.'
    throw new XmlsmithError('XS_USAGE', message, {remedy: 'Give it a short name: xmlsmith profile save FILE NAME.'})
  }
  await write(file, Object.assign({version: 1, name}, portable, {name}), options.force, `The saved profile "${name}"`)
  return {name, file}
}

/** The text of a saved profile. */
export function showProfile(name: string): string {
  return readText(findSaved(name).file)
}

/** Writes a saved profile to `file`, as JSON or YAML by the extension. */
export async function exportProfile(name: string, file: string, options: StoreOptions = {}): Promise<void> {
  const {data} = await readDataFile(findSaved(name).file)
  await importProfile(data as Profile, {...options, output: file})
}

export function profileJson(profile: Profile): string {
  return `${JSON.stringify(profile, undefined, 2)}\n`
}

async function write(file: string, profile: Profile, force: boolean | undefined, subject: string): Promise<void> {
  if (!force && existsSync(file)) {
    throw new XmlsmithError('XS_FILE_EXISTS', `${subject} exists already.`, {
      remedy: 'Pass --force to replace it, or give another name.',
    })
  }
  const yaml = /\.ya?ml$/i.test(file) && (await import('yaml'))
  writeWhole(file, yaml ? yaml.stringify(profile, {lineWidth: 0}) : profileJson(profile))
}
