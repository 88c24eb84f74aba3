import type {Place} from '../errors.ts'
import {XML_NAMESPACE, XMLNS_NAMESPACE} from './names.ts'

/** Members carry the DOM's names, so that XPath engines can walk the tree. `start` and `end` index the source text. */
abstract class BaseNode {
  parentNode: XmlElement | XmlDocument | null = null
  ownerDocument!: XmlDocument
  start = -1
  end = -1

  get place(): Place {
    return this.ownerDocument.placeOf(this.start)
  }
}

export type XmlChild = XmlElement | XmlText | XmlComment | XmlInstruction

export class XmlDocument {
  readonly nodeType = 9
  readonly childNodes: XmlChild[] = []
  readonly source: string
  readonly file?: string
  encoding = 'utf-8'
  bom = false
  #lineStarts?: number[]

  constructor(source: string, file?: string) {
    this.source = source
    this.file = file
  }

  get documentElement(): XmlElement {
    return this.childNodes.find((node) => node instanceof XmlElement)!
  }

  placeOf(offset: number): Place {
    const starts = (this.#lineStarts ??= [0, ...Array.from(this.source.matchAll(/\n/g), ({index}) => index + 1)])
    let [low, high] = [0, starts.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (starts[middle] <= offset) low = middle
      else high = middle - 1
    }
    return {file: this.file, line: low + 1, column: offset - starts[low] + 1}
  }
}

export class XmlElement extends BaseNode {
  readonly nodeType = 1
  nodeName = ''
  prefix: string | null = null
  localName = ''
  namespaceURI: string | null = null
  /** In source order, namespace declarations included. */
  readonly attributes: XmlAttribute[] = []
  readonly childNodes: XmlChild[] = []
  /** Just past the start tag's `>`. */
  contentStart = -1
  /** At the end tag's `<`; equal to `end` for a self-closed element. */
  contentEnd = -1

  get children(): XmlElement[] {
    return this.childNodes.filter((node) => node instanceof XmlElement)
  }

  get textContent(): string {
    return this.childNodes
      .map((node) => (node.nodeType === 1 ? node.textContent : node instanceof XmlText ? node.data : ''))
      .join('')
  }

  getAttribute(name: string): string | null {
    return this.attributes.find((attribute) => attribute.nodeName === name)?.value ?? null
  }

  getAttributeNS(uri: string | null, local: string): string | null {
    return this.attributes.find((each) => each.localName === local && each.namespaceURI === uri)?.value ?? null
  }

  /** A null or empty prefix asks for the default namespace. */
  lookupNamespaceURI(prefix: string | null): string | null {
    if (prefix === 'xml') return XML_NAMESPACE
    const declared = this.getAttributeNS(XMLNS_NAMESPACE, prefix || 'xmlns')
    if (declared !== null) return declared || null
    return this.parentNode instanceof XmlElement ? this.parentNode.lookupNamespaceURI(prefix) : null
  }
}

export class XmlAttribute extends BaseNode {
  readonly nodeType = 2
  ownerElement!: XmlElement
  nodeName = ''
  prefix: string | null = null
  localName = ''
  namespaceURI: string | null = null
  value = ''
}

/** Character data, or a CDATA section when `nodeType` is 4. */
export class XmlText extends BaseNode {
  nodeType: 3 | 4 = 3
  data = ''
}

export class XmlComment extends BaseNode {
  readonly nodeType = 8
  data = ''
}

export class XmlInstruction extends BaseNode {
  readonly nodeType = 7
  target = ''
  data = ''
}
