import {resolve} from 'node:path'
import {type Place, XmlsmithError} from '../errors.ts'
import {isWithin, realPathOf} from '../io/write.ts'

/** The path of a file that a profile names. It stays inside the profile's folder or the working directory. */
export function profilePath(folder: string, name: string, place?: Place): string {
  const path = resolve(folder, name.replaceAll('\\', '/'))
  const real = realPathOf(path)
  if ([folder, '.'].some((allowed) => isWithin(realPathOf(resolve(allowed)), real))) return path
  throw new XmlsmithError('XS_PATH_OUTSIDE', `"${name}" lies outside the profile's folder and the working directory.`, {
    place,
    remedy: 'Copy the file next to the profile, or run xmlsmith from a folder that holds both.',
  })
}
