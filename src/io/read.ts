import {closeSync, fstatSync, openSync, readFileSync, readSync} from 'node:fs'
import {messageOf, type Place, type Warn, XmlsmithError} from '../errors.ts'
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
    if (file === '-') return readToEnd(0, 'The standard input', place)
    const descriptor = openSync(file, 'r')
    try {
      const stats = fstatSync(descriptor)
      if (stats.size > limit('fileBytes')) throw limitExceeded('fileBytes', file, place)
      return stats.isFile() ? readFileSync(descriptor) : readToEnd(descriptor, file, place)
    } finally {
      closeSync(descriptor)
    }
  } catch (error) {
    throw unreadable(file, error, place)
  }
}

export function unreadable(file: string, error: unknown, place?: Place): XmlsmithError {
  if (error instanceof XmlsmithError) return error
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)
  return new XmlsmithError('XS_FILE_UNREADABLE', `Cannot read ${file}: ${reason}.`, {
    place: place ?? {file},
    remedy: 'Check the path and its permissions.',
    cause: error,
  })
}

/** A pipe has no size to check beforehand, and may be non-blocking. */
function readToEnd(descriptor: number, subject: string, place?: Place): Buffer {
  const chunks: Buffer[] = []
  const buffer = Buffer.allocUnsafe(1 << 16)
  for (let room = limit('fileBytes'); room >= 0;) {
    try {
      const length = readSync(descriptor, buffer)
      if (length === 0) return Buffer.concat(chunks)
      chunks.push(Buffer.from(buffer.subarray(0, length)))
      room -= length
    } catch (error) {
      const {code} = error as NodeJS.ErrnoException
      if (code === 'EOF') return Buffer.concat(chunks)
      if (code !== 'EAGAIN') throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2)
    }
  }
  throw limitExceeded('fileBytes', subject, place)
}

/** The text of a user's file, in whatever encoding it was saved, without a byte order mark. */
export function readText(file: string, place?: Place, warn?: Warn): string {
  return decode(readBytes(file, place), file, warn).text
}
