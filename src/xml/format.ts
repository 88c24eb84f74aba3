import {attributeMarkup} from './markup.ts'
import {traverse} from './order.ts'
import {holdsOnlyMarkup, isBlank, lineEndOf} from './style.ts'
import type {XmlChild, XmlDocument, XmlElement} from './tree.ts'
import {isSelfClosed, startTag, writeXml} from './write.ts'

const onOneLine = (element: XmlElement): string =>
  startTag(element, (attribute) => attributeMarkup(attribute).replace(/^\s+/, ' ')).replace(/\s*\n\s*(\/?>)$/, '$1')

/** Lays markup out afresh, by `indent` spaces a level, or on one line for 0. Whatever holds text stays as it is. */
export function formatXml(top: XmlDocument | XmlChild, indent = 2): string {
  if (top.nodeType === 9) {
    const parts = top.layout.map((part) => (typeof part === 'string' ? part.trim() : formatXml(part, indent)))
    return [...parts.filter(Boolean), ''].join(lineEndOf(top))
  }
  const {expansions} = top.ownerDocument
  const lineEnd = indent > 0 ? lineEndOf(top.ownerDocument) : ''
  let [text, depth] = ['', 0]
  const newLine = (): string => (text ? lineEnd + ' '.repeat(indent * depth) : '')
  const enter = (node: XmlChild): boolean => {
    if (node !== top && isBlank(node)) return false
    const opens = node.nodeType === 1 && holdsOnlyMarkup(node) && !node.childNodes.some((each) => expansions.has(each))
    text += newLine() + (opens || (node.nodeType === 1 && isSelfClosed(node)) ? onOneLine(node) : writeXml(node))
    if (opens) depth++
    return opens
  }
  traverse(top, enter, ({nodeName}) => {
    depth--
    text += `${newLine()}</${nodeName}>`
  })
  return text
}
