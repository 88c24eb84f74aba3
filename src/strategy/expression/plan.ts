import type {Context, DocumentNode} from '../contract.ts'
import {documentOf} from '../document-of.ts'
import {addressOf, compareAddresses, type Nodes} from './axes.ts'
import {type Exact, exact, formatExact, parseExact} from './exact.ts'

export interface Focus {
  node: DocumentNode
  position: number
  size: () => number
  /** The field that the whole expression is for. */
  field: Context
}

export interface Values {
  nodes: Nodes
  string: string
  number: Exact
  boolean: boolean
}

export type ValueType = keyof Values

/**
 * What is known of a node-set, which never repeats a node: it has at most `one`; it is in document order and no node
 * holds another (`flat`); it is in document order (`ordered`); or nothing.
 */
export type Shape = 'one' | 'flat' | 'ordered' | 'any'

export interface PlanOf<Type extends ValueType> {
  type: Type
  run(this: void, focus: Focus): Values[Type]
  /** It depends on the context node only through the ancestor this many levels up. Infinity: not at all. */
  anchor: number
  /** It reads `position()` or `last()`. */
  positional?: boolean
  /** It reads `current()`. */
  perField?: boolean
  shape?: Shape
}

export type Plan = {[Type in ValueType]: PlanOf<Type>}[ValueType]
export type Dependence = Pick<Plan, 'anchor' | 'positional' | 'perField'>

export function dependenceOf(plans: Dependence[]): Dependence {
  return {
    anchor: plans.reduce((least, {anchor}) => Math.min(least, anchor), Infinity),
    positional: plans.some(({positional}) => positional),
    perField: plans.some(({perField}) => perField),
  }
}

export function inOrder({run, shape}: PlanOf<'nodes'>): (focus: Focus) => Nodes {
  if (shape !== 'any') return run
  return (focus) =>
    Array.from(run(focus), (node) => ({node, address: addressOf(node)}))
      .sort((one, other) => compareAddresses(one.address, other.address))
      .map(({node}) => node)
}

export function firstOf(nodes: Nodes): DocumentNode | undefined {
  for (const node of nodes) return node
  return undefined
}

/** Keeps a value for as long as its anchor is the same node of the same document. */
export function remembered<Type extends ValueType>(plan: PlanOf<Type>): PlanOf<Type> {
  const {anchor, positional, perField, run} = plan
  if (anchor === 0 || positional || perField || plan.type === 'nodes') return plan
  let last: {document: DocumentNode; index: number; address: number[]; value: Values[Type]} | undefined
  return {
    ...plan,
    run(focus) {
      const document = documentOf(focus.node)
      const {index} = focus.field
      const address = anchor === Infinity ? [] : addressOf(focus.node)
      if (anchor < Infinity && address.length < anchor) return run(focus)
      address.splice(-anchor)
      if (last?.document !== document || last.index !== index || compareAddresses(last.address, address) !== 0) {
        last = {document, index, address, value: run(focus)}
      }
      return last.value
    },
  }
}

function converted<Type extends ValueType>(from: Plan, type: Type, run: PlanOf<Type>['run']): PlanOf<Type> {
  const plan = {...dependenceOf([from]), type, run}
  return from.type === 'nodes' && from.anchor === Infinity ? remembered(plan) : plan
}

export function asString(plan: Plan): PlanOf<'string'> {
  if (plan.type === 'string') return plan
  if (plan.type === 'number') return converted(plan, 'string', (focus) => formatExact(plan.run(focus)))
  if (plan.type === 'boolean') return converted(plan, 'string', (focus) => String(plan.run(focus)))
  const nodes = inOrder(plan)
  return converted(plan, 'string', (focus) => firstOf(nodes(focus))?.text() ?? '')
}

export function asNumber(plan: Plan): PlanOf<'number'> {
  if (plan.type === 'number') return plan
  if (plan.type === 'boolean') return converted(plan, 'number', (focus) => exact(Number(plan.run(focus))))
  const text = asString(plan).run
  return {...dependenceOf([plan]), type: 'number', run: (focus) => parseExact(text(focus))}
}

export function asBoolean(plan: Plan): PlanOf<'boolean'> {
  if (plan.type === 'boolean') return plan
  if (plan.type === 'string') return converted(plan, 'boolean', (focus) => plan.run(focus) !== '')
  if (plan.type === 'nodes') return converted(plan, 'boolean', (focus) => firstOf(plan.run(focus)) !== undefined)
  return converted(plan, 'boolean', (focus) => {
    const {value} = plan.run(focus)
    return !value.isZero() && !value.isNaN()
  })
}
