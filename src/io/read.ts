import {readFileSync, statSync} from 'node:fs'
import {messageOf, type Place, XmlsmithError} from '../errors.ts'
import {limit, limitExceeded} from '../limits.ts'
import {decode} from './decode.ts'

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
}

/** The bytes of a user's file; `-` is stdin. `place` is where the file was named, if that was in another file. */
export function readBytes(file: string, place?: Place): Buffer {
  try {
    if (file !== '-' && statSync(file).size > limit('fileBytes')) throw limitExceeded('fileBytes', file, place)
    return readFileSync(file === '-' ? 0 : file)
  } catch (error) {
    if (error instanceof XmlsmithError) throw error
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)
    throw new XmlsmithError('XS_FILE_UNREADABLE', `Cannot read ${file}: ${reason}.`, {
      place: place ?? {file},
      remedy: 'Check the path and its permissions.',
      cause: error,
    })
  }
}

/** The text of a user's file, in whatever encoding it was saved, without a byte order mark. */
export function readText(file: string, place?: Place): string {
  return decode(readBytes(file, place), file).text
}
