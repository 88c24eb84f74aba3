import {type Identities, keepIdentities} from '../identity/identities.ts'
import type {NodePlan} from '../plan/node-plan.ts'
import type {DocumentRun} from './document-run.ts'
import {expand} from './expand.ts'
import {Instance} from './instance.ts'
import {countByPress, foreseeByPress, type Press} from './press.ts'
import {advance, type Tally} from './tally.ts'

/** How many repetitions a strategy hears of at once. */
const FORESIGHT = 128

/**
 * The part of a document that is in memory at one time: a file less its series, or one repetition of a series. Its
 * structure is made at once, within a budget; its ordinals and values are worked out when they are asked for. One that
 * is only written or counted may go through a press instead, and is then never made.
 */
export class Slice {
  readonly run: DocumentRun
  readonly root: Instance
  /** Counts up to the cursor, and is shared with the slices before and after. */
  readonly tally: Tally
  identities: Identities | undefined = undefined
  /** The values of its IDs and keys may still change. */
  unsettled = false
  /** The press that is writing it. */
  press: Press | undefined = undefined
  state: 'fresh' | 'made' | 'pressed' = 'fresh'
  /** The next node to be numbered. */
  #cursor: Instance | undefined = undefined

  constructor(run: DocumentRun, plan: NodePlan, at: Instance | undefined, position: number, tally: Tally) {
    this.run = run
    this.tally = tally
    const left = at ? at.series!.allowance : plan.plan.settings.budget - plan.shape.cost
    this.root = new Instance(plan, at?.parent, position, this, {left, copies: 1})
    if (!at) [this.root.low, this.root.high] = [this.root.low ^ run.low, this.root.high ^ run.high]
  }

  /** Makes its structure, if that is still to do, and returns its root. */
  make(): Instance {
    if (this.state !== 'fresh') return this.root
    const {plan} = this.root.plan
    this.state = 'made'
    expand(this.root)
    if (plan.source.identity) keepIdentities(this)
    this.#cursor = plan.counts ? this.root : undefined
    return this.root
  }

  /** Stands for another repetition of its plan. Nothing refers to a slice that was pressed, so that one can. */
  reuseAt(position: number): this {
    this.state = 'fresh'
    this.root.position = position
    this.root.rekey()
    return this
  }

  /** How often the node's rule has fired before in this document. */
  ordinalOf(node: Instance): number {
    while (node.ordinal < 0) this.#number()
    return node.ordinal
  }

  /** Numbers what is left, so that the tally is ready for the next slice. */
  finish(): void {
    this.make()
    while (this.#cursor) this.#number()
  }

  /** The same for a slice that nobody will look at. */
  count(): void {
    if (!countByPress(this)) this.finish()
  }

  /** The tally before a series of this slice. */
  tallyBefore(standIn: Instance): Tally {
    const series = standIn.series!
    while (!series.before && this.#cursor && this.#cursor !== standIn) this.#number()
    return (series.before ??= this.tally.slice())
  }

  #number(): void {
    const node = this.#cursor!
    if (node.series) this.#skip(node)
    else if (node.plan.counter >= 0) node.ordinal = this.nextOrdinal(node)
    this.#cursor = node.following(this.root)
  }

  /** Counts a firing of the node's rule. */
  nextOrdinal(node: Instance): number {
    const {counter, rule, repeats} = node.plan
    if (rule!.binding!.counting.group === undefined || repeats) return advance(this.tally, counter)
    const groups = ((node.parent!.particulars ??= {}).groups ??= new Map<number, number>())
    if (!groups.has(counter)) groups.set(counter, advance(this.tally, counter))
    return groups.get(counter)!
  }

  #skip(standIn: Instance): void {
    this.tallyBefore(standIn)
    const series = standIn.series!
    for (const walk = new Repetitions(standIn); !series.after;) walk.nextSlice()?.count()
    series.after.forEach((count, counter) => (this.tally[counter] = count))
  }
}

/** Walks a series. It gives the same repetitions each time, so a reference can read ahead or back without holding any. */
export class Repetitions {
  readonly standIn: Instance
  readonly #tally: Tally
  #made: number
  #foreseen = 0
  #last: Slice | undefined = undefined

  constructor(standIn: Instance, tally = standIn.slice.tallyBefore(standIn), made = 0) {
    this.standIn = standIn
    this.#tally = tally.slice()
    this.#made = made
  }

  next(): Instance | undefined {
    return this.nextSlice()?.make()
  }

  nextSlice(): Slice | undefined {
    const {standIn} = this
    const series = standIn.series!
    const {leaves} = series
    const last = this.#last
    if (last?.state !== 'pressed') last?.finish()
    while (this.#made < series.count) {
      const position = standIn.position + this.#made++
      const leaf = leaves[position % leaves.length]
      const plan = standIn.parent!.plan.child(leaf, position)
      if (plan.omitted) continue
      if (last?.state === 'pressed' && last.root.plan === plan) return last.reuseAt(position)
      return (this.#last = new Slice(standIn.slice.run, plan, standIn, position, this.#tally))
    }
    series.after ??= this.#tally
    return undefined
  }

  /** The same for the writer, which lets strategies hear of the repetitions a run at a time. */
  nextToWrite(): Slice | undefined {
    if (this.standIn.plan.plan.foresees && this.#made >= this.#foreseen) {
      this.#last?.finish()
      this.#foreseen = this.#made + FORESIGHT
      const ahead = new Repetitions(this.standIn, this.#tally, this.#made)
      for (let slice = ahead.nextSlice(); slice && ahead.#made <= this.#foreseen; slice = ahead.nextSlice()) {
        if (!foreseeByPress(slice)) break
      }
    }
    return this.nextSlice()
  }
}
