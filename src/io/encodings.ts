import {isAscii, isUtf8, transcode} from 'node:buffer'
import {createRequire} from 'node:module'
import type Iconv from 'iconv-lite'
import {type Place, XmlsmithError} from '../errors.ts'

const iconv = (): typeof Iconv => createRequire(import.meta.url)('iconv-lite') as typeof Iconv

const ALIASES: Record<string, string> = {
  utf8: 'utf-8',
  utf16: 'utf-16',
  utf16le: 'utf-16le',
  utf16be: 'utf-16be',
  iso88591: 'iso-8859-1',
  latin1: 'iso-8859-1',
  ascii: 'us-ascii',
  usascii: 'us-ascii',
}

/** The name that we use for an encoding. Refuses one that we cannot read and write. */
export function encodingNamed(name: string, place?: Place): string {
  const key = name.toLowerCase().replace(/[^a-z\d]/g, '')
  if (Object.hasOwn(ALIASES, key)) return ALIASES[key]
  if (!/^(base64|hex|binary|constructor)$/.test(key) && iconv().encodingExists(key)) return name.toLowerCase()
  throw new XmlsmithError('XS_ENCODING', `The encoding "${name}" is unknown.`, {
    place,
    remedy: 'Use an encoding such as UTF-8, UTF-16, ISO-8859-1 or windows-1252.',
  })
}

export function isUnicode(encoding: string): boolean {
  return /^(utf|ucs)/i.test(encoding)
}

/** Past ASCII, transcoding a large file is faster than the general decoder. */
function decodeUtf8(bytes: Buffer): string {
  const transcodes = bytes.length > 1 << 20 && !isAscii(bytes) && isUtf8(bytes)
  return transcodes ? transcode(bytes, 'utf8', 'utf16le').toString('utf16le') : bytes.toString()
}

/** Bytes that mean nothing in a legacy encoding become U+FFFD. */
export function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding === 'utf-8') return decodeUtf8(bytes)
  if (encoding === 'utf-16le') return bytes.toString('utf16le')
  if (encoding === 'iso-8859-1') return bytes.toString('latin1')
  return iconv().decode(bytes, encoding, {stripBOM: false})
}

/** Decodes bytes as they come; a call without any ends the text. Gives undefined for bytes that mean nothing. */
export function streamDecoder(encoding: string): (bytes?: Uint8Array) => string | undefined {
  if (/^utf-(8|16)/.test(encoding)) {
    const decoder = new TextDecoder(encoding, {fatal: true, ignoreBOM: true})
    return (bytes) => {
      try {
        return decoder.decode(bytes, {stream: bytes !== undefined})
      } catch {
        return undefined
      }
    }
  }
  const decoder = iconv().getDecoder(encoding)
  return (bytes) => {
    const text = (bytes ? decoder.write(Buffer.from(bytes)) : decoder.end()) ?? ''
    return text.includes('\uFFFD') ? undefined : text
  }
}

/** Plain `utf-16` is little-endian, and always has a byte order mark. */
export function encode(text: string, encoding: string, bom = false): Buffer {
  const name = encodingNamed(encoding)
  const marked = bom || name === 'utf-16' ? `\uFEFF${text}` : text
  if (name === 'utf-8') return Buffer.from(marked)
  if (name === 'utf-16' || name === 'utf-16le') return Buffer.from(marked, 'utf16le')
  return name === 'iso-8859-1' ? Buffer.from(marked, 'latin1') : iconv().encode(marked, name)
}

const repertoires = new Map<string, (character: string) => boolean>()

/** A test of whether a character survives being written in `encoding`. */
export function repertoireOf(encoding: string): (character: string) => boolean {
  let holds = repertoires.get(encoding)
  if (!holds) {
    const name = encodingNamed(encoding)
    const known = new Map<string, boolean>()
    holds = (character) => {
      if (!known.has(character)) {
        known.set(character, character !== '\uFFFD' && decodeAs(encode(character, name), name) === character)
      }
      return known.get(character)!
    }
    repertoires.set(encoding, holds)
  }
  return holds
}
