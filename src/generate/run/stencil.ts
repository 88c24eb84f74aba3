import {Piece} from '../../io/byte-writer.ts'
import type {NodePlan} from '../plan/node-plan.ts'
import type {Step} from '../plan/steps.ts'
import {Instance} from './instance.ts'

/** How the nodes of one plan are written: all that is the same each time is settled, and merged into few pieces. */
export interface Stencil {
  /** Stands for each of those nodes in turn. It has a key and ancestors, no siblings, and children only after a BUILD. */
  node: Instance
  strokes: Stroke[]
}

/** Moves on to the one node of a plan, and asks its rule. */
export const ENTER = 0
/** Writes the value of the node that was entered. */
export const VALUE = 1
/** Both, for a node without attributes. */
export const FIELD = 2
/** Draws how many there are of one leaf, and writes each. */
export const REPEAT = 3
/** Leaves the attributes and children to the content builder, and writes what it gives. */
export const BUILD = 4
export const TEXT = 5

export interface Stroke {
  kind: typeof ENTER | typeof VALUE | typeof FIELD | typeof REPEAT | typeof BUILD | typeof TEXT
  /** The markup since the stroke before. */
  before: Piece | undefined
  node: Instance
  plain: Uint8Array
  step: Step | undefined
  repeated: Stencil | undefined
}

/** Makes the stencils below one root, with one stand-in node for each plan. */
export class StencilCutter {
  readonly #nodes = new Map<NodePlan, Instance>()
  readonly #stencils = new Map<NodePlan, Stencil>()

  constructor(root: Instance) {
    this.#nodes.set(root.plan, root)
  }

  /** Undefined for a plan whose parent has no stand-in. */
  nodeOf(plan: NodePlan): Instance | undefined {
    return this.#nodes.has(plan.parent!) ? this.#node(plan) : undefined
  }

  stencilOf(plan: NodePlan): Stencil {
    let stencil = this.#stencils.get(plan)
    if (!stencil) this.#stencils.set(plan, (stencil = this.#cut(plan)))
    return stencil
  }

  #cut(top: NodePlan): Stencil {
    const strokes: Stroke[] = []
    let text = ''
    const add = (kind: Stroke['kind'], node: Instance, step?: Step, repeated?: Stencil): void => {
      strokes.push({
        kind,
        before: kind === ENTER || text === '' ? undefined : new Piece(text),
        node,
        plain: node.plan.markup.plain,
        step,
        repeated,
      })
      if (kind !== ENTER) text = ''
    }

    const follow = (node: Instance, step: Step): void => {
      if (step.single) return trace(this.#node(step.single), false)
      if (!isDead(step)) add(REPEAT, node, step, this.stencilOf(node.plan.child(step.lone!, -1)))
    }

    const trace = (node: Instance, entered: boolean): void => {
      const {plan} = node
      const {markup, attribute, hasContent} = plan
      const valued = hasValue(plan)
      if (!entered && (hasContent || !valued)) add(ENTER, node)
      text += markup.open.text
      if (!isPredictable(plan)) {
        add(BUILD, node)
        if (!plan.shape.value) return
      } else {
        const steps = plan.steps ?? []
        const attributes = plan.shape.content?.attributes.length ?? 0
        for (const step of steps.slice(0, attributes)) follow(node, step)
        if (steps.length > attributes) {
          text += markup.start.text
          for (const step of steps.slice(attributes)) follow(node, step)
          return void (text += markup.close.text)
        }
      }
      if (!valued) return void (text += markup.empty.text)
      if (!attribute) text += markup.start.text
      add(entered || hasContent ? VALUE : FIELD, node)
      text += markup.end.text
    }

    const node = this.#node(top)
    trace(node, true)
    if (text !== '') add(TEXT, node)
    return {node, strokes}
  }

  #node(plan: NodePlan): Instance {
    let node = this.#nodes.get(plan)
    if (node) return node
    const parent = this.#nodes.get(plan.parent!)!
    // Until it is entered, it has the key of no real node.
    this.#nodes.set(plan, (node = new Instance(plan, parent, -1, parent.slice, parent.budget)))
    node.position = 0
    return node
  }
}

/** A sample's empty element that keeps its value is markup alone. */
function hasValue({shape: {value}, rule, attribute}: NodePlan): boolean {
  return value !== undefined && (value.own !== '' || rule !== undefined || attribute)
}

function isDead({particle, odds}: Step): boolean {
  return particle.count === 0 || odds?.chance === 0
}

/** Each count is one draw, and the element cannot turn out hollow. */
function isPredictable(plan: NodePlan): boolean {
  const {steps, wishes, shape} = plan
  if (!steps) return true
  const isCounted = ({lone, odds, particle}: Step): boolean => {
    if (!lone || (!odds && particle.count === undefined)) return false
    const variants = plan.variantsOf(lone)
    return variants.length === 1 && !variants[0].omitted
  }
  if (wishes.length > 0 || !steps.every((step) => step.single ?? (isDead(step) || isCounted(step)))) return false
  const {attributes, elements} = shape.content!
  return !elements || steps.slice(attributes.length).some(({single, particle}) => single ?? particle.min > 0)
}
