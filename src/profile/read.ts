import {type Warn, XmlsmithError} from '../errors.ts'
import {translateForeign} from './foreign/recognise.ts'
import type {Profile} from './profile.ts'
import {configDepth} from './rules.ts'
import {builtinShape, faultIn, keepSpellings} from './shape.ts'
import {type DataFile, readDataFile} from '../io/data/data-file.ts'

const VERSION = 1

/** A profile whose shape has been checked. */
export interface ProfileFile extends DataFile {
  data: Profile
}

/** Reads a profile from a file, or takes it from an object, and checks its shape. Another tool's is translated. */
export async function readProfile(profile: string | Profile, folder: string, warn: Warn): Promise<ProfileFile> {
  const read = typeof profile === 'string' ? await readDataFile(profile, warn) : fromObject(profile)
  return checkShape((await translateForeign(read, folder, warn)) ?? read)
}

export function fromObject(data: unknown): DataFile {
  return {data, spellings: [], placeOf: () => undefined}
}

export function checkShape(read: DataFile): ProfileFile {
  const {data, spellings, placeOf} = read
  if (data === null || typeof data !== 'object' || Array.isArray(data)) {
    throw new XmlsmithError(
      'XS_PROFILE_INVALID',
      'This is not a profile, which is an object with keys such as "rules".',
      {
        place: placeOf([]),
        remedy: 'Start one with "xmlsmith profile init SOURCE".',
      },
    )
  }
  const {version} = data as {version?: unknown}
  if (typeof version === 'number' && version > VERSION) {
    const message = `This profile has format version ${version}, and this xmlsmith reads up to version ${VERSION}.`
    throw new XmlsmithError('XS_PROFILE_VERSION', message, {place: placeOf(['version']), remedy: 'Update xmlsmith.'})
  }
  const shape = builtinShape('profile')
  const fault = faultIn(data, shape, 'key')
  if (fault) {
    const {message, path, part, remedy} = fault
    throw new XmlsmithError('XS_PROFILE_INVALID', message, {place: placeOf(path, part), remedy})
  }
  keepSpellings(
    data,
    spellings.filter(({path}) => configDepth(path) === undefined),
    shape,
  )
  return {...read, data}
}
