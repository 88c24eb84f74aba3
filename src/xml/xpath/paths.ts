import {interned} from '../names.ts'
import {inDocumentOrder, topOf} from '../order.ts'
import type {XmlAttribute, XmlNode} from '../tree.ts'
import {type Axis, ELEMENT_WALKS, type Walk, WALKS} from './axes.ts'
import type {Evaluation, Focus, Plan, Planner} from './plan.ts'
import type {Expression, Step} from './syntax.ts'
import {asBoolean} from './values.ts'

type Path = Extract<Expression, {kind: 'path'}>
type Narrow = (nodes: XmlNode[], evaluation: Evaluation) => XmlNode[]

/** Axes on which everything past a node that another context reached has been reached too. */
const CONVERGING: Axis[] = [
  'parent',
  'ancestor',
  'ancestor-or-self',
  'following-sibling',
  'preceding-sibling',
  'following',
]
/** Axes that keep contexts in order and apart, if none of the contexts lies in another. */
const DOWNWARD: Axis[] = ['self', 'child', 'attribute', 'namespace']

/** With `any`, the plan may stop at one node, and not at the first. */
export function planPath({from, steps: written}: Path, planner: Planner, any = false): Plan<XmlNode[]> {
  const steps = shorten(written, planner)
  let apart = typeof from === 'string'
  const walks = steps.map((step, at) => {
    const walk = planStep(step, planner, apart, any && at === steps.length - 1)
    apart = step.axis === 'attribute' || (apart && DOWNWARD.includes(step.axis))
    return walk
  })
  const follow: Narrow = (nodes, evaluation) => {
    for (let at = 0; at < walks.length && nodes.length > 0; at++) nodes = walks[at](nodes, evaluation)
    return nodes
  }

  if (from === 'context') return ({node, evaluation}) => follow([node], evaluation)
  if (from !== 'root') {
    const start = planner.plan(from, 'nodes')
    return (focus) => follow(start(focus), focus.evaluation)
  }
  return ({node, evaluation}) => {
    const top = topOf(node)
    let known = (evaluation.absolute ??= new Map()).get(follow) as {top: XmlNode; nodes: XmlNode[]} | undefined
    if (known?.top !== top) evaluation.absolute.set(follow, (known = {top, nodes: follow([top], evaluation)}))
    return known.nodes
  }
}

/** For `@name`, the commonest operand of all: a plan that finds the one attribute, with no walk and no array. */
export function planAttribute(expression: Expression, planner: Planner): Plan<XmlAttribute | undefined> | undefined {
  if (expression.kind !== 'path' || expression.from !== 'context' || expression.steps.length !== 1) return undefined
  const [step] = expression.steps
  if (step.axis !== 'attribute' || step.test.kind !== 'name' || step.test.local === '*' || step.predicates.length > 0)
    return undefined
  const [uri, local] = expandedName(step.test, planner)
  return ({node}) => {
    if (node.nodeType !== 1) return undefined
    for (const attribute of node.attributes) {
      if (attribute.qualified.localName === local && attribute.qualified.namespaceURI === uri) return attribute
    }
    return undefined
  }
}

function expandedName({prefix, local}: {prefix?: string; local: string}, planner: Planner): [string | null, string] {
  const uri = prefix === undefined ? null : planner.namespaceOf(prefix)
  return [uri && interned(uri), interned(local)]
}

/** `//a` is `descendant::a` unless a predicate counts, and `.` is no step at all. */
function shorten(steps: Step[], planner: Planner): Step[] {
  const bare = (step: Step | undefined, axis: Axis): boolean =>
    step?.axis === axis && step.test.kind === 'node' && step.predicates.length === 0
  const short: Step[] = []
  for (const step of steps) {
    if (bare(step, 'self')) continue
    const counts = step.predicates.some((predicate) => isPositional(predicate, planner))
    if (step.axis === 'child' && !counts && bare(short.at(-1), 'descendant-or-self')) {
      short[short.length - 1] = {...step, axis: 'descendant'}
    } else short.push(step)
  }
  return short
}

function isPositional(predicate: Expression, planner: Planner): boolean {
  return ['number', 'any'].includes(planner.typeOf(predicate)) || readsPosition(predicate)
}

function readsPosition(expression: Expression): boolean {
  if (expression.kind === 'call' && ['position', 'last'].includes(expression.name)) return true
  if (expression.kind === 'filter') return readsPosition(expression.nodes)
  if (expression.kind === 'path') return typeof expression.from === 'object' && readsPosition(expression.from)
  return 'operands' in expression && expression.operands.some(readsPosition)
}

export function planPredicates(predicates: Expression[], planner: Planner): Narrow {
  const plans = predicates.map((each) => planner.plan(each, isPositional(each, planner) ? 'any' : 'boolean'))
  return (nodes, evaluation) =>
    plans.reduce(
      (kept, plan) =>
        kept.filter((node, at) => {
          const value = plan({node, position: at + 1, size: kept.length, evaluation})
          return typeof value === 'number' ? value === at + 1 : asBoolean(value)
        }),
      nodes,
    )
}

function planNodeTest({axis, test}: Step, planner: Planner): (node: XmlNode) => boolean {
  if (test.kind === 'name') {
    const type = axis === 'attribute' || axis === 'namespace' ? 2 : 1
    if (test.prefix === undefined && test.local === '*') return (node) => node.nodeType === type
    const [uri, local] = expandedName(test, planner)
    const anyLocal = local === '*'
    return (node) =>
      node.nodeType === type && (anyLocal || node.qualified.localName === local) && node.qualified.namespaceURI === uri
  }
  if (test.kind === 'node') return () => true
  if (test.kind === 'text') return ({nodeType}) => nodeType === 3 || nodeType === 4
  if (test.kind === 'comment') return ({nodeType}) => nodeType === 8
  return (node) => node.nodeType === 7 && (test.target === undefined || node.target === test.target)
}

/** Predicates that do not count are tested during the walk, so that a following `[1]` can end it early. */
function planStep(step: Step, planner: Planner, apart: boolean, any: boolean): Narrow {
  const {axis, predicates} = step
  const firstCounting = predicates.findIndex((predicate) => isPositional(predicate, planner))
  const counts = firstCounting >= 0
  const conditions = predicates
    .slice(0, counts ? firstCounting : undefined)
    .map((each) => planner.plan(each, 'boolean'))
  const narrow = planPredicates(counts ? predicates.slice(firstCounting) : [], planner)
  const index = predicates[firstCounting] as Expression | undefined
  const enough = index?.kind === 'literal' ? Number(index.value) : any && !counts ? 1 : Infinity
  const matches = planNodeTest(step, planner)
  const walk: Walk = (step.test.kind === 'name' && ELEMENT_WALKS[axis]) || WALKS[axis]
  const backward = /^(ancestor|preceding)/.test(axis)
  const descends = axis.startsWith('descendant')
  const keepsOrder = axis === 'self' || axis === 'attribute' || (apart && (descends || DOWNWARD.includes(axis)))
  const converges = !counts && CONVERGING.includes(axis)

  return (contexts, evaluation) => {
    const focus: Focus = {node: contexts[0], position: 1, size: 1, evaluation}
    const seen = converges && contexts.length > 1 ? new Set<XmlNode>() : undefined
    const counted: XmlNode[] = []
    let found: XmlNode[] = []
    let next = axis === 'preceding' && !counts ? contexts.length - 1 : 0
    const visit = (node: XmlNode): boolean => {
      if (seen && seen.size === seen.add(node).size) return true
      // A context that lies in an earlier one has nothing to add.
      if (descends && !counts && node === contexts[next]) next++
      if (!matches(node)) return false
      focus.node = node
      for (const condition of conditions) if (!condition(focus)) return false
      return found.push(node) >= enough
    }
    while (next < contexts.length && found.length < Math.max(enough, 1)) {
      walk(contexts[next++], visit)
      if (!counts || found.length === 0) continue
      for (const node of narrow(found, evaluation)) counted.push(node)
      found = []
    }
    const nodes = counts ? counted : found
    if (contexts.length === 1) return backward ? nodes.reverse() : nodes
    return keepsOrder ? nodes : inDocumentOrder(nodes)
  }
}
