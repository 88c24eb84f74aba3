import type {Place} from '../errors.ts'
import type {XmlDocument} from './document.ts'
import {type NodeName, XML_NAMESPACE, XMLNS_NAMESPACE} from './names.ts'
import {childrenOf, compareOrder, nextWithin} from './order.ts'
import {buildAttributes, buildText} from './pending.ts'

export {XmlDocument} from './document.ts'

export type XmlChild = XmlElement | XmlText | XmlComment | XmlInstruction
export type XmlParent = XmlElement | XmlDocument
export type XmlNode = XmlDocument | XmlChild | XmlAttribute

const NO_ATTRIBUTES: readonly XmlAttribute[] = []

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

abstract class ChildNode extends BaseNode {
  abstract parentNode: XmlParent | null
  /** Like `first` and `last`, these pass over text that has no node yet, which suits a search for elements. */
  abstract previous: XmlChild | null
  abstract next: XmlChild | null

  get previousSibling(): XmlChild | null {
    if (this.parentNode?.textPending) buildText(this.parentNode)
    return this.previous
  }
  get nextSibling(): XmlChild | null {
    if (this.parentNode?.textPending) buildText(this.parentNode)
    return this.next
  }
}

export class XmlElement extends ChildNode {
  ownerDocument: XmlDocument
  qualified: NodeName
  parentNode: XmlParent | null = null
  previous: XmlChild | null = null
  next: XmlChild | null = null
  first: XmlChild | null = null
  last: XmlChild | null = null
  /** Whether plain text lies between the children that have nodes. See pending.ts. */
  textPending = false
  /** Undefined while the attributes have no nodes yet. See pending.ts. */
  builtAttributes: readonly XmlAttribute[] | undefined = NO_ATTRIBUTES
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

  /** In source order, namespace declarations included, then those that the DTD supplies. */
  get attributes(): readonly XmlAttribute[] {
    return (this.builtAttributes ??= buildAttributes(this))
  }
  set attributes(attributes) {
    this.builtAttributes = attributes
  }

  get firstChild(): XmlChild | null {
    if (this.textPending) buildText(this)
    return this.first
  }
  get lastChild(): XmlChild | null {
    if (this.textPending) buildText(this)
    return this.last
  }

  /** A new array each time, like `children`: keep it, or follow `firstChild` and `nextSibling`. */
  get childNodes(): XmlChild[] {
    return childrenOf(this)
  }

  get children(): XmlElement[] {
    const elements = []
    for (let node = this.first; node; node = node.next) if (node.nodeType === 1) elements.push(node)
    return elements
  }

  get textContent(): string {
    if (this.textPending && !this.first) return this.ownerDocument.textAt(this.contentStart, this.contentEnd)
    let text = ''
    for (let node = this.firstChild; node; node = nextWithin(node, this)) if (node instanceof XmlText) text += node.data
    return text
  }

  getAttribute(name: string): string | null {
    const {attributes} = this
    for (let at = 0; at < attributes.length; at++)
      if (attributes[at].qualified.nodeName === name) return attributes[at].value
    return null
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

export class XmlAttribute extends BaseNode {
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
  get name(): string {
    return this.qualified.nodeName
  }
  get parentNode(): null {
    return null
  }
}

abstract class LeafNode extends ChildNode {
  ownerDocument: XmlDocument
  parentNode: XmlParent | null = null
  previous: XmlChild | null = null
  next: XmlChild | null = null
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
    return this.content ?? this.ownerDocument.textAt(this.start, this.end)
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
