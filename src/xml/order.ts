import type {XmlChild, XmlDocument, XmlElement, XmlNode, XmlParent} from './tree.ts'

/** The node after `node` in document order, without leaving `top`. Walks of any depth use this, not recursion. */
export function nextWithin(node: XmlChild | XmlDocument, top: XmlNode | null): XmlChild | null {
  if ((node.nodeType === 1 || node.nodeType === 9) && node.firstChild) return node.firstChild
  return nextAfter(node, top)
}

/** As `nextWithin`, but passes over what `node` holds. */
export function nextAfter(node: XmlChild | XmlDocument, top: XmlNode | null): XmlChild | null {
  for (let at: XmlChild | XmlDocument | null = node; at && at !== top; at = at.parentNode) {
    if (at.nextSibling) return at.nextSibling
  }
  return null
}

/** `top`, if it is an element, and every element in it, in document order. */
export function elementsOf(top: XmlChild | XmlDocument): XmlElement[] {
  const elements = []
  for (let node: typeof top | null = top; node; node = nextWithin(node, top)) {
    if (node.nodeType === 1) elements.push(node)
  }
  return elements
}

/** Walks `top` in document order. `leave` follows the content of each element for which `enter` returned true. */
export function traverse(
  top: XmlChild,
  enter: (node: XmlChild) => boolean,
  leave: (element: XmlElement) => void,
): void {
  for (let node = top; ; node = node.nextSibling!) {
    while (enter(node) && node.nodeType === 1) {
      if (!node.firstChild) {
        leave(node)
        break
      }
      node = node.firstChild
    }
    while (node !== top && !node.nextSibling) leave((node = node.parentNode as XmlElement))
    if (node === top) return
  }
}

/** The parent in XPath's sense, which an attribute has too. */
export function parentOf(node: XmlNode): XmlParent | null {
  return node.nodeType === 2 ? node.ownerElement : node.parentNode
}

export function documentOf(node: XmlNode): XmlDocument {
  return node.nodeType === 9 ? node : node.ownerDocument
}

/** The document, or the top of a subtree that is in none. */
export function topOf(node: XmlNode): XmlChild | XmlDocument {
  let top = node.nodeType === 2 ? node.ownerElement : node
  while (top.parentNode) top = top.parentNode
  return top
}

/** Whether `node` is `ancestor` or lies in it. */
export function contains(ancestor: XmlNode, node: XmlNode): boolean {
  for (let at: XmlNode | null = node; at; at = parentOf(at)) if (at === ancestor) return true
  return false
}

/** The rank of a node in document order. The first call after a change of structure numbers its tree afresh. */
export function orderOf(node: XmlNode): number {
  const document = documentOf(node)
  if (node.order > document.staleOrder) return node.order
  const top = topOf(node)
  for (let at: typeof top | null = top; at; at = nextWithin(at, top)) {
    at.order = ++document.lastOrder
    if (at.nodeType === 1) for (const attribute of at.attributes) attribute.order = ++document.lastOrder
  }
  return node.order
}

const ranks = new WeakMap<XmlDocument, number>()
let lastRank = 0

function rankOf(document: XmlDocument): number {
  if (!ranks.has(document)) ranks.set(document, ++lastRank)
  return ranks.get(document)!
}

export function compareOrder(a: XmlNode, b: XmlNode): number {
  return documentOf(a) === documentOf(b) ? orderOf(a) - orderOf(b) : rankOf(documentOf(a)) - rankOf(documentOf(b))
}

/** The nodes in document order, each once. */
export function inDocumentOrder<T extends XmlNode>(nodes: T[]): T[] {
  if (nodes.every((node, at) => at === 0 || compareOrder(nodes[at - 1], node) < 0)) return nodes
  return nodes.toSorted(compareOrder).filter((node, at, all) => at === 0 || compareOrder(all[at - 1], node) !== 0)
}

/** Puts a node that has no parent before `next`, or last, and records no change. */
export function link(parent: XmlParent, node: XmlChild, next: XmlChild | null = null): void {
  const previous = next ? next.previousSibling : parent.lastChild
  node.parentNode = parent
  node.previousSibling = previous
  node.nextSibling = next
  if (previous) previous.nextSibling = node
  else parent.firstChild = node
  if (next) next.previousSibling = node
  else parent.lastChild = node
}
