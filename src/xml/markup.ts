import {escapeAttribute, escapeText} from './escape.ts'
import {nextWithin} from './order.ts'
import {isSpace} from './parser/scanner.ts'
import type {XmlAttribute, XmlChild, XmlElement} from './tree.ts'

/** A reference that means something only where its DTD is. */
const OWN_ENTITY = /&(?!#|(?:amp|lt|gt|quot|apos);)/

function spaceBefore(source: string, at: number): number {
  while (isSpace(source.charCodeAt(at - 1))) at--
  return at
}

/** An attribute as it is written, with the white space before it. */
export function attributeMarkup(attribute: XmlAttribute, source = attribute.ownerDocument.source): string {
  return attribute.markup ?? source.slice(spaceBefore(source, attribute.start), attribute.end)
}

/** What follows the last attribute of a start tag: `>`, `/>`, ` />`... */
export function startTagEnd(element: XmlElement, source = element.ownerDocument.source): string {
  if (element.markup !== undefined) return element.markup
  const {contentStart, end} = element
  return source.slice(spaceBefore(source, contentStart - (contentStart === end ? 2 : 1)), contentStart)
}

export function endTag(element: XmlElement): string {
  const {source} = element.ownerDocument
  const written = element.markup === undefined && element.contentEnd < element.end
  return `</${element.nodeName}${written ? source.slice(spaceBefore(source, element.end - 1), element.end) : '>'}`
}

export function leafMarkup(node: Exclude<XmlChild, XmlElement>, source = node.ownerDocument.source): string {
  return node.markup ?? source.slice(node.start, node.end)
}

/** An attribute as any document can hold it: without references to the DTD, and written out if the DTD supplied it. */
export function portableAttribute(attribute: XmlAttribute): string {
  const markup = attributeMarkup(attribute)
  return markup && !OWN_ENTITY.test(markup) ? markup : ` ${attribute.nodeName}="${escapeAttribute(attribute.value)}"`
}

export function portableLeaf(node: Exclude<XmlChild, XmlElement>): string {
  const markup = leafMarkup(node)
  return node.nodeType === 3 && OWN_ENTITY.test(markup) ? escapeText(node.data) : markup
}

/** Makes a subtree that was parsed from `source` carry its own markup, and places it all at `offset`. */
export function detachFromSource(top: XmlChild, source: string, offset: number): void {
  for (let node: XmlChild | null = top; node; node = nextWithin(node, top)) {
    if (node.nodeType === 1) {
      for (const attribute of node.attributes) {
        attribute.markup = attributeMarkup(attribute, source)
        attribute.start = attribute.end = offset
      }
      node.markup = startTagEnd(node, source)
      node.contentStart = node.contentEnd = offset
    } else node.markup = leafMarkup(node, source)
    node.start = node.end = offset
  }
}
