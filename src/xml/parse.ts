import type {Warn} from '../errors.ts'
import {declaredEncoding, decode} from '../io/decode.ts'
import {encodingNamed} from '../io/encodings.ts'
import {readBytes} from '../io/read.ts'
import {codePointName} from './escape.ts'
import {nodeNameOf} from './names.ts'
import {ContentReader} from './parser/content.ts'
import {DoctypeReader} from './parser/doctype.ts'
import {Entities} from './parser/entities.ts'
import {Bindings} from './parser/name-table.ts'
import {Scanner} from './parser/scanner.ts'
import {TagReader} from './parser/tags.ts'
import {type XmlChild, XmlDocument, XmlElement} from './tree.ts'

export interface ParseOptions {
  /** Hears of doubts about the encoding, and of entities that are kept unread. */
  warn?: Warn
  /** Keep a reference to an external entity as it is written. By default it is an error, as its text is unknown. */
  keepUnreadEntities?: boolean
  /** Give a prefix that is not declared the namespace `undeclared:PREFIX`. By default it is an error. */
  undeclaredPrefixes?: boolean
  /** Elements whose content may be passed over, unchecked. They then have no children, but keep their spans. */
  skip?: (element: XmlElement) => boolean
}

const DECLARATION =
  /<\?xml\s+version\s*=\s*(["'])(1\.\d+)\1(?:\s+encoding\s*=\s*(["'])[A-Za-z][\w.-]*\3)?(?:\s+standalone\s*=\s*(["'])(?:yes|no)\4)?\s*\?>/y

export function readXml(file: string, options?: ParseOptions): XmlDocument {
  return parseXml(readBytes(file), file, options)
}

export function parseXml(input: string | Uint8Array, file?: string, options: ParseOptions = {}): XmlDocument {
  const {text, encoding, bom} =
    typeof input === 'string'
      ? alreadyDecoded(input)
      : decode(Buffer.from(input.buffer, input.byteOffset, input.length), file, options.warn)
  const document = new XmlDocument(text, file)
  document.encoding = encoding
  document.bom = bom
  const entities = new Entities(options.keepUnreadEntities ? (options.warn ?? (() => {})) : undefined)
  readDocument(new Scanner(text, document), entities, options)
  return document
}

/** Parses any content, as the children of an element in no document. `namespaces` are in force around it. */
export function parseFragment(text: string, namespaces: Iterable<[string, string]> = []): XmlChild[] {
  const scanner = new Scanner(text, new XmlDocument(text))
  const entities = new Entities()
  const holder = new XmlElement(scanner.document, nodeNameOf('fragment', null))
  holder.contentStart = 0
  holder.contentEnd = text.length
  refuseForbiddenCharacters(scanner)
  new ContentReader(entities, new TagReader(entities, new Bindings(namespaces))).read(scanner, holder)
  return holder.childNodes
}

/** A string that is saved later must be saved in the encoding that it declares. */
function alreadyDecoded(input: string): {text: string; encoding: string; bom: boolean} {
  const bom = input.startsWith('\uFEFF')
  const text = bom ? input.slice(1) : input
  try {
    return {text, bom, encoding: bom ? 'utf-8' : encodingNamed(declaredEncoding(text) ?? 'utf-8')}
  } catch {
    return {text, bom, encoding: 'utf-8'}
  }
}

function refuseForbiddenCharacters(scanner: Scanner): void {
  const {text} = scanner
  // The first search is much the faster, and most documents end there.
  if (!/[^\t\n\r -\uD7FF\uE000-\uFFFD]/.test(text)) return
  const at = text.search(/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u)
  if (at < 0) return
  scanner.fail(
    `XML forbids the character ${codePointName(text[at])}`,
    'Remove it, or check that this is an XML file.',
    at,
  )
}

function readDocument(scanner: Scanner, entities: Entities, {undeclaredPrefixes, skip}: ParseOptions): void {
  const {text, document} = scanner
  const tags = new TagReader(entities, new Bindings([], undeclaredPrefixes))
  const content = new ContentReader(entities, tags, skip)
  let [hasDoctype, hasRoot, laidOut] = [false, false, 0]
  refuseForbiddenCharacters(scanner)
  entities.version = scanner.match(DECLARATION)?.[2] ?? '1.0'

  for (scanner.space(); scanner.at < text.length; scanner.space()) {
    const start = scanner.at
    if (!hasDoctype && !hasRoot && scanner.take('<!DOCTYPE')) {
      new DoctypeReader(entities, tags.attributeLists).read(scanner)
      hasDoctype = true
      continue
    }
    if (text[start] !== '<' || text.startsWith('<![', start)) {
      if (hasRoot) scanner.fail('there is text after the root element', 'Remove it, or move it into the root.')
      scanner.fail('there is text before the root element', 'Remove it, or check that this is an XML file.')
    }
    if (!'!?/'.includes(text[start + 1])) {
      if (hasRoot) scanner.fail('there is a second root element', 'Put one element around them all.')
      hasRoot = true
    }
    content.read(scanner, document, true)
    document.layout.push(text.slice(laidOut, start), document.lastChild!)
    laidOut = scanner.at
  }
  if (!hasRoot)
    scanner.fail(text.trim() ? 'there is no root element' : 'it is empty', 'Check that this is the right file.')
  document.layout.push(text.slice(laidOut))
}
