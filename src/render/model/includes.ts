import {realpathSync} from 'node:fs'
import {dirname, isAbsolute, join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {type Place, type Warn, XmlsmithError} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import {elementsOf} from '../../xml/order.ts'
import {parseXml} from '../../xml/parse.ts'
import {type XmlDocument, XmlElement} from '../../xml/tree.ts'
import {call, type Recursion, resultOf} from '../recursion.ts'
import {readSourceText} from './source-text.ts'
import {firstEndingAfter, type Span} from './span.ts'
import {parseTemplateXml, selectInTemplate} from './template-xpath.ts'

const XINCLUDE = 'http://www.w3.org/2001/XInclude'

/** Text put together from files. `placeOf` leads back to the file that an offset came from. */
interface Expanded {
  text: string
  placeOf: (offset: number) => Place
}

interface Reading {
  /** False lets any element called `include` count, whatever its namespace. */
  namespaceAware: boolean
  warn: Warn
  /** By real path. Undefined while the file is being read. */
  files: Map<string, Expanded | undefined>
}

/** Reads XML with each `xi:include` replaced by text, so that what is included takes on the namespaces around it. */
export function readWithIncludes(
  file: string,
  namespaceAware: boolean,
  warn: Warn,
): {document: XmlDocument; placeOf: Expanded['placeOf']} {
  const top = parseXml(readSourceText(file, warn), file, {undeclaredPrefixes: !namespaceAware})
  const reading = {namespaceAware, warn, files: new Map()}
  const {text, placeOf} = resultOf(expand(top, {start: 0, end: top.source.length}, reading))
  return {document: text === top.source ? top : parseXml(text, file, {undeclaredPrefixes: true}), placeOf}
}

function* expand(document: XmlDocument, {start, end}: Span, reading: Reading): Recursion<Expanded> {
  const own = {text: document.source, placeOf: (offset: number) => document.placeOf(offset)}
  const pieces: Expanded[] = []
  let done = start
  for (const element of elementsOf(document)) {
    if (element.localName !== 'include' || element.start < done) continue
    const counts = element.namespaceURI === XINCLUDE || (!reading.namespaceAware && element.getAttribute('href'))
    if (!counts) continue
    pieces.push(slice(own, {start: done, end: element.start}), yield* call(included(element, reading)))
    done = element.end
  }
  return concatenate([...pieces, slice(own, {start: done, end})], {file: document.file})
}

function* included(element: XmlElement, reading: Reading): Recursion<Expanded> {
  const {place} = element
  const file = pathOf(element)
  const text = readSourceText(file, reading.warn, place)
  const key = realpathSync(file)
  let whole = reading.files.get(key)
  if (!whole) {
    if (reading.files.has(key)) {
      throw new XmlsmithError('XS_INCLUDE_INVALID', `${file} includes itself.`, {place, remedy: 'Remove this include.'})
    }
    reading.files.set(key, undefined)
    const document = parseXml(text, file, {undeclaredPrefixes: true})
    whole = yield* call(expand(document, document.documentElement, reading))
    reading.files.set(key, whole)
  }
  const xpointer = element.getAttribute('xpointer')
  if (!xpointer) return whole
  const matches = selectInTemplate({source: xpointer, place}, parseTemplateXml(whole.text, file))
  const elements = matches.filter((node) => node instanceof XmlElement)
  if (elements.length === 0) {
    reading.warn({code: 'XS_NO_MATCH', message: `The xpointer ${xpointer} finds no element in ${file}.`, place})
  }
  return concatenate(
    elements.map((each) => slice(whole, each)),
    place,
  )
}

function pathOf(element: XmlElement): string {
  const href = element.getAttribute('href')?.replaceAll('\\', '/') ?? ''
  if (href.startsWith('file:///') && !/%2f|%(?![\da-f]{2})/i.test(href)) return fileURLToPath(href)
  if (href === '' || /^[a-z]{2,}:\/\//i.test(href) || element.getAttribute('parse') === 'text') {
    throw new XmlsmithError('XS_INCLUDE_INVALID', 'Only an XML file on this machine can be included.', {
      place: element.place,
      remedy: 'Give its path as href, relative to this file.',
    })
  }
  return isAbsolute(href) ? href : join(dirname(element.ownerDocument.file ?? '.'), href)
}

function slice({text, placeOf}: Expanded, {start, end}: Span): Expanded {
  return {text: text.slice(start, end), placeOf: (offset) => placeOf(start + offset)}
}

function concatenate(pieces: Expanded[], place: Place): Expanded {
  let length = 0
  const spans = pieces.map(({text}) => ({start: length, end: (length += text.length)}))
  if (length > limit('fileBytes')) throw limitExceeded('fileBytes', 'This file with its includes', place)
  return {
    text: pieces.reduce((whole, {text}) => whole + text, ''),
    placeOf(offset) {
      const at = firstEndingAfter(spans, offset)
      return pieces[at].placeOf(offset - spans[at].start)
    },
  }
}
