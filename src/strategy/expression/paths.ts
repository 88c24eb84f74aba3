import type {Axis} from '../../xml/xpath/axes.ts'
import type {DocumentNode} from '../contract.ts'
import {addressOf, compareAddresses, filter, type Nodes} from './axes.ts'
import {asBoolean, dependenceOf, type Focus, inOrder, type Plan, type PlanOf, type Shape} from './plan.ts'

export interface StepPlan {
  axis: Axis
  walk: (node: DocumentNode) => Nodes
  predicates: Plan[]
}

/** A node-set that can be walked more than once, as `last()` needs, without being collected. */
type Walk = () => Nodes

export const countsPositions = (predicate: Plan): boolean =>
  predicate.type === 'number' || predicate.positional === true

export function countOf(nodes: Nodes): number {
  let count = 0
  for (const iterator = nodes[Symbol.iterator](); !iterator.next().done;) count++
  return count
}

function* sift(walk: Walk, predicate: Plan, {field}: Focus, reverse: boolean): Nodes {
  let known: number | undefined
  const size = (): number => (known ??= countOf(walk()))
  const holds = predicate.type === 'number' ? undefined : asBoolean(predicate).run
  let seen = 0
  for (const node of walk()) {
    const position = reverse ? size() - seen++ : ++seen
    const focus = {node, position, size, field}
    if (holds ? holds(focus) : (predicate as PlanOf<'number'>).run(focus).value.eq(position)) {
      yield node
      if (!holds && predicate.anchor === Infinity && !predicate.positional) return
    }
  }
}

function sifted(walk: Walk, predicates: Plan[], focus: Focus, reverse = false): Nodes {
  return predicates.reduce<Walk>(
    (inner, predicate) => () => sift(inner, predicate, focus, reverse && countsPositions(predicate)),
    walk,
  )()
}

export function filterPlan(from: PlanOf<'nodes'>, predicates: Plan[]): PlanOf<'nodes'> {
  const nodes = inOrder(from)
  return {
    ...from,
    perField: dependenceOf([from, ...predicates]).perField,
    shape: from.shape === 'any' ? 'ordered' : from.shape,
    run: (focus) => sifted(() => nodes(focus), predicates, focus),
  }
}

/** The shape of a step's result, or undefined where it may reach one node twice. */
function shapeAfter(shape: Shape | undefined, axis: Axis): Shape | undefined {
  const apart = shape === 'one' || shape === 'flat'
  if (axis === 'self') return shape
  if (axis === 'attribute') return shape === 'any' ? 'any' : 'flat'
  if (axis === 'child') return apart ? 'flat' : 'any'
  if (axis.startsWith('descendant')) return apart ? 'ordered' : undefined
  if (shape !== 'one') return undefined
  return axis === 'parent' ? 'one' : axis.endsWith('-sibling') ? 'flat' : 'ordered'
}

export function stepPlan(from: PlanOf<'nodes'>, {axis, walk, predicates}: StepPlan): PlanOf<'nodes'> {
  const reverse = /^(ancestor|preceding)/.test(axis)
  const nested = from.shape === 'ordered' && axis === 'descendant' && !predicates.some(countsPositions)
  const starts = nested ? (focus: Focus): Nodes => outermost(from.run(focus)) : from.run
  const shape = shapeAfter(nested ? 'flat' : from.shape, axis)

  function* run(focus: Focus): Nodes {
    for (const node of starts(focus))
      yield* predicates.length > 0 ? sifted(() => walk(node), predicates, focus, reverse) : walk(node)
  }

  return {
    ...from,
    perField: dependenceOf([from, ...predicates]).perField,
    shape: shape ?? 'any',
    run: shape ? run : (focus) => distinct(run(focus)),
  }
}

/** Of nodes in document order, those that no earlier one holds. */
function outermost(nodes: Nodes): Nodes {
  let outer: number[] | undefined
  return filter(nodes, (node) => {
    const address = addressOf(node)
    if (outer?.every((order, depth) => order === address[depth])) return false
    outer = address
    return true
  })
}

function distinct(nodes: Nodes): Nodes {
  const seen = new Set<string>()
  return filter(nodes, (node) => seen.size < seen.add(addressOf(node).join()).size)
}

export function unionPlan(operands: PlanOf<'nodes'>[]): PlanOf<'nodes'> {
  const walks = operands.map(inOrder)
  return {
    ...dependenceOf(operands),
    type: 'nodes',
    shape: 'ordered',
    run: (focus) => merge(walks.map((walk) => walk(focus))),
  }
}

function* merge(sets: Nodes[]): Nodes {
  type Head = {node: DocumentNode; address: number[]; rest: Iterator<DocumentNode>}
  const advance = (rest: Iterator<DocumentNode>): Head[] => {
    const next = rest.next()
    return next.done ? [] : [{node: next.value, address: addressOf(next.value), rest}]
  }
  let heads = sets.flatMap((set) => advance(set[Symbol.iterator]()))
  while (heads.length > 0) {
    const least = heads.reduce((one, other) => (compareAddresses(one.address, other.address) <= 0 ? one : other))
    yield least.node
    heads = heads.flatMap((head) => (compareAddresses(head.address, least.address) === 0 ? advance(head.rest) : head))
  }
}
