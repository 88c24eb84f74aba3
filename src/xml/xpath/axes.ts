import {nodeNameOf, XML_NAMESPACE} from '../names.ts'
import {isDeclaration, namespacesInScope} from '../namespaces.ts'
import {nextAfter, nextElementWithin, nextWithin, orderOf, parentOf} from '../order.ts'
import {XmlAttribute, type XmlChild, type XmlDocument, type XmlElement, type XmlNode} from '../tree.ts'

/** Calls `visit` with each node of an axis, nearest first, until it returns true. */
export type Walk = (node: XmlNode, visit: (found: XmlNode) => boolean) => void

/** A node of the namespace axis. Its name is the prefix, and its value the namespace. */
export class XmlNamespace extends XmlAttribute {}

const inTree = (node: XmlNode): XmlChild | XmlDocument => (node.nodeType === 2 ? node.ownerElement : node)

const descendant: Walk = (node, visit) => {
  if (node.nodeType !== 1 && node.nodeType !== 9) return
  for (let at = node.firstChild; at && !visit(at); at = nextWithin(at, node));
}

const ancestor: Walk = (node, visit) => {
  for (let at = parentOf(node); at && !visit(at); at = at.parentNode);
}

function namespaceNodes(element: XmlElement): XmlNamespace[] {
  const bindings = [...new Map([['xml', XML_NAMESPACE], ...namespacesInScope(element)])].filter(([, uri]) => uri)
  return bindings.map(([prefix, uri], at) => {
    const order = orderOf(element) + (at + 1) / (bindings.length + 1)
    return Object.assign(new XmlNamespace(element, nodeNameOf(prefix, null), uri), {order, start: element.start})
  })
}

export const WALKS = {
  self: (node, visit) => void visit(node),
  child: (node, visit) => {
    if (node.nodeType !== 1 && node.nodeType !== 9) return
    for (let at = node.firstChild; at && !visit(at); at = at.nextSibling);
  },
  attribute: (node, visit) => {
    if (node.nodeType === 1) for (const each of node.attributes) if (!isDeclaration(each) && visit(each)) return
  },
  namespace: (node, visit) => void (node.nodeType === 1 && namespaceNodes(node).some((each) => visit(each))),
  descendant,
  'descendant-or-self': (node, visit) => void (visit(node) || descendant(node, visit)),
  parent: (node, visit) => ancestor(node, (found) => visit(found) || true),
  ancestor,
  'ancestor-or-self': (node, visit) => void (visit(node) || ancestor(node, visit)),
  'following-sibling': (node, visit) => {
    if (node.nodeType !== 2) for (let at = node.nextSibling; at && !visit(at); at = at.nextSibling);
  },
  'preceding-sibling': (node, visit) => {
    if (node.nodeType !== 2) for (let at = node.previousSibling; at && !visit(at); at = at.previousSibling);
  },
  following: (node, visit) => {
    const first = node.nodeType === 2 ? nextWithin(node.ownerElement, null) : nextAfter(node, null)
    for (let at = first; at && !visit(at); at = nextWithin(at, null));
  },
  preceding: (node, visit) => {
    let at = inTree(node)
    let nextAncestor = at.parentNode
    while (at.parentNode) {
      if (at.previousSibling) {
        for (at = at.previousSibling; at.nodeType === 1 && at.lastChild;) at = at.lastChild
      } else at = at.parentNode
      if (at === nextAncestor) nextAncestor = at.parentNode
      else if (visit(at)) return
    }
  },
} satisfies Record<string, Walk>

/** Faster walks for a step that only elements can pass. */
export const ELEMENT_WALKS: Partial<Record<Axis, Walk>> = {
  child: (node, visit) => {
    if (node.nodeType === 1 || node.nodeType === 9) for (let at = node.first; at && !visit(at); at = at.next);
  },
  descendant: (node, visit) => {
    if (node.nodeType === 2) return
    for (let at = nextElementWithin(node, node); at && !visit(at); at = nextElementWithin(at, node));
  },
}

export type Axis = keyof typeof WALKS

export const AXES = Object.keys(WALKS) as Axis[]
