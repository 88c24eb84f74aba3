import {createRequire} from 'node:module'
import {StringDecoder} from 'node:string_decoder'
import type Iconv from 'iconv-lite'
import {XmlsmithError} from '../errors.ts'

const iconv = (): typeof Iconv => createRequire(import.meta.url)('iconv-lite') as typeof Iconv

const DECLARED_NAMES: [RegExp, string][] = [
  [/^utf[-_]?(8|(?:16|32)(?:le|be)?)$/i, 'UTF-$1'],
  [/^(?:cp|win|windows)[-_]?(125\d)$/i, 'windows-$1'],
  [/^latin[-_]?1$/i, 'ISO-8859-1'],
  [/^iso[-_]?8859[-_]?(\d+)$/i, 'ISO-8859-$1'],
  [/^ascii$/i, 'US-ASCII'],
]

/** The name by which XML parsers know an encoding that a user asked for. */
export function declaredEncoding(asked: string): string {
  const [form, replacement] = DECLARED_NAMES.find(([form]) => form.test(asked)) ?? []
  const name = form ? asked.toUpperCase().replace(form, replacement!) : asked
  if (name.startsWith('UTF-') && form) return name
  const readable = (): boolean => iconv().encode('<?xml', name).toString('latin1') === '<?xml'
  if (/^[a-z][\w.-]*$/i.test(name) && iconv().encodingExists(name) && readable()) return name
  throw new XmlsmithError('XS_ENCODING', `"${asked}" is not an encoding that xmlsmith can write.`, {
    remedy: 'Use a name such as UTF-8, UTF-16, ISO-8859-1, windows-1251 or Shift_JIS.',
  })
}

export interface Storage {
  format: 'xml' | 'json' | 'other'
  encoding?: string
  bom?: boolean
}

/** UTF-8 `chunks` in another encoding. A character that it lacks is escaped, in the way of the format. */
export function transcoded(chunks: Iterable<Uint8Array>, storage: Storage): Iterable<Uint8Array> {
  const plain = storage.encoding === undefined || /^utf-?8$/i.test(storage.encoding)
  if (!plain) return recoded(chunks, storage.encoding!, storage)
  return storage.bom ? marked(chunks) : chunks
}

function* marked(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  yield Buffer.from('\uFEFF')
  yield* chunks
}

function* recoded(chunks: Iterable<Uint8Array>, encoding: string, {format, bom}: Storage): Generator<Uint8Array> {
  const decoder = new StringDecoder('utf8')
  const encoder = iconv().getEncoder(encoding, bom ? {addBOM: true} : {})
  const escape = /^utf/i.test(encoding) ? (text: string) => text : ESCAPERS[format](encoding)
  for (const chunk of chunks) yield encoder.write(escape(decoder.write(Buffer.from(chunk)), false))
  yield encoder.write(escape(decoder.end(), true))
  yield encoder.end() ?? Buffer.alloc(0)
}

type Escaper = (text: string, last: boolean) => string

const repertoires = new Map<string, Map<string, boolean>>()

function replaceLacking(text: string, encoding: string, replace: (character: string) => string): string {
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    const known = repertoires.get(encoding) ?? new Map<string, boolean>()
    if (!known.has(character)) {
      const kept = character !== '\uFFFD' && iconv().decode(iconv().encode(character, encoding), encoding) === character
      repertoires.set(encoding, known.set(character, kept))
    }
    return known.get(character) ? character : replace(character)
  })
}

const hex = (code: number): string => code.toString(16).toUpperCase()
const reference = (character: string): string => `&#x${hex(character.codePointAt(0)!)};`
const jsonEscape = (character: string): string =>
  character.replace(/[^]/g, (unit) => `\\u${hex(unit.charCodeAt(0)).padStart(4, '0')}`)

const refuseIn = (where: string, encoding: string) => (character: string) => {
  const code = `U+${hex(character.codePointAt(0)!).padStart(4, '0')}`
  const message = `${encoding} has no "${character}" (${code}), and ${where} cannot hold a character reference.`
  throw new XmlsmithError('XS_ENCODING', message, {remedy: 'Choose an encoding that has it, such as UTF-8.'})
}

type Region = 'text' | 'tag' | 'doubleQuoted' | 'singleQuoted' | 'comment' | 'cdata' | 'instruction'

/** What ends each region of an XML text, and the region that follows. */
const EXITS: Record<Region, [RegExp, Record<string, Region>]> = {
  text: [/<(?:!--|!\[CDATA\[|\?)?/g, {'<': 'tag', '<!--': 'comment', '<![CDATA[': 'cdata', '<?': 'instruction'}],
  tag: [/["'>[]/g, {'"': 'doubleQuoted', "'": 'singleQuoted', '>': 'text', '[': 'text'}],
  doubleQuoted: [/"/g, {'"': 'tag'}],
  singleQuoted: [/'/g, {"'": 'tag'}],
  comment: [/-->/g, {'-->': 'text'}],
  cdata: [/]]>/g, {']]>': 'text'}],
  instruction: [/\?>/g, {'?>': 'text'}],
}
const LONGEST_EXIT = '<![CDATA['.length

function xmlEscaper(encoding: string): Escaper {
  const replacers: Partial<Record<Region, (character: string) => string>> = {
    tag: refuseIn('a name', encoding),
    comment: refuseIn('a comment', encoding),
    instruction: refuseIn('a processing instruction', encoding),
    cdata: (character) => `]]>${reference(character)}<![CDATA[`,
  }
  let region: Region = 'text'
  let waiting = ''
  return (more, last) => {
    const text = waiting + more
    // The end of the text waits for the next chunk, since it may hold half of a delimiter or of a surrogate pair.
    let limit = last ? text.length : text.length - LONGEST_EXIT
    if (text.codePointAt(limit - 1)! > 0xffff) limit--
    let escaped = ''
    let at = 0
    while (at < limit) {
      const [exit, next]: (typeof EXITS)[Region] = EXITS[region]
      exit.lastIndex = at
      const found = exit.exec(text)
      const leaves = found !== null && found.index < limit
      const end = leaves ? exit.lastIndex : limit
      escaped += replaceLacking(text.slice(at, end), encoding, replacers[region] ?? reference)
      if (leaves) region = next[found[0]]
      at = end
    }
    waiting = text.slice(at)
    return escaped
  }
}

const ESCAPERS: Record<Storage['format'], (encoding: string) => Escaper> = {
  xml: xmlEscaper,
  json: (encoding) => (text) => replaceLacking(text, encoding, jsonEscape),
  other: (encoding) => (text) => replaceLacking(text, encoding, refuseIn('plain text', encoding)),
}
