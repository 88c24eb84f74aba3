import {type Dirent, readdirSync, statSync} from 'node:fs'
import {join, posix} from 'node:path'
import {messageOf, type Warn, XmlsmithError} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import type {Spot} from './spot.ts'

/** What a folder holds at any depth, as paths with `/`, in natural order. */
export interface Listing {
  files: string[]
  folders: string[]
}

const natural = new Intl.Collator('en', {numeric: true})

export function listFolder(root: string, warn: Warn): Listing {
  const most = limit('zipEntries')
  const files: string[] = []
  const folders = ['']
  for (const folder of folders) {
    for (const entry of entriesOf(join(root, folder))) {
      const href = posix.join(folder, entry.name)
      if (entry.isDirectory()) folders.push(href)
      else if (entry.isFile() || linksToFile(join(root, href))) files.push(href)
      else warn({code: 'XS_IGNORED', message: `${href} is left out: it is not a file, or a link to one.`})
    }
    if (files.length + folders.length > most) throw limitExceeded('zipEntries', root)
  }
  return {files: files.sort(natural.compare), folders: folders.slice(1).sort(natural.compare)}
}

function linksToFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, {withFileTypes: true})
  } catch (error) {
    throw unreadable(folder, error)
  }
}

export function unreadable(file: string, cause: unknown): XmlsmithError {
  const remedy = 'Check the path and its permissions.'
  return new XmlsmithError('XS_FILE_UNREADABLE', `Cannot read ${file}: ${messageOf(cause)}.`, {
    place: {file},
    remedy,
    cause,
  })
}

/** The part of `listing` below `path`, as seen from there. */
export function listingBelow({files, folders}: Listing, path: string): Listing {
  const below = (paths: string[]): string[] =>
    paths.filter((each) => isBelow(each, path)).map((each) => each.slice(path === '.' ? 0 : path.length + 1))
  return {files: below(files), folders: below(folders)}
}

export function isBelow(href: string, path: string): boolean {
  return path === '.' || href.startsWith(`${path}/`)
}

/** The names of the folders directly in `path`. ESSArch puts `submission` first. */
export function subfolders({folders}: Listing, path: string): string[] {
  const names = listingBelow({files: [], folders}, path).folders.filter((each) => !each.includes('/'))
  return names.sort((a, b) => Number(b === 'submission') - Number(a === 'submission'))
}

/** A path from a specification, normalised; `.` for the folder itself. */
export function relativePath(spot: Spot): string {
  const path = posix.normalize(spot.text.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '')
  if (!/^(\/|\.\.(\/|$)|[a-z]:)/i.test(path)) return path
  throw spot.error(
    'XS_NAME_LEAVES_FOLDER',
    `The path "${spot.text}" leaves the folder.`,
    'Use a relative path without "..".',
  )
}
