import {attributeMarkup} from '../markup.ts'
import {createText, insertBefore, removeNode, setMarkup} from '../mutate.ts'
import {holdsOnlyMarkup, indentGivenBy, indentOf, indentUnitOf, isBlank, preservesSpace} from '../style.ts'
import type {XmlChild, XmlElement, XmlParent, XmlText} from '../tree.ts'

/** Where a node goes, and the line breaks that go with it. */
export interface Slot {
  parent: XmlParent
  next: XmlChild | null
  /** The indentation of the node's line, if it gets one of its own. */
  indent?: string
  /** Instead of a line break before the node, one after it, which takes the place of the one before `next`. */
  breakAfter?: boolean
  /** The indentation of the parent's end tag, when that needs a line of its own too. */
  closing?: string
}

/** Enough for the comments and short siblings that share a line, and keeps documents of one line linear. */
const NEAR = 8

const endsLine = (node: XmlChild | null): boolean => isBlank(node) && (node as XmlText).data.includes('\n')

export function slotBefore(node: XmlChild): Slot {
  const parent = node.parentNode!
  const indent = preservesSpace(parent) ? undefined : indentGivenBy(node.previousSibling)
  return {parent, next: node, indent, breakAfter: true}
}

/** A comment that ends the line of `node` is about it, and stays beside it. */
export function slotAfter(node: XmlChild): Slot {
  const parent = node.parentNode!
  const indent = preservesSpace(parent) ? undefined : indentGivenBy(node.previousSibling)
  let next = node.nextSibling
  if (isBlank(next) && !endsLine(next)) next = next!.nextSibling
  if (next?.nodeType === 8) next = next.nextSibling
  const lineEnds = next === null || endsLine(next)
  return indent !== undefined && lineEnds ? {parent, next, indent} : {parent, next: node.nextSibling}
}

export function slotAtStart(parent: XmlElement): Slot {
  const first = parent.firstChild
  if (!first || (endsLine(first) && !first.nextSibling)) return slotAtEnd(parent)
  return endsLine(first) ? slotBefore(first.nextSibling!) : {parent, next: first}
}

export function slotAtEnd(parent: XmlElement): Slot {
  const last = parent.lastChild
  if (preservesSpace(parent)) return {parent, next: null}
  const unit = indentUnitOf(parent.ownerDocument)
  if (!last) {
    const closing = indentOf(parent)
    return unit === undefined || closing === undefined
      ? {parent, next: null}
      : {parent, next: null, indent: closing + unit, closing}
  }
  if (!endsLine(last)) return slotAfter(last)
  let indent: string | undefined
  for (let [node, steps] = [last.previousSibling, 0]; node && indent === undefined && steps < NEAR; steps++) {
    indent = indentOf(node)
    node = node.previousSibling
  }
  return {parent, next: last, indent: indent ?? indentGivenBy(last)! + (unit ?? '  ')}
}

/** Puts nodes in a slot, each on its own line if the slot has lines. */
export function fill({parent, next, indent, breakAfter, closing}: Slot, nodes: XmlChild[]): void {
  const lineBreak = (to: string): void => insertBefore(parent, createText(nodes[0].ownerDocument, `\n${to}`), next)
  for (const node of nodes) {
    if (indent !== undefined && !breakAfter) lineBreak(indent)
    insertBefore(parent, node, next)
    if (indent !== undefined && breakAfter) lineBreak(indent)
  }
  if (closing !== undefined && nodes.length > 0) lineBreak(closing)
}

/** Removes a node, and its line if nothing else stands on it. */
export function removeWithLine(node: XmlChild): void {
  const {parentNode: parent, previousSibling: before, nextSibling: after} = node
  removeNode(node)
  if (node.nodeType === 3 || node.nodeType === 4 || !endsLine(before) || !endsLine(after)) return
  if (preservesSpace(parent)) return
  const [above, below] = [(before as XmlText).data, (after as XmlText).data]
  // The blank lines above stay, and the spaces that ended this line go.
  const replace = (old: XmlChild, data: string): void => {
    if (data) insertBefore(parent!, createText(node.ownerDocument, data), old)
    removeNode(old)
  }
  replace(before!, above.slice(0, above.lastIndexOf('\n')))
  if (below[0] !== '\n') replace(after!, below.slice(below.indexOf('\n')))
}

/** Shifts the lines of a subtree from one indentation to another. Text, and white space beside text, stay. */
export function reindent(top: XmlChild, from: string | undefined, to: string | undefined): void {
  if (top.nodeType !== 1 || from === undefined || to === undefined || from === to) return
  const shift = (text: string): string => text.replace(new RegExp(`\\n${from}(?!\\r?\\n)`, 'g'), `\n${to}`)
  const elements = [top]
  for (const element of elements) {
    for (const attribute of element.attributes) {
      setMarkup(attribute, attributeMarkup(attribute).replace(/^\s+/, shift))
    }
    if (!holdsOnlyMarkup(element)) continue
    for (const child of element.childNodes) {
      if (child.nodeType === 1) elements.push(child)
      if (child.nodeType !== 3 || shift(child.data) === child.data) continue
      insertBefore(element, createText(top.ownerDocument, shift(child.data)), child)
      removeNode(child)
    }
  }
}
