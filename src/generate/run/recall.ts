import {stepMatches} from '../../profile/path-pattern.ts'
import type {NodePlan} from '../plan/node-plan.ts'
import {isAttribute} from '../plan/shape.ts'
import {highKey, type Instance, lowKey} from './instance.ts'
import {drawValue} from './outcome.ts'
import {patternOf} from './reference.ts'
import type {StencilCutter} from './stencil.ts'

/** A script may build a new path for each call. */
const KEPT_PATHS = 100

/** Answers the commonest references, such as `../@id`, from the stand-in nodes of a press. */
export class Recall {
  readonly #cutter: StencilCutter
  /** For each field, the node that each path leads to. Null where only the whole slice can tell. */
  readonly #targets = new Map<Instance, Map<string, Instance | null>>()

  constructor(cutter: StencilCutter) {
    this.#cutter = cutter
  }

  /** Undefined unless the path leads to a field that has been written under the same ancestor. */
  valueAt(field: Instance, path: string): string | undefined {
    const target = this.#targetOf(field, path)
    if (!target) return undefined
    const {plan, parent} = target
    // Any other key is that of a later sibling, or of one under an earlier parent.
    if (target.low !== lowKey(parent!.low, plan, 0) || target.high !== highKey(parent!, plan)) return undefined
    if (!plan.rule) return drawValue(target, 0)
    return typeof target.outcome === 'string' ? target.outcome : undefined
  }

  #targetOf(field: Instance, path: string): Instance | null {
    let targets = this.#targets.get(field)
    if (!targets || targets.size > KEPT_PATHS) this.#targets.set(field, (targets = new Map<string, Instance | null>()))
    let target = targets.get(path)
    if (target === undefined) {
      const plan = fieldBeside(field.plan, path)
      targets.set(path, (target = (plan && this.#cutter.nodeOf(plan)) ?? null))
    }
    return target
  }
}

/** The first field of a name, where a path goes up and then takes one step down another way. */
function fieldBeside(field: NodePlan, path: string): NodePlan | undefined {
  const {absolute, steps} = patternOf(field.plan, path)
  const [ups, down] = [steps.slice(0, -1), steps.at(-1)]
  if (absolute || !down || down.axis === 'parent' || down.anyDepth || down.position) return undefined
  const from = ups.every(({axis}) => axis === 'parent') && (field.lineage()[ups.length - 1] as NodePlan | undefined)
  if (!from) return undefined
  const {leaves} = from.parent!.shape.content!
  const [leaf, ...others] = leaves.filter((each) => stepMatches(down, each.shape.name, isAttribute(each)))
  return leaf?.shape.value && leaf !== from.leaf && others.length === 0 ? from.parent!.child(leaf, 0) : undefined
}
