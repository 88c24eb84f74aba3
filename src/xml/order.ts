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

/** As `nextWithin`, but for elements alone, which is much faster. */
export function nextElementWithin(node: XmlChild | XmlDocument, top: XmlNode | null): XmlElement | null {
  let at = node
  let found = at.nodeType === 1 || at.nodeType === 9 ? at.first : null
  for (; ; at = at.parentNode) {
    while (found && found.nodeType !== 1) found = found.next
    if (found || at === top) return found
    for (found = at.next; found; found = found.next) if (found.nodeType === 1) return found
    if (!at.parentNode) return null
  }
}

/** `top`, if it is an element, and every element in it, in document order. */
export function elementsOf(top: XmlChild | XmlDocument): XmlElement[] {
  const elements = top.nodeType === 1 ? [top] : []
  for (let node = nextElementWithin(top, top); node; node = nextElementWithin(node, top)) elements.push(node)
  return elements
}

/**
 * Walks `top` in document order. `leave` follows the content of each element for which `enter` returned true.
 * With `passPending`, text that has no node yet gets none, and is not visited.
 */
export function traverse(
  top: XmlChild,
  enter: (node: XmlChild) => boolean,
  leave: (element: XmlElement) => void,
  passPending = false,
): void {
  for (let node = top; ; node = node.next!) {
    while (enter(node) && node.nodeType === 1) {
      const first = passPending ? node.first : node.firstChild
      if (!first) {
        leave(node)
        break
      }
      node = first
    }
    while (node !== top && !node.next) leave((node = node.parentNode as XmlElement))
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

const NEAR = 200

/** Sorts by a walk of the subtree that holds the nodes, if that is small. Edits that alternate with queries stay linear. */
function sortNearby<T extends XmlNode>(nodes: T[]): T[] | undefined {
  const first: XmlNode = nodes[0]
  let top = first.nodeType === 1 ? first : parentOf(first)
  for (const node of nodes) while (top && !contains(top, node)) top = top.parentNode
  const near: XmlNode[] = []
  for (let at: XmlChild | XmlDocument | null = top; at; at = nextWithin(at, top)) {
    if (near.push(at) > NEAR) return undefined
    if (at.nodeType === 1) for (const attribute of at.builtAttributes ?? []) near.push(attribute)
  }
  const wanted = new Set<XmlNode>(nodes)
  const sorted = near.filter((node) => wanted.delete(node)) as T[]
  return wanted.size === 0 ? sorted : undefined
}

/** The nodes in document order, each once. */
export function inDocumentOrder<T extends XmlNode>(nodes: T[]): T[] {
  if (nodes.length < 2) return nodes
  const document = documentOf(nodes[0])
  const nearby = document.changed && nodes[0].order <= document.staleOrder && nodes.length < NEAR && sortNearby(nodes)
  if (nearby) return nearby
  if (nodes.every((node, at) => at === 0 || compareOrder(nodes[at - 1], node) < 0)) return nodes
  return nodes.toSorted(compareOrder).filter((node, at, all) => at === 0 || compareOrder(all[at - 1], node) !== 0)
}

/** Puts a node that has no parent before `next`, or last, and records no change. Pending text is the caller's concern. */
export function link(parent: XmlParent, node: XmlChild, next: XmlChild | null = null): void {
  const previous = next ? next.previous : parent.last
  node.parentNode = parent
  node.previous = previous
  node.next = next
  if (previous) previous.next = node
  else parent.first = node
  if (next) next.previous = node
  else parent.last = node
}

export function childrenOf(parent: XmlParent): XmlChild[] {
  const nodes = []
  for (let node = parent.firstChild; node; node = node.nextSibling) nodes.push(node)
  return nodes
}
