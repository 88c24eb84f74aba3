import type {Leaf} from '../plan/shape.ts'
import {Wish} from '../plan/wish.ts'
import {ContentBuilder, type Queue} from './content-builder.ts'
import type {Instance} from './instance.ts'

/** Makes the structure below a node, breadth first, so that a budget that runs out cuts off the deepest parts. */
export function expand(root: Instance): void {
  const expansion = new Expansion(root)
  expansion.add(root)
  expansion.drain()
}

/**
 * Makes an element's content again under other wishes. Children in `keep` are used again, with all below them, where
 * their leaf comes up. New ones get only what they must have.
 */
export function reshape(node: Instance, keep: readonly Instance[]): void {
  const expansion = new Expansion(node)
  new ContentBuilder(node, {left: node.allowance, copies: node.budget.copies}, expansion, [...keep]).build()
  expansion.drain()
}

/** The elements that wait for their content. Later repetitions wait longest, so the budget goes to parts not yet shown. */
class Expansion implements Queue {
  readonly #steer: ((node: Instance) => void) | undefined
  readonly #sooner: Instance[] = []
  #later: Instance[] | undefined = undefined
  #late = false

  constructor(root: Instance) {
    this.#steer = root.slice.run.batch.steer
  }

  add(node: Instance): void {
    if (this.#steer === undefined && !node.plan.hasContent) return
    if (!this.#late && (node.position === 0 || node === node.slice.root)) this.#sooner.push(node)
    else if (this.#later) this.#later.push(node)
    else this.#later = [node]
  }

  drain(): void {
    const sooner = this.#sooner
    for (let at = 0; at < sooner.length; at++) this.#fill(sooner[at])
    this.#late = true
    const later = this.#later
    if (later) for (let at = 0; at < later.length; at++) this.#fill(later[at])
  }

  #fill(node: Instance): void {
    this.#steer?.(node)
    if (node.plan.hasContent) fill(node, this)
  }
}

/** Makes the attributes and children of one element, and hands each to the queue. */
export function fill(node: Instance, queue: Queue): void {
  node.allowance = node.budget.left | 0
  const builder = new ContentBuilder(node, node.budget, queue, undefined)
  if (builder.build() || node.allowance <= 0 || node.particulars?.wishes) return

  // Chance has left it hollow.
  let best: Leaf | undefined
  let bestAppeal = 0
  for (const {leaf, appeal} of node.plan.fillings) {
    const drawn = appeal * (0.5 + node.draw(leaf.slot))
    if (drawn > bestAppeal && leaf.shape.cost <= node.budget.left) [best, bestAppeal] = [leaf, drawn]
  }
  if (!best) return
  ;(node.particulars ??= {}).wishes = [new Wish([best], {least: 1, weight: -1})]
  node.budget.left -= best.shape.cost
  new ContentBuilder(node, node.budget, queue, undefined).build()
}
