import {cloneNode, removeAttributes, removeNode} from '../mutate.ts'
import {isDeclaration, namespacesInScope} from '../namespaces.ts'
import {documentOf, parentOf} from '../order.ts'
import {holdsOnlyMarkup, indentOf, indentUnitOf, isBlank, lineEndOf, preservesSpace} from '../style.ts'
import {type XmlChild, XmlDocument, type XmlElement, type XmlNode, XmlText} from '../tree.ts'
import {type Content, copiesOf, type Piece, pieceOf} from './content.ts'
import {checkUnused, keepBindings} from './declarations.ts'
import {
  fill,
  reindent,
  removeWithLine,
  type Slot,
  slotAfter,
  slotAtEnd,
  slotAtStart,
  slotBefore,
} from './indentation.ts'
import {setAttribute} from './naming.ts'
import {asElement, cannot, describeNode, isAttribute, refusal} from './refusal.ts'

export type Position = 'before' | 'after' | 'first' | 'last'

const ONE_ROOT = 'A document has exactly one root element, and no text beside it.'

const isRoot = (node: XmlNode): boolean => node.nodeType === 1 && node.parentNode?.nodeType === 9
const hasText = (pieces: Piece[]): boolean => pieces.some(({node}) => node instanceof XmlText)

export function asChild(node: XmlNode, action: string): XmlChild {
  if (node.nodeType === 9 || node.nodeType === 2) throw cannot(action, node)
  return node
}

function asPlaced(node: XmlNode, action: string): XmlChild {
  if (asChild(node, action).parentNode) return node as XmlChild
  throw cannot(action, node, 'It has been removed from its document.')
}

/** Text is put exactly where it is asked for, and so is whatever comes with it. */
function slotFor(position: Position, target: XmlChild, exact: boolean): Slot {
  if (position === 'before') return exact ? {parent: target.parentNode!, next: target} : slotBefore(target)
  if (position === 'after') return exact ? {parent: target.parentNode!, next: target.nextSibling} : slotAfter(target)
  const parent = target as XmlElement
  if (exact) return {parent, next: position === 'first' ? parent.firstChild : null}
  return position === 'first' ? slotAtStart(parent) : slotAtEnd(parent)
}

function put(pieces: Piece[], slot: Slot): XmlChild[] {
  const nodes = pieces.map(({node}) => node)
  const now = namespacesInScope(slot.parent)
  fill(slot, nodes)
  for (const {node, scope, indent} of pieces) {
    reindent(node, indent, slot.parent.nodeType === 9 ? '' : slot.indent)
    keepBindings(node, scope, now)
  }
  return nodes
}

/** Adds content in or beside `target`, with its neighbours' indentation and the declarations that it needs. */
export function insert(content: Content, position: Position, target: XmlNode): XmlChild[] {
  const beside = position === 'before' || position === 'after'
  const anchor = beside ? asPlaced(target, `insert ${position}`) : asElement(target, 'add children to')
  const parent = beside ? anchor.parentNode! : (anchor as XmlElement)
  const pieces = content(parent)
  if (parent.nodeType === 9 && (hasText(pieces) || pieces.some(({node}) => node.nodeType === 1))) {
    throw cannot(`insert this ${position}`, target, ONE_ROOT)
  }
  return put(pieces, slotFor(position, anchor, hasText(pieces) || anchor instanceof XmlText))
}

export function remove(nodes: XmlNode[]): void {
  for (const node of nodes) {
    if (isRoot(node)) throw cannot('delete the root element', node, ONE_ROOT)
    if (node.nodeType === 9 || (node.nodeType === 2 && !isAttribute(node))) throw cannot('delete', node)
    if (node.nodeType === 2 && isDeclaration(node)) checkUnused(node)
  }
  // Text goes first, or a line that is tidied away could take the place of text that is selected too.
  for (const node of nodes) if (node instanceof XmlText) removeNode(node)
  for (const node of nodes) if (node.nodeType !== 2) removeWithLine(node as XmlChild)
  removeAttributes(nodes.filter(isAttribute))
}

/** Appends copies of nodes, and sets copies of attributes. */
export function copy(nodes: XmlNode[], target: XmlNode): void {
  const element = asElement(target, 'copy into')
  const pieces = nodes.filter((node) => !isAttribute(node)).map((node) => pieceOf(asChild(node, 'copy')))
  insert(copiesOf(pieces), 'last', element)
  for (const {qualified, value} of nodes.filter(isAttribute)) setAttribute(element, qualified, value)
}

export function move(nodes: XmlNode[], target: XmlNode): void {
  const element = asElement(target, 'move into')
  const moving = new Set(nodes)
  const stranger = nodes.find((node) => documentOf(node) !== element.ownerDocument)
  if (stranger) throw cannot('move', stranger, 'It is in another document. Append a copy, and remove it there.')
  for (let above: XmlNode | null = element; above; above = parentOf(above)) {
    if (!moving.has(above)) continue
    throw refusal(`Cannot move ${describeNode(above)} into itself.`, 'Choose a target outside what is moved.', above)
  }
  const children = nodes.filter((node) => !isAttribute(node)).map((node) => asChild(node, 'move'))
  const pieces = children.map(pieceOf)
  remove(nodes)
  insert(() => pieces, 'last', element)
  for (const {qualified, value} of nodes.filter(isAttribute)) setAttribute(element, qualified, value)
}

export function replace(target: XmlNode, content: Content): XmlChild[] {
  const node = asPlaced(target, 'replace')
  const parent = node.parentNode!
  const pieces = content(parent)
  const elements = pieces.filter((piece) => piece.node.nodeType === 1).length
  if (parent.nodeType === 9 && (hasText(pieces) || elements !== Number(isRoot(node)))) {
    throw cannot('put this in place of', node, ONE_ROOT)
  }
  const slot = slotFor('before', node, hasText(pieces))
  const nodes = put(pieces, slot)
  if (nodes.length === 0) removeWithLine(node)
  else if (slot.indent !== undefined) removeNode(node.previousSibling!)
  removeNode(node)
  return nodes
}

/** Puts a node into the innermost first element of `wrapper`, which takes its place. */
export function wrap(target: XmlNode, wrapper: Content): void {
  const node = asPlaced(target, 'wrap')
  const piece = pieceOf(node)
  // The document's own lines must be seen now: a root that is wrapped takes them all away for a moment.
  indentUnitOf(node.ownerDocument)
  const pieces = wrapper(node.parentNode!)
  let inner = pieces[0]?.node
  if (pieces.length !== 1 || inner.nodeType !== 1) throw cannot('wrap', node, 'The wrapper must be one element.')
  replace(node, () => pieces)
  while (inner.children.length > 0) inner = inner.children[0]
  insert(() => [piece], 'last', inner)
}

/** Puts the content of an element in its place. */
export function unwrap(target: XmlNode): void {
  const element = asElement(target, 'unwrap')
  const laidOut = indentOf(element) !== undefined && holdsOnlyMarkup(element) && !preservesSpace(element)
  const pieces = element.childNodes.filter((node) => !laidOut || !isBlank(node)).map(pieceOf)
  replace(element, () => pieces)
}

/** A copy of a node that can stand alone: with its declarations, its entities expanded, and its lines shifted left. */
export function standalone(node: XmlChild, document = new XmlDocument(lineEndOf(node.ownerDocument))): XmlChild {
  const {scope, indent} = pieceOf(node)
  const twin = cloneNode(node, document)
  if (!preservesSpace(node.parentNode)) reindent(twin, indent, '')
  keepBindings(twin, scope)
  return twin
}
