// Most text is indentation, and most attributes go unread. Nodes for them would be two thirds of the tree, and
// collecting garbage the largest cost of an edit. So the parser only checks plain ones, and they are built when asked for.
import {nodeNameOf} from './names.ts'
import {link} from './order.ts'
import {isSpace} from './parser/scanner.ts'
import {XmlAttribute, type XmlElement, XmlText} from './tree.ts'

/** The text lies in the gaps between the children that have nodes. */
export function buildText(parent: XmlElement): void {
  parent.textPending = false
  for (let [start, node] = [parent.contentStart, parent.first]; ; node = node.next) {
    const end = node ? node.start : parent.contentEnd
    if (end > start) {
      const text = new XmlText(parent.ownerDocument)
      text.start = start
      text.end = end
      link(parent, text, node)
    }
    if (!node) return
    start = node.end
  }
}

/** The parser has seen that each is `name="value"`, with no prefix and no reference. */
export function buildAttributes(element: XmlElement): XmlAttribute[] {
  const {source, attributeNames} = element.ownerDocument
  const attributes = []
  let at = element.start
  while (!isSpace(source.charCodeAt(at))) at++
  for (;;) {
    while (isSpace(source.charCodeAt(at))) at++
    if (source[at] === '>' || source[at] === '/') return attributes.slice()
    const equals = source.indexOf('=', at)
    const close = source.indexOf(source[equals + 1], equals + 2)
    const written = source.slice(at, equals)
    let name = attributeNames.get(written)
    if (!name) attributeNames.set(written, (name = nodeNameOf(written, null)))
    const attribute = new XmlAttribute(element, name, source.slice(equals + 2, close))
    attribute.start = at
    attribute.end = at = close + 1
    attributes.push(attribute)
  }
}
