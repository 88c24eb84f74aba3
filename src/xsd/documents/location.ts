import {readdirSync, realpathSync, statSync} from 'node:fs'
import {basename, dirname, isAbsolute, join, relative, resolve} from 'node:path'
import {unescape} from 'node:querystring'

/** A scheme has at least two letters: one letter is a Windows drive. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i

/** A location is an absolute path or else, when this holds, a URL. */
export const isRemote = (location: string): boolean => SCHEME.test(location)

/** Where a reference leads from the location `base`. A base that ends in a slash is a folder. */
export function resolveLocation(written: string, base: string): string {
  const reference = written.replaceAll('\\', '/')
  if (isRemote(base)) return URL.canParse(reference, base) ? new URL(reference, base).href : base
  const path = reference.replace(/^file:(\/\/(localhost)?(?=\/))?(\/(?=[a-z]:))?/i, '')
  if (isRemote(path)) return path
  return resolve(dirname(`${base}_`), path) + (path.endsWith('/') ? '/' : '')
}

/** The real path of the file that `path` means, be it %-escaped, or in the letter case or Unicode form of another system. */
export function findFile(path: string): string | undefined {
  const spellings = [path, unescape(path.replace(/#[^/]*$/, ''))]
  const found = spellings.find(isFile) ?? spellings.map(respell).find(isFile)
  return found && realpathSync(found)
}

/** The file in `folder` that has the last name in a URL or a path. */
export function findNamesake(location: string, folder: string): string | undefined {
  const name = basename(unescape(location.replace(/[?#].*/, '')))
  return findFile(join(folder, name))
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

function respell(path: string): string {
  const fold = (name: string): string => name.normalize().toLowerCase()
  const steps: string[] = []
  let found = path
  for (; dirname(found) !== found; found = dirname(found)) steps.unshift(basename(found))
  for (const step of steps) {
    const names = namesIn(found)
    found = join(found, names.includes(step) ? step : (names.find((name) => fold(name) === fold(step)) ?? step))
  }
  return found
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
  } catch {
    return []
  }
}

/** A location as messages show it: relative, when it is under the working directory. */
export function displayName(location: string): string {
  if (!isAbsolute(location)) return location
  const short = relative('', location)
  return short.startsWith('..') || short === '' ? location : short
}
