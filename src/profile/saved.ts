import {existsSync, readdirSync, rmSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {XmlsmithError} from '../errors.ts'
import {userFolder} from '../io/user-folder.ts'
import {unwritable} from '../io/write.ts'
import {didYouMean} from '../suggest.ts'

export interface SavedProfile {
  name: string
  file: string
}

const savedFolder = () => join(userFolder('config'), 'profiles')

/** Any name is allowed. What a file system would read as a path, a device or a hidden file is escaped. */
export function savedFile(name: string): string {
  const escape = (character: string) => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`
  const special = /[%/\\:*?"<>|\p{Cc}]|^\.|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./giu
  return join(savedFolder(), `${name.normalize().replace(special, escape)}.json`)
}

/** The profiles in the user's config folder, by name. */
export function listProfiles(): SavedProfile[] {
  const folder = savedFolder()
  const unescape = (_: string, code: string) => String.fromCharCode(parseInt(code, 16))
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((entry) => entry.endsWith('.json'))
    .map((entry) => ({
      name: entry.slice(0, -'.json'.length).replace(/%([\da-f]{2})/g, unescape),
      file: join(folder, entry),
    }))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
}

export function findSaved(name: string, looked = 'saved profile'): SavedProfile {
  const all = listProfiles()
  const found = all.find((saved) => saved.name.normalize() === name.normalize())
  if (found) return found
  const guess = didYouMean(
    name,
    all.map((saved) => saved.name),
  )
  throw new XmlsmithError('XS_PROFILE_UNKNOWN', `There is no ${looked} "${name}".`, {
    remedy: guess ?? 'Check the name. "xmlsmith profile list" shows the saved profiles.',
  })
}

/** The file that a path or the name of a saved profile stands for. A file of that name comes first. */
export function locateProfile(pathOrName: string): {file: string; saved: boolean} {
  const isFile = pathOrName === '-' || (existsSync(pathOrName) && !statSync(pathOrName).isDirectory())
  if (isFile) return {file: pathOrName, saved: false}
  return {file: findSaved(pathOrName, 'file or saved profile').file, saved: true}
}

/** Removes a saved profile. */
export function deleteProfile(name: string): void {
  const {file} = findSaved(name)
  try {
    rmSync(file)
  } catch (error) {
    throw unwritable(file, error)
  }
}
