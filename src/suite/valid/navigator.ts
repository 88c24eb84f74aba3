import type {Leaf} from '../../generate/plan/shape.ts'
import {Wish} from '../../generate/plan/wish.ts'
import type {Instance} from '../../generate/run/instance.ts'
import {type Goal, goalsAtCount, isOnValue, type Site, type Slot} from '../coverage/goal.ts'
import type {CoverageModel} from '../coverage/model.ts'

/** Lighter than a rule's wish for presence, so that a profile keeps its fields. */
const WEIGHT = 0.5
/** The most repetitions that are made only to have room for more goals. */
const COPIES = 16
/** Past this many nodes, a document takes on no more. */
const NODES = 2500

/** Steers one document toward as many of some goals as it can hold. */
export class Navigator {
  readonly #model: CoverageModel
  /** The goals that no node of this document has taken on yet. */
  readonly #open: Set<Goal>
  /** How many of them are below each site, or at it and about its own value. */
  readonly #work = new Map<Site, number>()
  readonly #rounds = new Map<Site, number>()
  readonly #sites = new Map<Instance | undefined, Site>()
  #previous: Instance | undefined
  #nodes = 0

  constructor(model: CoverageModel, goals: Iterable<Goal>) {
    this.#model = model
    this.#open = new Set(goals)
    for (const goal of this.#open) this.#count(goal, 1)
  }

  /** Called for each node just before its content is made. */
  readonly steer = (node: Instance): void => {
    this.#review()
    this.#previous = node
    this.#nodes++
    const {shape, leaf, rule} = node.plan
    const site = node.parent
      ? this.#sites.get(node.parent)?.children.find(({plan}) => plan.leaf === leaf)
      : this.#model.document
    if (site?.home) this.#sites.set(node, site)

    const value = rule ? undefined : this.#model.values.get(shape)?.goals.find((goal) => this.#open.has(goal))
    if (value) this.#take(value, node, {chosen: value.value})
    const slots = this.#nodes < NODES ? (this.#model.slots.get(shape.content) ?? []) : []
    const wishes = slots.flatMap((slot) => this.#wishesFor(slot, node))
    if (wishes.length > 0) (node.particulars ??= {}).wishes = wishes
    const nil = this.#model.nils.get(shape.declaration)
    if (nil && this.#open.has(nil) && !rule && !value && wishes.length === 0) this.#take(nil, node, {nil: true})
  }

  #take(goal: Goal, node: Instance, particulars: Instance['particulars']): void {
    node.particulars = {...node.particulars, ...particulars}
    this.#close(goal)
  }

  #close(goal: Goal | undefined): void {
    if (goal && this.#open.delete(goal)) this.#count(goal, -1)
  }

  #count(goal: Goal, by: number): void {
    for (let site = isOnValue(goal) ? goal.site : goal.site.parent; site; site = site.parent) {
      this.#work.set(site, (this.#work.get(site) ?? 0) + by)
    }
  }

  /** A choice grants only some wishes, so goals on counts are closed by what the last node really got. */
  #review(): void {
    const node = this.#previous
    if (!node?.plan.shape.content || node.particulars?.nil) return
    const counts = new Map<Leaf | undefined, number>()
    for (const {plan, series} of node.held()) counts.set(plan.leaf, (counts.get(plan.leaf) ?? 0) + (series?.count ?? 1))
    for (const leaf of counts.keys()) this.#close(this.#model.alternatives.get(leaf!))
    for (const slot of this.#model.slots.get(node.plan.shape.content) ?? []) {
      const count = slot.leaves.reduce((sum, leaf) => sum + (counts.get(leaf) ?? 0), 0)
      for (const goal of goalsAtCount(slot, count)) this.#close(goal)
    }
  }

  #wishesFor(slot: Slot, node: Instance): Wish[] {
    const {leaves, min, max, top} = slot
    const isOpen = (goal: Goal | undefined): boolean => goal !== undefined && this.#open.has(goal)
    const home = this.#sites.get(node)
    const wishes: Wish[] = []
    for (const leaf of leaves) {
      const site = home?.children.find(({plan}) => plan.leaf === leaf)
      const values = this.#model.values.get(leaf.shape)?.goals.filter(isOpen).length ?? 0
      const below = site && this.#work.get(site) ? this.#roundsFor(site) : 0
      const copies = Math.min(max, COPIES, Math.max(values, below, Number(isOpen(this.#model.alternatives.get(leaf)))))
      if (copies > 0) wishes.push(new Wish([leaf], {least: copies, weight: WEIGHT}))
    }
    if (isOpen(slot.most)) return [...wishes, new Wish(leaves, {least: top, weight: WEIGHT})]
    if (wishes.length > 0) return wishes
    if (isOpen(slot.present)) return [new Wish(leaves, {least: 1, weight: WEIGHT})]
    const ruled = node.plan.wishes.some((wish) => leaves.some((leaf) => wish.leaves.has(leaf)))
    const few = isOpen(slot.absent) || isOpen(slot.least)
    // What is optional stays away by itself, but a required choice must be told to take another branch.
    return few && !ruled ? [new Wish(leaves, {least: min, most: min, weight: WEIGHT})] : []
  }

  /** About how many nodes at a site it takes to meet the goals at and below it. */
  #roundsFor(top: Site): number {
    const sites = this.#rounds.has(top) ? [] : [top]
    for (const {children} of sites) {
      for (const child of children) if (this.#work.get(child) && !this.#rounds.has(child)) sites.push(child)
    }
    const open = ({goals}: Site): Goal[] => goals.filter((goal) => this.#open.has(goal))
    for (const site of sites.reverse()) {
      let rounds = Math.max(1, open(site).filter(isOnValue).length)
      for (const child of site.children) {
        const inner = this.#work.get(child) ? this.#rounds.get(child)! : 0
        const counts = open(child).filter((goal) => !isOnValue(goal)).length
        rounds = Math.max(rounds, counts, child.plan.repeats ? Math.ceil(inner / COPIES) : inner)
      }
      this.#rounds.set(site, rounds)
    }
    return this.#rounds.get(top)!
  }
}
