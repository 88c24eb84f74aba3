import {StringDecoder} from 'node:string_decoder'
import {XmlsmithError} from '../../errors.ts'
import {encode, encodingNamed, isUnicode, repertoireOf} from '../../io/encodings.ts'
import {fitEncoding} from '../../xml/fit-encoding.ts'
import type {Part} from '../engine.ts'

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

type Storage = Pick<Part, 'format' | 'encoding' | 'bom'>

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
  const escape = isUnicode(encoding)
    ? (text: string) => text
    : format === 'json'
      ? jsonEscaper(asked)
      : xmlEscaper(asked)
  const decoder = new StringDecoder('utf8')
  let mark = bom || encoding !== name
  for (const chunk of chunks) {
    yield encode(escape(decoder.write(Buffer.from(chunk)), false), encoding, mark)
    mark = false
  }
  yield encode(escape(decoder.end(), true), encoding, mark)
}

type Escaper = (text: string, last: boolean) => string

const SECTION = /<!\[CDATA\[.*?(?:]]>|$)|<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)/gs

/** How much of `xml` is sure to end outside any tag, comment, CDATA section or processing instruction. */
function wholeLength(xml: string): number {
  let end = 0
  for (const {0: section, index} of xml.matchAll(SECTION)) {
    end = index + section.length
    if (end === xml.length) return index
  }
  const lastTag = xml.lastIndexOf('<')
  return lastTag >= end ? lastTag : xml.length
}

function xmlEscaper(encoding: string): Escaper {
  let waiting = ''
  return (more, last) => {
    const xml = waiting + more
    const length = last ? xml.length : wholeLength(xml)
    waiting = xml.slice(length)
    return fitEncoding(xml.slice(0, length), encoding)
  }
}

function jsonEscaper(encoding: string): Escaper {
  const holds = repertoireOf(encoding)
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
  return (json) => json.replace(/[^\0-\x7f]/g, (unit) => (holds(unit) ? unit : escape(unit)))
}
