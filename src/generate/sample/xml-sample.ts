import {XmlsmithError} from '../../errors.ts'
import {escapeAttribute} from '../../xml/escape.ts'
import {clark, type QName, XML_NAMESPACE, XMLNS_NAMESPACE, XSI_NAMESPACE} from '../../xml/names.ts'
import {type XmlAttribute, type XmlDocument, type XmlElement, XmlText} from '../../xml/tree.ts'
import {type Spelling, XML_ATTRIBUTE, XML_TEXT, xmlSpelling} from '../plan/markup.ts'
import type {Source} from '../plan/source.ts'
import {
  type Child,
  keepingSpelling,
  NOTHING_PLAIN,
  SamplePath,
  type SampleShape,
  type SampleShapes,
  type Spell,
} from './sample-shapes.ts'

const SINGLE_QUOTED = xmlSpelling("&<>'", (text) => escapeAttribute(text, "'"))
const CDATA: Spelling = {
  ...xmlSpelling(
    '',
    (text) => `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#13;<![CDATA[')}]]>`,
  ),
  plain: NOTHING_PLAIN,
}
const TRAILING_SPACE = /(?<![ \t\r\n])[ \t\r\n]*$/

export interface XmlLayout {
  /** Indent afresh, or take the indentation out. Absent: keep the sample's. */
  pretty?: boolean
  /** Replaces the encoding in the XML declaration. */
  encoding?: string
  namespaces?: Record<string, string>
}

interface Pending {
  element: XmlElement
  shape: SampleShape
  path: SamplePath
  depth: number
  /** The white space before it. */
  lead: string
  /** White space in it is part of some text. */
  preserve: boolean
}

/** The shapes of an XML sample. Where no rule applies, they write its very text. */
export function xmlSample(document: XmlDocument, shapes: SampleShapes, layout: XmlLayout): Source {
  return new XmlSample(document, shapes, layout).source()
}

class XmlSample {
  readonly #document: XmlDocument
  readonly #shapes: SampleShapes
  readonly #layout: XmlLayout
  readonly #queue: Pending[] = []
  readonly #prefixes = new Map<string, string>()
  readonly #names = new Map<string, QName>()

  constructor(document: XmlDocument, shapes: SampleShapes, layout: XmlLayout) {
    this.#document = document
    this.#shapes = shapes
    this.#layout = layout
    for (const binding of Object.entries({xml: XML_NAMESPACE, ...layout.namespaces})) this.#prefixes.set(...binding)
  }

  source(): Source {
    const root = this.#document.documentElement
    const epilogue = this.#text(root.end)
    const open = this.#declaring(this.#text(0, root.start))
    const top = this.#shapes.node(
      'document',
      {uri: '', local: ''},
      this.#shapes.spelled({open, close: epilogue, empty: epilogue}),
    )
    const path = new SamplePath()
    this.#shapes.fill(top, path, [{shape: this.#enqueue(root, {path, depth: -1, preserve: false}, '')}])
    for (const pending of this.#queue) this.#element(pending)
    return this.#shapes.source(top, resolverOf(this.#prefixes))
  }

  #text(start: number, end?: number): string {
    return this.#document.source.slice(start, end)
  }

  #declaring(prologue: string): string {
    const {encoding} = this.#layout
    if (encoding === undefined) return prologue
    const version = /^<\?xml\s+version\s*=\s*(["'])[^"']*\1(\s+encoding\s*=\s*(["'])[^"']*\3)?/
    if (!version.test(prologue)) return `<?xml version="1.0" encoding="${encoding}"?>\n${prologue}`
    return prologue.replace(
      version,
      (all, _, old = '') => `${all.slice(0, all.length - String(old).length)} encoding="${encoding}"`,
    )
  }

  #enqueue(element: XmlElement, parent: Pick<Pending, 'path' | 'depth' | 'preserve'>, lead: string): SampleShape {
    const shape = this.#shapes.node('element', this.#nameOf(element))
    const preserve = parent.preserve || element.getAttributeNS(XML_NAMESPACE, 'space') === 'preserve'
    this.#queue.push({element, shape, path: parent.path.child(shape), depth: parent.depth + 1, lead, preserve})
    return shape
  }

  #element(pending: Pending): void {
    const {element, shape, path, lead} = pending
    // Attributes that the DTD supplies are not in the text, and stay out of it.
    const attributes = element.attributes.filter(({markup}) => markup !== '')
    const nameEnd = element.start + 1 + element.nodeName.length
    const children = attributes.map((each, at) => ({
      shape: this.#attribute(each, attributes[at - 1]?.end ?? nameEnd, path),
    }))
    const tagEnd = this.#text(attributes.at(-1)?.end ?? nameEnd, element.contentStart)
    const selfClosed = tagEnd.endsWith('/>')
    const start = selfClosed ? '>' : tagEnd
    const endTag = selfClosed ? `</${element.nodeName}>` : this.#text(element.contentEnd, element.end)
    const texts = {open: `${lead}<${element.nodeName}`, start, nil: `${nilAttribute(element)}/>`}

    const elements = element.children
    if (elements.length > 0) {
      const {inner, trail} = this.#children(pending, elements)
      this.#shapes.fill(shape, path, [...children, ...inner])
      const all = {...texts, end: endTag, close: trail + endTag, empty: start + trail + endTag}
      shape.spell = this.#shapes.spelled(all, undefined, {empty: start + endTag})
      return
    }
    const {before, own, written, after, spelling} = this.#field(element)
    shape.value = this.#shapes.value(own, path)
    this.#shapes.fill(shape, path, children)
    const empty = selfClosed ? tagEnd : start + before + (own === '' ? written : '') + after + endTag
    shape.spell = this.#shapes.spelled({...texts, start: start + before, end: after + endTag, empty}, spelling)
  }

  /** The value of an element without child elements, and the comments and padding around it. */
  #field(element: XmlElement) {
    const nodes = element.childNodes
    const inCdata = nodes.some(({nodeType}) => nodeType === 4)
    const padded = inCdata || nodes.some((node) => !(node instanceof XmlText))
    const isValue = (node: (typeof nodes)[number]) =>
      node.nodeType === 4 || (node.nodeType === 3 && (!padded || node.data.trim() !== ''))
    const core = nodes.slice(Math.max(0, nodes.findIndex(isValue)), nodes.findLastIndex(isValue) + 1)
    const [from, to] = core.length > 0 ? [core[0].start, core.at(-1)!.end] : [element.contentEnd, element.contentEnd]
    const own = core.map((node) => (node instanceof XmlText ? node.data : '')).join('')
    const written = this.#text(from, to)
    const asides = core.map((node) => (node instanceof XmlText ? '' : this.#text(node.start, node.end))).join('')
    const base = inCdata ? CDATA : XML_TEXT
    const spelling =
      asides === '' ? base : {plain: NOTHING_PLAIN, escape: (value: string) => base.escape(value) + asides}
    const [before, after] = [this.#text(element.contentStart, from), this.#text(to, element.contentEnd)]
    return {before, own, written, after, spelling: keepingSpelling(own, written, spelling)}
  }

  #children(pending: Pending, elements: XmlElement[]): {inner: Child[]; trail: string} {
    const {element, depth} = pending
    const mixed = element.childNodes.some(
      (node) => node.nodeType === 4 || (node.nodeType === 3 && node.data.trim() !== ''),
    )
    const preserve = pending.preserve || mixed
    const {pretty} = this.#layout
    const indent = (space: string, levels: number): string =>
      preserve || pretty === undefined ? space : pretty ? `\n${'  '.repeat(levels)}` : ''

    const inner: Child[] = []
    /** Keeps what stands in a gap, and returns the white space at its end, which goes with what follows. */
    const gap = (start: number, end: number): string => {
      const text = this.#text(start, end)
      const space = TRAILING_SPACE.exec(text)![0]
      const kept = text
        .slice(0, text.length - space.length)
        .replace(/^[ \t\r\n]*(?=.)/s, (lead) => indent(lead, depth + 1))
      if (kept !== '') inner.push({shape: this.#shapes.literal({open: kept})})
      return space
    }
    let at = element.contentStart
    for (const child of elements) {
      if (this.#text(child.start, child.start + 1) !== '<') {
        throw new XmlsmithError(
          'XS_SAMPLE_UNSUPPORTED',
          'An entity of this sample holds elements, which rules could not reach.',
          {
            place: child.place,
            remedy: 'Write the elements in place of the reference.',
          },
        )
      }
      const lead = indent(gap(at, child.start), depth + 1)
      inner.push({shape: this.#enqueue(child, {...pending, preserve}, lead), growable: true})
      at = child.end
    }
    return {inner, trail: indent(gap(at, element.contentEnd), depth)}
  }

  #attribute(attribute: XmlAttribute, from: number, owner: SamplePath): SampleShape {
    const text = this.#text(from, attribute.end)
    const quote = text.at(-1)!
    const open = text.slice(0, text.indexOf(quote) + 1)
    const declaration = attribute.namespaceURI === XMLNS_NAMESPACE
    if (declaration && !this.#prefixes.has(attribute.localName))
      this.#prefixes.set(attribute.localName, attribute.value)

    const base = quote === '"' ? XML_ATTRIBUTE : SINGLE_QUOTED
    const spelling = keepingSpelling(attribute.value, text.slice(open.length, -1), base)
    const spell = this.#shapes.spelled({open, end: quote}, spelling)
    const isNil = attribute.namespaceURI === XSI_NAMESPACE && attribute.localName === 'nil'
    const shape = this.#shapes.node('attribute', this.#nameOf(attribute), isNil ? unlessOverruled(spell) : spell)
    shape.value = this.#shapes.value(attribute.value, owner.child(shape))
    if (declaration) shape.unreachable = true
    return shape
  }

  #nameOf({namespaceURI, localName}: XmlElement | XmlAttribute): QName {
    const name = {uri: namespaceURI ?? '', local: localName}
    const key = clark(name)
    if (!this.#names.has(key)) this.#names.set(key, name)
    return this.#names.get(key)!
  }
}

/** A rule on the element decides whether it is nil. */
function unlessOverruled(spell: Spell): Spell {
  return (plan) => (plan.parent!.rule ? {spelling: {plain: NOTHING_PLAIN, escape: () => ''}} : spell(plan))
}

/** Made out here, so that it does not keep the parsed document alive. */
function resolverOf(prefixes: Map<string, string>): Source['resolvePrefix'] {
  return (prefix) => prefixes.get(prefix)
}

function nilAttribute(element: XmlElement): string {
  const bound = element.lookupNamespaceURI('xsi')
  if (bound === XSI_NAMESPACE) return ' xsi:nil="true"'
  const prefix = bound === null ? 'xsi' : 'xsi1'
  return ` xmlns:${prefix}="${XSI_NAMESPACE}" ${prefix}:nil="true"`
}
