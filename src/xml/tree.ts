import type {Place} from '../errors.ts'
import {placeFinder} from '../io/places.ts'
import {type NodeName, XML_NAMESPACE, XMLNS_NAMESPACE} from './names.ts'
import {compareOrder, nextWithin} from './order.ts'

export type XmlChild = XmlElement | XmlText | XmlComment | XmlInstruction
export type XmlParent = XmlElement | XmlDocument
export type XmlNode = XmlDocument | XmlChild | XmlAttribute

export const NO_ATTRIBUTES: readonly XmlAttribute[] = []

/**
 * Members carry the DOM's names, so that XPath engines can walk the tree. Change it through mutate.ts alone.
 * Each class defines its own fields: V8 builds objects several times more slowly through a shared initialiser.
 */
abstract class BaseNode {
  abstract ownerDocument: XmlDocument
  /** `start` and `end` index the source text. A node from an entity has the span of the reference, a new one -1. */
  abstract start: number
  abstract end: number
  /** How the node is written, when that is not its span. For an element: the end of its start tag, such as ` />`. */
  abstract markup: string | undefined
  /** The rank in document order, kept by order.ts. */
  abstract order: number

  get place(): Place {
    return this.ownerDocument.placeOf(this.start)
  }

  /** 2 when `other` comes first and 4 when it comes later. The DOM's containment bits are not set. */
  compareDocumentPosition(this: XmlNode, other: XmlNode): number {
    return this === other ? 0 : compareOrder(this, other) > 0 ? 2 : 4
  }
}

abstract class NamedNode extends BaseNode {
  abstract qualified: NodeName

  get nodeName(): string {
    return this.qualified.nodeName
  }
  get prefix(): string | null {
    return this.qualified.prefix
  }
  get localName(): string {
    return this.qualified.localName
  }
  get namespaceURI(): string | null {
    return this.qualified.namespaceURI
  }
}

function childrenOf(parent: XmlParent): XmlChild[] {
  const nodes = []
  for (let node = parent.firstChild; node; node = node.nextSibling) nodes.push(node)
  return nodes
}

export class XmlDocument {
  readonly nodeType = 9
  readonly nodeName = '#document'
  readonly parentNode = null
  readonly previousSibling = null
  readonly nextSibling = null
  readonly source: string
  readonly file?: string
  firstChild: XmlChild | null = null
  lastChild: XmlChild | null = null
  encoding = 'utf-8'
  bom = false
  changed = false
  /** The children, and as text what stands between them: the XML declaration, the DOCTYPE and white space. */
  layout: (XmlChild | string)[] = []
  /** The nodes that came from text with entities that hold markup, by the first of them. */
  readonly expansions = new Map<XmlChild, readonly XmlChild[]>()
  /** Entities that are used but defined outside the file. Their references stand in values as they are written. */
  readonly unreadEntities = new Set<string>()
  /** For each element name, the attribute that the DTD declares as its ID. */
  readonly idAttributes = new Map<string, string>()
  order = 0
  /** Ranks up to `staleOrder` date from before the last change of structure. */
  staleOrder = 0
  lastOrder = 0
  #placeOf?: (offset: number) => Place

  constructor(source: string, file?: string) {
    this.source = source
    this.file = file
  }

  get childNodes(): XmlChild[] {
    return childrenOf(this)
  }

  get documentElement(): XmlElement {
    return this.childNodes.find((node) => node.nodeType === 1)!
  }

  get textContent(): string {
    return this.documentElement?.textContent ?? ''
  }

  compareDocumentPosition(other: XmlNode): number {
    return this === other ? 0 : 4
  }

  placeOf(offset: number): Place {
    return offset < 0 ? {file: this.file} : (this.#placeOf ??= placeFinder(this.source, this.file))(offset)
  }
}

export class XmlElement extends NamedNode {
  ownerDocument: XmlDocument
  qualified: NodeName
  parentNode: XmlParent | null = null
  previousSibling: XmlChild | null = null
  nextSibling: XmlChild | null = null
  firstChild: XmlChild | null = null
  lastChild: XmlChild | null = null
  /** In source order, namespace declarations included, then those that the DTD supplies. */
  attributes = NO_ATTRIBUTES
  start = -1
  end = -1
  /** Just past the start tag's `>`. */
  contentStart = -1
  /** At the end tag's `<`; equal to `end` for a self-closed element. */
  contentEnd = -1
  markup: string | undefined
  order = 0
  /** Whether the element, or anything in it, has been edited. */
  changed = false

  constructor(document: XmlDocument, name: NodeName) {
    super()
    this.ownerDocument = document
    this.qualified = name
  }

  get nodeType(): 1 {
    return 1
  }

  /** A new array each time, like `children`: keep it, or follow `firstChild` and `nextSibling`. */
  get childNodes(): XmlChild[] {
    return childrenOf(this)
  }

  get children(): XmlElement[] {
    const elements = []
    for (let node = this.firstChild; node; node = node.nextSibling) if (node.nodeType === 1) elements.push(node)
    return elements
  }

  get textContent(): string {
    let text = ''
    for (let node = this.firstChild; node; node = nextWithin(node, this)) if (node instanceof XmlText) text += node.data
    return text
  }

  getAttribute(name: string): string | null {
    return this.attributes.find((attribute) => attribute.nodeName === name)?.value ?? null
  }

  getAttributeNS(uri: string | null, local: string): string | null {
    return this.getAttributeNodeNS(uri, local)?.value ?? null
  }

  getAttributeNodeNS(uri: string | null, local: string): XmlAttribute | null {
    return this.attributes.find((each) => each.localName === local && each.namespaceURI === (uri || null)) ?? null
  }

  /** A null or empty prefix asks for the default namespace. */
  lookupNamespaceURI(prefix: string | null): string | null {
    if (prefix === 'xml') return XML_NAMESPACE
    let declared = this.getAttributeNS(XMLNS_NAMESPACE, prefix || 'xmlns')
    for (let above = this.parentNode; declared === null && above?.nodeType === 1; above = above.parentNode) {
      declared = above.getAttributeNS(XMLNS_NAMESPACE, prefix || 'xmlns')
    }
    return declared || null
  }
}

export class XmlAttribute extends NamedNode {
  ownerDocument: XmlDocument
  qualified: NodeName
  ownerElement: XmlElement
  value: string
  start = -1
  end = -1
  /** With the white space before it. Empty for an attribute that the DTD supplies. */
  markup: string | undefined
  order = 0

  constructor(owner: XmlElement, name: NodeName, value: string) {
    super()
    this.ownerDocument = owner.ownerDocument
    this.ownerElement = owner
    this.qualified = name
    this.value = value
  }

  get nodeType(): 2 {
    return 2
  }
  get name(): string {
    return this.qualified.nodeName
  }
  get parentNode(): null {
    return null
  }
}

abstract class LeafNode extends BaseNode {
  ownerDocument: XmlDocument
  parentNode: XmlParent | null = null
  previousSibling: XmlChild | null = null
  nextSibling: XmlChild | null = null
  start = -1
  end = -1
  markup: string | undefined
  order = 0
  /** Undefined when the data is the span itself, which spares a string for most text. */
  content: string | undefined

  constructor(document: XmlDocument, data?: string) {
    super()
    this.ownerDocument = document
    this.content = data
  }

  get data(): string {
    return this.content ?? this.ownerDocument.source.slice(this.start, this.end)
  }
}

/** Character data, or a CDATA section when `nodeType` is 4. */
export class XmlText extends LeafNode {
  nodeType: 3 | 4 = 3
}

export class XmlComment extends LeafNode {
  readonly nodeType = 8
}

export class XmlInstruction extends LeafNode {
  readonly nodeType = 7
  target = ''
}
