import {StringDecoder} from 'node:string_decoder'
import {XmlsmithError} from '../errors.ts'
import {encode, encodingNamed, isUnicode, repertoireOf} from './encodings.ts'

/** The name by which XML parsers know an encoding that a user asked for. */
export function nameToDeclare(asked: string): string {
  const name = encodingNamed(asked)
    .replace(/^(?:cp|win|windows)[-_]?(125\d)$/, 'windows-$1')
    .replace(/^iso[-_]?8859[-_]?/, 'iso-8859-')
  // A parser must be able to read the declaration before it knows the encoding.
  const readable = /^utf-(16|32)([lb]e)?$/.test(name) || encode('<?xml', name).toString('latin1') === '<?xml'
  if (readable && /^[a-z][\w.-]*$/.test(name)) return /^(utf|iso|us)-/.test(name) ? name.toUpperCase() : name
  throw new XmlsmithError('XS_ENCODING', `An XML document cannot declare the encoding "${asked}".`, {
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

function* recoded(chunks: Iterable<Uint8Array>, asked: string, {format, bom}: Storage): Generator<Uint8Array> {
  const name = encodingNamed(asked)
  const encoding = /^utf-(16|32)$/.test(name) ? `${name}le` : name
  const escape = isUnicode(encoding) ? (text: string) => text : ESCAPERS[format](asked)
  const decoder = new StringDecoder('utf8')
  let mark = bom || encoding !== name
  for (const chunk of chunks) {
    yield encode(escape(decoder.write(Buffer.from(chunk)), false), encoding, mark)
    mark = false
  }
  yield encode(escape(decoder.end(), true), encoding, mark)
}

type Escaper = (text: string, last: boolean) => string

function replaceLacking(text: string, encoding: string, replace: (character: string) => string): string {
  return text.replace(/[^\0-\x7f]/gu, (character) => (repertoireOf(encoding)(character) ? character : replace(character)))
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
