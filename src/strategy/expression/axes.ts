import type {QName} from '../../xml/names.ts'
import type {Axis} from '../../xml/xpath/axes.ts'
import type {DocumentNode} from '../contract.ts'

export type Nodes = Iterable<DocumentNode>
/** Absent for `node()`. */
export type NameFilter = ((name: QName) => boolean) | undefined

/** The way from the document to a node. Nodes may be made anew, so this is their identity and their order. */
export function addressOf(node: DocumentNode): number[] {
  const address = []
  for (let at = node; at.parent; at = at.parent) address.push(at.order)
  return address.reverse()
}

export function compareAddresses(one: number[], other: number[]): number {
  const at = one.findIndex((order, depth) => order !== other[depth])
  return at < 0 || at >= other.length ? one.length - other.length : one[at] - other[at]
}

export function* filter(nodes: Nodes, keep: (node: DocumentNode) => boolean): Nodes {
  for (const node of nodes) if (keep(node)) yield node
}

const matching = (nodes: Nodes, test: NameFilter): Nodes =>
  test ? filter(nodes, (node) => node.kind === 'element' && test(node.name)) : nodes

function* descendants(top: DocumentNode, test: NameFilter): Nodes {
  const open = [top.elements()[Symbol.iterator]()]
  while (open.length > 0) {
    const next = open[open.length - 1].next()
    if (next.done) open.pop()
    else {
      if (!test || test(next.value.name)) yield next.value
      open.push(next.value.elements()[Symbol.iterator]())
    }
  }
}

function* subtree(top: DocumentNode, test: NameFilter): Nodes {
  yield* matching([top], test)
  yield* descendants(top, test)
}

/** From the document down. */
function lineage(node: DocumentNode | undefined): DocumentNode[] {
  const nodes = []
  for (let at = node; at; at = at.parent) nodes.push(at)
  return nodes.reverse()
}

function* before({parent, order}: DocumentNode, test?: NameFilter): Nodes {
  for (const sibling of parent?.elements(test) ?? []) {
    if (sibling.order >= order) return
    yield sibling
  }
}

const after = ({parent, order}: DocumentNode, test?: NameFilter): Nodes =>
  filter(parent?.elements(test) ?? [], (sibling) => sibling.order > order)

/** Each gives its nodes in document order, the reverse axes too. */
export const WALKS: Record<Exclude<Axis, 'namespace'>, (node: DocumentNode, test: NameFilter) => Nodes> = {
  self: (node, test) => matching([node], test),
  parent: ({parent}, test) => matching(parent ? [parent] : [], test),
  child: (node, test) => node.elements(test),
  attribute: (node, test) => filter(node.attributeNodes(), ({name}) => !test || test(name)),
  descendant: descendants,
  'descendant-or-self': subtree,
  ancestor: (node, test) => matching(lineage(node.parent), test),
  'ancestor-or-self': (node, test) => matching(lineage(node), test),
  'preceding-sibling': before,
  'following-sibling': (node, test) => (node.kind === 'attribute' ? [] : after(node, test)),
  *preceding(node, test) {
    for (const each of lineage(node)) for (const sibling of before(each)) yield* subtree(sibling, test)
  },
  *following(node, test) {
    for (const each of lineage(node).reverse()) for (const sibling of after(each)) yield* subtree(sibling, test)
  },
}

/** The value of an element that holds no others, as its one text node. */
export function textOf(parent: DocumentNode): Nodes {
  if (parent.kind !== 'element' || parent.name.local === '' || !parent.elements()[Symbol.iterator]().next().done)
    return []
  const text = parent.text()
  const none = (): Nodes => []
  const name = {uri: '', local: ''}
  return text === ''
    ? []
    : [{kind: 'element', name, parent, order: 0, elements: none, attributeNodes: none, text: () => text}]
}
