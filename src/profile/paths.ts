import {existsSync, realpathSync} from 'node:fs'
import {basename, dirname, isAbsolute, join, relative, resolve, sep} from 'node:path'
import {type Place, XmlsmithError} from '../errors.ts'

/** The path of a file that a profile names. It stays inside the profile's folder or the working directory. */
export function profilePath(folder: string, name: string, place?: Place): string {
  const path = resolve(folder, name.replaceAll('\\', '/'))
  const real = withoutLinks(path)
  if ([folder, '.'].some((allowed) => isInside(withoutLinks(resolve(allowed)), real))) return path
  throw new XmlsmithError('XS_PATH_OUTSIDE', `"${name}" lies outside the profile's folder and the working directory.`, {
    place,
    remedy: 'Copy the file next to the profile, or run xmlsmith from a folder that holds both.',
  })
}

function withoutLinks(path: string): string {
  if (existsSync(path) || dirname(path) === path) return realpathSync(path)
  return join(withoutLinks(dirname(path)), basename(path))
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}
