import {mix} from '../../random/random.ts'
import type {DocumentNode, Outcome} from '../../strategy/contract.ts'
import type {NodePlan} from '../plan/node-plan.ts'
import type {Leaf} from '../plan/shape.ts'
import type {Wish} from '../plan/wish.ts'
import type {Slice} from './slice.ts'
import type {Tally} from './tally.ts'

/** How many more optional elements there is room for. */
export interface Budget {
  left: number
  /** How many repetitions that `occurs` asked for are held around it, multiplied up. */
  copies: number
}

/** Repetitions too many to hold. Each is made when it is needed, as a slice of its own. */
export interface Series {
  leaves: readonly Leaf[]
  count: number
  /** The budget of each repetition. */
  allowance: number
  /** The tally before the first repetition and after the last, once they are known. */
  before?: Tally
  after?: Tally
}

/** What few instances need. */
export interface Particulars {
  /** Wishes for this one element, beside those of its plan. */
  wishes?: readonly Wish[]
  /** The value that whoever steers the document wants in place of a draw. An identity constraint may overrule it. */
  chosen?: string
  /** The value that identity constraints have settled on. */
  preset?: string
  view?: DocumentNode
  /** It has been taken out of its parent. */
  detached?: boolean
  /** Nil, whatever its plan says. */
  nil?: boolean
  /** The ordinal that each group of rules has under this parent, by counter. */
  groups?: Map<number, number>
}

// The halves of a child's key. Both are bijections, so siblings never share a key. The streams do the real mixing.
export function lowKey(parentLow: number, {saltLow}: NodePlan, position: number): number {
  const spread = Math.imul((parentLow ^ saltLow) + position, 0x9e3779b1)
  return Math.imul(spread ^ (spread >>> 15), 0x85ebca6b)
}

export function highKey({low, high}: Instance, {saltHigh}: NodePlan): number {
  return (Math.imul(high ^ saltHigh, 0xc2b2ae35) + (low ^ (low >>> 13))) | 0
}

/**
 * One element or attribute of the slice in hand, or the stand-in for a series. Its key is a function of the seed, the
 * document's number and its path with positions; every random draw for it comes from that key.
 */
export class Instance {
  // Declared, not defined: a field that starts as undefined and is then assigned costs a second store.
  declare readonly plan: NodePlan
  declare parent: Instance | undefined
  declare slice: Slice
  /** Its first child. Attributes come before elements. */
  declare first: Instance | undefined
  declare next: Instance | undefined
  /** Among the siblings of its name, from 0. */
  declare position: number
  declare low: number
  declare high: number
  declare readonly budget: Budget
  /** What was left of the budget when its content was made, so that making it again gives the same. */
  declare allowance: number
  declare ordinal: number
  declare outcome: Outcome | undefined
  declare series: Series | undefined
  declare particulars: Particulars | undefined

  constructor(plan: NodePlan, parent: Instance | undefined, position: number, slice: Slice, budget: Budget) {
    this.plan = plan
    this.parent = parent
    this.slice = slice
    this.first = undefined
    this.next = undefined
    this.position = position
    this.budget = budget
    this.allowance = 0
    this.ordinal = -1
    this.outcome = undefined
    this.series = undefined
    this.particulars = undefined
    this.low = lowKey(parent === undefined ? 0 : parent.low, plan, position)
    this.high = parent === undefined ? Math.imul(plan.saltHigh, 0xc2b2ae35) : highKey(parent, plan)
  }

  /** Takes the key that its position gives it under its parent, as that is now. */
  rekey(): void {
    const {parent, plan} = this
    this.low = lowKey(parent!.low, plan, this.position)
    this.high = highKey(parent!, plan)
  }

  /** From 0 up to 1, for a decision on its structure. Each has its own salt, so that making one never shifts another. */
  draw(salt: number): number {
    return (
      (mix((Math.imul(this.low ^ Math.imul(salt + 1, 0x9e3779b1), 0x2c1b3c6d) + this.high) | 0) >>> 0) / 0x1_0000_0000
    )
  }

  /** Its attributes and children as they are held: a series is one stand-in. */
  held(): Instance[] {
    const nodes: Instance[] = []
    for (let child = this.first; child; child = child.next) nodes.push(child)
    return nodes
  }

  /** The node after this one in document order, staying below `top`. */
  following(top: Instance): Instance | undefined {
    if (this.first) return this.first
    if (this === top) return undefined
    let next = this.next
    for (let above = this.parent!; !next && above !== top; above = above.parent!) next = above.next
    return next
  }

  /** Itself and all that is held below it, in document order. */
  subtree(): Instance[] {
    const nodes: Instance[] = [this]
    for (let node = this.following(this); node; node = node.following(this)) nodes.push(node)
    return nodes
  }

  /** Itself and its ancestors, nearest first, the document last. */
  lineage(): Instance[] {
    const nodes: Instance[] = [this]
    for (let above = this.parent; above; above = above.parent) nodes.push(above)
    return nodes
  }

  /** The position of the nearest element that may repeat, itself included. */
  get arrayIndex(): number {
    if (this.plan.repeats) return this.position
    let above = this.parent
    while (above && !above.plan.repeats) above = above.parent
    return above?.position ?? 0
  }

  /** Such as `/orders/order[2]/@id`. */
  get path(): string {
    const step = ({plan, position}: Instance) => `/${plan.step}${plan.repeats ? `[${position + 1}]` : ''}`
    return this.lineage().slice(0, -1).reverse().map(step).join('')
  }
}
