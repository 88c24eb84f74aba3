import {encode} from '../io/encodings.ts'
import {fitEncoding} from './fit-encoding.ts'
import {attributeMarkup, endTag, leafMarkup, startTagEnd} from './markup.ts'
import {documentOf, traverse} from './order.ts'
import type {XmlChild, XmlDocument, XmlElement, XmlText} from './tree.ts'

/** Collects text, and joins neighbouring spans of the source into one slice. */
class Output {
  readonly #parts: string[] = []
  readonly #source: string
  #start = 0
  #end = 0

  constructor(source: string) {
    this.#source = source
  }

  span(start: number, end: number): void {
    if (end <= start) return
    if (start !== this.#end) {
      this.text('')
      this.#start = start
    }
    this.#end = end
  }

  text(text: string): void {
    if (this.#end > this.#start) this.#parts.push(this.#source.slice(this.#start, this.#end))
    this.#start = this.#end
    if (text) this.#parts.push(text)
  }

  toString(): string {
    this.text('')
    return this.#parts.join('')
  }
}

/** A document or node as it is written in its place: what has not been edited is the source text itself. */
export function writeXml(node: XmlDocument | XmlChild): string {
  if (node.nodeType === 9 && !node.changed) return node.source
  const output = new Output(documentOf(node).source)
  for (const part of node.nodeType === 9 ? node.layout : [node]) {
    if (typeof part === 'string') output.text(part)
    else writeSubtree(part, output)
  }
  return output.toString()
}

/** The bytes of a document, in the encoding that it came in. */
export function writeBytes(document: XmlDocument): Buffer {
  return encode(fitEncoding(writeXml(document), document.encoding), document.encoding, document.bom)
}

function writeSubtree(top: XmlChild, output: Output): void {
  const {source, expansions} = top.ownerDocument
  const pendingText = (parent: XmlElement, after: XmlChild | null, end: number): void => {
    if (parent.textPending) output.span(after ? after.end : parent.contentStart, end)
  }
  let covered = 0
  const enter = (node: XmlChild): boolean => {
    const expansion = node.markup !== undefined && node !== top ? expansions.get(node) : undefined
    if (node !== top && covered === 0) pendingText(node.parentNode as XmlElement, node.previous, node.start)
    if (covered > 0) covered--
    else if (expansion && isIntact(expansion)) {
      output.span(node.start, node.end)
      covered = expansion.length - 1
    } else if (node.nodeType === 1 && (node.changed || node.markup !== undefined)) {
      output.text(startTag(node))
      return !isSelfClosed(node)
    } else if (node !== top && closesBrackets(node)) output.text(leafMarkup(node as XmlText).replace('>', '&gt;'))
    else if (node.markup === undefined) output.span(node.start, node.end)
    else output.text(node.markup)
    return false
  }
  const leave = (element: XmlElement): void => {
    pendingText(element, element.last, element.contentEnd)
    const tag = endTag(element)
    if (
      element.markup === undefined &&
      source.startsWith(tag, element.contentEnd) &&
      element.contentEnd < element.end
    ) {
      output.span(element.contentEnd, element.end)
    } else output.text(tag)
  }
  traverse(top, enter, leave, true)
}

/** Whether an edit has brought two texts together that may now spell `]]>`. */
function closesBrackets(node: XmlChild): boolean {
  if (node.nodeType !== 3 || node.previous?.nodeType !== 3 || !node.previous.data.endsWith(']')) return false
  return /^\]?>/.test(leafMarkup(node))
}

/** Whether the nodes from an entity still stand together, unedited, so that the reference can stand for them. */
function isIntact(nodes: readonly XmlChild[]): boolean {
  return nodes.every(
    (node, at) =>
      node.start >= 0 && !(node.nodeType === 1 && node.changed) && (at === 0 || node.previous === nodes[at - 1]),
  )
}

export function isSelfClosed(element: XmlElement): boolean {
  return !element.first && startTagEnd(element).endsWith('/>')
}

export function startTag(element: XmlElement, write = attributeMarkup): string {
  let tag = `<${element.nodeName}`
  for (const attribute of element.attributes) tag += write(attribute)
  const end = startTagEnd(element)
  return tag + (element.first && end.endsWith('/>') ? '>' : end)
}
