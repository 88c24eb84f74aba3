import {stepMatches} from '../../profile/path-pattern.ts'
import type {NodePlan} from '../plan/node-plan.ts'
import {isAttribute, isReachable, type Leaf} from '../plan/shape.ts'
import {highKey, type Instance, lowKey} from './instance.ts'
import {drawValue} from './outcome.ts'
import {patternOf} from './reference.ts'
import type {StencilCutter} from './stencil.ts'

/** A script may build a new path for each call. */
const KEPT_PATHS = 100

interface Target {
  node: Instance
  /** Its parent always has it, once. */
  certain: boolean
}

/** For each field, where each path or name leads. Null where only the whole slice can tell. */
type Targets = Map<Instance, Map<string, Target | null>>

/**
 * Answers the commonest references, such as `../@id` and `row.sku`, from the stand-in nodes of a press. Undefined means
 * that it cannot.
 */
export class Recall {
  readonly #cutter: StencilCutter
  readonly #byPath: Targets = new Map()
  readonly #byName: Targets = new Map()

  constructor(cutter: StencilCutter) {
    this.#cutter = cutter
  }

  atPath(field: Instance, path: string): string | undefined {
    return valueOf(this.#targetOf(this.#byPath, field, path, planAtPath))
  }

  inRow(field: Instance, name: string): string | undefined {
    return valueOf(this.#targetOf(this.#byName, field, name, planInRow))
  }

  #targetOf(known: Targets, field: Instance, text: string, find: typeof planAtPath): Target | null {
    let targets = known.get(field)
    if (!targets || targets.size > KEPT_PATHS) known.set(field, (targets = new Map<string, Target | null>()))
    let target = targets.get(text)
    if (target === undefined) {
      const plan = find(field.plan, text)
      const node = plan && this.#cutter.nodeOf(plan)
      target = node ? {node, certain: plan.parent!.steps!.some(({single}) => single === plan)} : null
      targets.set(text, target)
    }
    return target
  }
}

function valueOf(target: Target | null): string | undefined {
  if (!target) return undefined
  const {node, certain} = target
  const {plan, parent} = node
  if (certain && !plan.rule) node.rekey()
  // Any other key is that of a later sibling, or of one under an earlier parent.
  if (node.low !== lowKey(parent!.low, plan, 0) || node.high !== highKey(parent!, plan)) return undefined
  if (!plan.rule) return drawValue(node, 0)
  return typeof node.outcome === 'string' ? node.outcome : undefined
}

/** For a path that goes up, and then takes one step down another way. */
function planAtPath(field: NodePlan, path: string): NodePlan | undefined {
  const {absolute, steps} = patternOf(field.plan, path)
  const [ups, down] = [steps.slice(0, -1), steps.at(-1)]
  if (absolute || !down || down.axis === 'parent' || down.anyDepth || down.position) return undefined
  const from = ups.every(({axis}) => axis === 'parent') && (field.lineage()[ups.length - 1] as NodePlan | undefined)
  return from ? planBeside(from, (leaf) => stepMatches(down, leaf.shape.name, isAttribute(leaf))) : undefined
}

function planInRow(field: NodePlan, name: string): NodePlan | undefined {
  return planBeside(field, ({shape}) => shape.name.local === name)
}

/** The first field of the only leaf that fits among a node's siblings. */
function planBeside(node: NodePlan, fits: (leaf: Leaf) => boolean): NodePlan | undefined {
  const [leaf, ...others] = node.parent!.shape.content!.leaves.filter(fits)
  const found = leaf?.shape.value && isReachable(leaf.shape) && leaf !== node.leaf && others.length === 0
  return found ? node.parent!.child(leaf, 0) : undefined
}
