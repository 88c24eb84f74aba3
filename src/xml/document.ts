import type {Place} from '../errors.ts'
import {placeFinder} from '../io/places.ts'
import type {NodeName} from './names.ts'
import {childrenOf} from './order.ts'
import type {XmlChild, XmlElement, XmlNode} from './tree.ts'

export class XmlDocument {
  readonly nodeType = 9
  readonly nodeName = '#document'
  readonly parentNode = null
  readonly previousSibling = null
  readonly nextSibling = null
  readonly source: string
  readonly file?: string
  first: XmlChild | null = null
  last: XmlChild | null = null
  readonly next = null
  readonly textPending = false
  encoding = 'utf-8'
  bom = false
  changed = false
  /** Goes up with every edit. */
  revision = 0
  /** The children, and as text what stands between them: the XML declaration, the DOCTYPE and white space. */
  layout: (XmlChild | string)[] = []
  /** The nodes that came from text with entities that hold markup, by the first of them. */
  readonly expansions = new Map<XmlChild, readonly XmlChild[]>()
  /** Entities that are used but defined outside the file. Their references stand in values as they are written. */
  readonly unreadEntities = new Set<string>()
  /** For each element name, the attribute that the DTD declares as its ID. */
  readonly idAttributes = new Map<string, string>()
  /** The names that attributes without a prefix share. */
  readonly attributeNames = new Map<string, NodeName>()
  order = 0
  /** Ranks up to `staleOrder` date from before the last change of structure. */
  staleOrder = 0
  lastOrder = 0
  #placeOf?: (offset: number) => Place

  constructor(source: string, file?: string) {
    this.source = source
    this.file = file
  }

  get firstChild(): XmlChild | null {
    return this.first
  }
  get lastChild(): XmlChild | null {
    return this.last
  }
  get childNodes(): XmlChild[] {
    return childrenOf(this)
  }

  get documentElement(): XmlElement {
    let node = this.first
    while (node && node.nodeType !== 1) node = node.next
    return node!
  }

  get textContent(): string {
    return this.documentElement?.textContent ?? ''
  }

  compareDocumentPosition(other: XmlNode): number {
    return this === other ? 0 : 4
  }

  /** Plain text, with its line ends read as line feeds. */
  textAt(start: number, end: number): string {
    const text = this.source.slice(start, end)
    return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
  }

  placeOf(offset: number): Place {
    return offset < 0 ? {file: this.file} : (this.#placeOf ??= placeFinder(this.source, this.file))(offset)
  }
}
