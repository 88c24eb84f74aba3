import {isUtf8} from 'node:buffer'
import {createRequire} from 'node:module'
import type Iconv from 'iconv-lite'
import {XmlsmithError} from '../errors.ts'

export interface Decoded {
  text: string
  /** A name that `encode` takes: `utf-8`, `utf-16le`, `windows-1251`... */
  encoding: string
  bom: boolean
}

const iconv = (): typeof Iconv => createRequire(import.meta.url)('iconv-lite') as typeof Iconv

const MARKS: [number[], string][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
]

/** The one path from a user's bytes to text. */
export function decode(bytes: Buffer, file?: string): Decoded {
  const mark = MARKS.find(([start]) => start.every((byte, at) => bytes[at] === byte))
  const body = bytes.subarray(mark?.[0].length ?? 0)
  const encoding = mark?.[1] ?? unmarkedEncoding(body)
  if (encoding === 'utf-8') return {text: body.toString('utf8'), encoding, bom: mark !== undefined}
  if (!iconv().encodingExists(encoding)) {
    throw new XmlsmithError('XS_ENCODING', `The declared encoding "${String(encoding)}" is unknown.`, {
      place: {file, line: 1},
      remedy: 'Save the file as UTF-8 and declare that.',
    })
  }
  return {text: iconv().decode(body, encoding), encoding, bom: mark !== undefined}
}

function unmarkedEncoding(bytes: Buffer): string {
  if (bytes[0] !== 0 && bytes[1] === 0) return 'utf-16le'
  if (bytes[0] === 0 && bytes[1] !== 0) return 'utf-16be'
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(bytes.toString('latin1', 0, 200))?.[1].toLowerCase()
  if (declared && !declared.startsWith('utf')) return declared
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252'
}

export function encode(text: string, encoding: string, bom = false): Buffer {
  const marked = bom ? `\uFEFF${text}` : text
  return encoding === 'utf-8' ? Buffer.from(marked) : iconv().encode(marked, encoding)
}
