import {isAscii, isUtf8} from 'node:buffer'
import {type Warn, XmlsmithError} from '../errors.ts'
import {decodeAs, encodingNamed, isUnicode} from './encodings.ts'
import {placeFinder} from './places.ts'

export {encode} from './encodings.ts'

export interface Decoded {
  text: string
  /** A name that `encode` takes: `utf-8`, `utf-16le`, `windows-1251`... */
  encoding: string
  bom: boolean
}

const MARKS: [number[], string][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe, 0, 0], 'utf-32le'],
  [[0, 0, 0xfe, 0xff], 'utf-32be'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
]

/** Which of the first four bytes are zero when a file without a mark starts with ASCII (XML 1.0, appendix F). */
const WIDE: [RegExp, string][] = [
  [/^[^\0]\0\0\0/, 'utf-32le'],
  [/^\0\0\0[^\0]/, 'utf-32be'],
  [/^[^\0]\0/, 'utf-16le'],
  [/^\0[^\0]/, 'utf-16be'],
]

const SAVE_AS_UTF8 = 'Save the file as UTF-8 or, if it is XML, name its real encoding in the XML declaration.'

/**
 * The one path from a user's bytes to text. A byte order mark beats an XML declaration, since editors change the one
 * and leave the other. With neither, the file is UTF-8 or else Western Windows text. `warn` hears of any doubt.
 */
export function decode(bytes: Buffer, file?: string, warn?: Warn): Decoded {
  const mark = MARKS.find(([start]) => start.every((byte, at) => bytes[at] === byte))
  const body = bytes.subarray(mark?.[0].length ?? 0)
  const head = body.toString('latin1', 0, 300)
  const shown = mark?.[1] ?? WIDE.find(([pattern]) => pattern.test(head))?.[1]
  if (shown) return {text: decodeStrictly(body, shown, file), encoding: shown, bom: mark !== undefined}

  const declared = declaredEncoding(head)
  if (declared === undefined && !isUtf8(body)) return decodeWestern(body, file, warn)
  // A UTF-16 declaration that reads as single bytes is left over from a string that was saved as UTF-8.
  const encoding = declared === undefined || isUnicode(declared) ? 'utf-8' : encodingNamed(declared, {file, line: 1})
  if (encoding !== 'utf-8' && !isAscii(body) && isUtf8(body)) {
    const message = `This file declares the encoding ${declared}, but its bytes look like UTF-8.`
    const details = {place: {file, line: 1}, remedy: 'If it is UTF-8, correct its XML declaration.'}
    if (encoding === 'us-ascii') throw new XmlsmithError('XS_ENCODING', message, details)
    warn?.({code: 'XS_ENCODING', message: `${message} It is read as declared.`, ...details})
  }
  return {text: decodeStrictly(body, encoding, file), encoding, bom: false}
}

/** The encoding that the XML declaration at the start of `text` names. */
export function declaredEncoding(text: string): string | undefined {
  return /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]+)/.exec(text)?.[1]
}

function decodeStrictly(bytes: Buffer, encoding: string, file?: string): string {
  const text = decodeAs(bytes, encoding)
  let fault = -1
  if (encoding === 'utf-8') fault = isUtf8(bytes) ? -1 : text.indexOf('\uFFFD')
  else if (encoding.startsWith('utf-16')) fault = bytes.length % 2 === 1 ? text.length : text.search(/\p{Surrogate}/u)
  else if (!/^(utf|gb18030)/.test(encoding)) fault = text.indexOf('\uFFFD')
  if (fault < 0) return text
  const message = `This file is marked as ${encoding.toUpperCase()}, but holds bytes that are not in that encoding.`
  throw new XmlsmithError('XS_ENCODING', message, {place: placeFinder(text, file)(fault), remedy: SAVE_AS_UTF8})
}

function decodeWestern(bytes: Buffer, file?: string, warn?: Warn): Decoded {
  const text = decodeAs(bytes, 'windows-1252')
  const asUtf8 = bytes.toString('utf8')
  const place = placeFinder(asUtf8, file)(asUtf8.indexOf('\uFFFD'))
  const doubt = doubtOfWestern(text, asUtf8)
  if (doubt) throw new XmlsmithError('XS_ENCODING', doubt, {place, remedy: SAVE_AS_UTF8})
  const message = 'This file is not UTF-8 and names no encoding, so it is read as windows-1252.'
  warn?.({code: 'XS_ENCODING', message, place, remedy: `If that is wrong: ${SAVE_AS_UTF8.replace('S', 's')}`})
  return {text, encoding: 'windows-1252', bom: false}
}

function doubtOfWestern(text: string, asUtf8: string): string | undefined {
  const count = (within: string, pattern: RegExp): number => within.length - within.replace(pattern, '').length
  if (text.includes('\0')) return 'This file holds binary data, not text.'
  // Western words have an accent here and there; Cyrillic, Greek and East Asian ones are runs of high bytes.
  const foreign = text.includes('\uFFFD') || count(text, /[^\0-\x7F]{3,}/g) * 2 > count(text, /[^\0-\x7F]/g)
  if (count(asUtf8, /[^\0-\x7F\uFFFD]/g) >= count(asUtf8, /\uFFFD/g)) {
    return 'This file mixes UTF-8 with bytes of another encoding.'
  }
  return foreign
    ? 'This file names no encoding, and is neither UTF-8 nor Western text: its code page cannot be told from its bytes.'
    : undefined
}
