import {escapeAttribute} from '../../xml/escape.ts'
import {XML_NAMESPACE, XSD_NAMESPACE} from '../../xml/names.ts'
import {parseXml} from '../../xml/parse.ts'
import type {XmlDocument, XmlElement} from '../../xml/tree.ts'
import {XML_NAMESPACE_SCHEMA} from '../../xsd/documents/xml-namespace.ts'
import type {SchemaDocument} from '../../xsd/model.ts'
import {type Cuts, excerptFor, isWrittenOut} from './excerpt.ts'

/** What libxml2 is given to read, by URL. Except in an excerpt, a text keeps the line numbers of the file at `location`. */
export type SchemaTexts = Map<string, {text: string; location?: string}>

export const ENTRY_URL = 'xmlsmith:/entry'
/** An element of any type, which the entry declares. */
export const STAND_IN = {uri: ENTRY_URL, local: 'any'}
const XML_URL = 'xmlsmith:/xml'

interface Edit {
  start: number
  end: number
  text: string
}

interface Unit extends SchemaDocument {
  url: string
  root: XmlElement
}

/**
 * The files that our loader read, rewired so that libxml2 has nothing left to resolve. It reads only the first file
 * imported for a namespace, so the entry imports one made-up file for each namespace, which includes the real ones.
 * With `only`, they are an excerpt that serves for that one document.
 */
export function schemaTexts(documents: SchemaDocument[], only?: XmlDocument): SchemaTexts {
  const units = documents.map((document, index): Unit => {
    const {documentElement: root} = document.parsed ?? parseXml(document.text, document.location)
    return {...document, url: `xmlsmith:/${index}`, root}
  })
  const urls = new Map(units.map(({location, url}) => [location, url]))
  const targetOf = ({references}: Unit, link: XmlElement): string | undefined => {
    return urls.get(references.get(link.getAttribute('schemaLocation') ?? '') ?? '')
  }
  const targets = (kind: string): Set<string | undefined> =>
    new Set(units.flatMap((unit) => linksOf(unit.root, kind).map((link) => targetOf(unit, link))))
  const [included, imported, redefined] = ['include', 'import', 'redefine'].map(targets)

  const roots = units.map(({root}) => root)
  // Annotations are most of a schema such as UBL, and libxml2 would parse them all.
  const cuts: Cuts = only ? excerptFor(only, roots) : new Map(roots.flatMap(annotationsIn).map((each) => [each, '']))
  const cutsByFile = new Map(roots.map(({ownerDocument}) => [ownerDocument, [] as Edit[]]))
  for (const [{ownerDocument, start, end}, text] of cuts) cutsByFile.get(ownerDocument)!.push({start, end, text})

  const texts: SchemaTexts = new Map()
  const contents = new Map<string, string>()
  for (const unit of units) {
    const {url, root, location} = unit
    const namespace = namespaceOf(root)
    const edits = [...rewiring(root, (link) => targetOf(unit, link)), ...cutsByFile.get(root.ownerDocument)!]
    texts.set(url, {text: edited(root, edits, !only), location})
    if (unit === units[0] || (!redefined.has(url) && (imported.has(url) || !included.has(url)))) {
      contents.set(namespace, `${contents.get(namespace) ?? ''}<include schemaLocation="${url}"/>`)
    }
  }
  if (!contents.has(XML_NAMESPACE)) {
    texts.set(XML_URL, {text: XML_NAMESPACE_SCHEMA})
    contents.set(XML_NAMESPACE, `<include schemaLocation="${XML_URL}"/>`)
  }

  const imports = [...contents].map(([namespace, content], index) => {
    const url = `xmlsmith:/namespace-${index}`
    texts.set(url, {text: schemaOf(namespace, content)})
    return `<import${optional('namespace', namespace)} schemaLocation="${url}"/>`
  })
  return texts.set(ENTRY_URL, {
    text: schemaOf(STAND_IN.uri, `${imports.join('')}<element name="${STAND_IN.local}" nillable="true"/>`),
  })
}

function rewiring(root: XmlElement, targetOf: (link: XmlElement) => string | undefined): Edit[] {
  const edits = linksOf(root, 'import', 'include', 'redefine').flatMap((link): Edit[] => {
    const location = link.attributes.find(({nodeName}) => nodeName === 'schemaLocation')
    if (!location) return []
    const target = targetOf(link)
    const {start, end} = link.localName === 'import' || target ? location : link
    return [{start, end, text: link.localName !== 'import' && target ? `schemaLocation="${target}"` : ''}]
  })
  if (root.contentStart >= root.contentEnd || namespaceOf(root) === XML_NAMESPACE) return edits
  const text = `<import xmlns="${XSD_NAMESPACE}" namespace="${XML_NAMESPACE}"/>`
  return [{start: root.contentStart, end: root.contentStart, text}, ...edits]
}

function edited(root: XmlElement, edits: Edit[], keepLines: boolean): string {
  const {source} = root.ownerDocument
  const lineEnds = (start: number, end: number): string => {
    const part = source.slice(start, end)
    let count = 0
    for (let at = part.indexOf('\n'); at >= 0; at = part.indexOf('\n', at + 1)) count++
    return '\n'.repeat(count)
  }
  let result = source.slice(0, root.start).replace(/^<\?xml\s[^>]*>/, (declaration) => lineEnds(0, declaration.length))
  let copied = root.start
  for (const {start, end, text} of edits.sort((a, b) => a.start - b.start)) {
    if (start < copied) continue
    result += source.slice(copied, start) + text + (keepLines ? lineEnds(start, end) : '')
    copied = end
  }
  return withShortAxes(result + source.slice(copied, root.end))
}

/** In the path of a key, libxml2 misreads `child::` and says nothing. */
function withShortAxes(text: string): string {
  return text.replace(/\sxpath\s*=\s*("[^"]*"|'[^']*')/g, (path) =>
    path.replace(/\bchild *::/g, '').replace(/\battribute *::/g, '@'),
  )
}

/** Those that stand in the text itself, and not in an entity. */
function annotationsIn(root: XmlElement): XmlElement[] {
  const [annotations, pending] = [[] as XmlElement[], [root]]
  for (const element of pending) {
    if (!isWrittenOut(element)) continue
    if (element.localName === 'annotation' && element.namespaceURI === XSD_NAMESPACE) annotations.push(element)
    else for (const child of element.children) pending.push(child)
  }
  return annotations
}

function linksOf(root: XmlElement, ...kinds: string[]): XmlElement[] {
  return root.children.filter((child) => child.namespaceURI === XSD_NAMESPACE && kinds.includes(child.localName))
}

const namespaceOf = (root: XmlElement): string => root.getAttribute('targetNamespace')?.trim() ?? ''
const optional = (name: string, value: string): string => (value ? ` ${name}="${escapeAttribute(value)}"` : '')
const schemaOf = (namespace: string, content: string): string =>
  `<schema xmlns="${XSD_NAMESPACE}"${optional('targetNamespace', namespace)}>${content}</schema>`
