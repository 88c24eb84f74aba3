import type {ByteWriter} from '../../io/byte-writer.ts'
import type {Outcome} from '../../strategy/contract.ts'
import {drawCount} from './content-builder.ts'
import {fill} from './expand.ts'
import {Instance} from './instance.ts'
import {applyRule, drawValue, foresee, writeDrawn} from './outcome.ts'
import {Recall} from './recall.ts'
import type {Slice} from './slice.ts'
import {BUILD, ENTER, FIELD, REPEAT, type Stencil, StencilCutter, type Stroke, VALUE} from './stencil.ts'
import {fitsStencil} from './stencil-fit.ts'
import {writeValue} from './write-value.ts'

/** Cutting stencils does not pay for the first few slices. */
const WARM_UP = 4
/**
 * A press stops for good once this many more slices have been handed over than finished. One that foresees stops after
 * this many in a row with no strategy that wants to know.
 */
const PATIENCE = 32
const UNLIMITED = 1 << 29
const NO_QUEUE = {add() {}}

/** False leaves the slice to be walked, and what has been written of it to be taken back. */
export function writeByPress(slice: Slice, out: ByteWriter): boolean {
  return (slice.root.plan.writingPress ??= new Press()).take(slice, out)
}

/** Moves the slice's tally past it, and says whether it could. */
export function countByPress(slice: Slice): boolean {
  return (slice.root.plan.countingPress ??= new Press()).take(slice, undefined)
}

/** Tells the slice's strategies what they will be asked, and says whether that is worth doing for the next. */
export function foreseeByPress(slice: Slice): boolean {
  const press = (slice.root.plan.foreseeingPress ??= new Press(true))
  return press.take(slice, undefined) || press.working
}

/** A firing of a rule in the slice in hand. */
interface Firing {
  counter: number
  ordinal: number
  outcome: Outcome | undefined
}

/**
 * Writes or counts the slices of one plan from stencils, without making their nodes. Where a strategy looks at other
 * nodes, or an outcome changes the markup, it hands the slice over: that is then made and walked, and keeps the
 * outcomes so far. So the bytes are the same either way, and writing asks no strategy twice.
 */
export class Press {
  readonly #foresees: boolean
  #seen = 0
  #patience = PATIENCE
  #cutter: StencilCutter | undefined = undefined
  #recall: Recall | undefined = undefined
  #stencil: Stencil | undefined = undefined
  /** Undefined while it is idle. */
  #slice: Slice | undefined = undefined
  /** Undefined while it counts or foresees. */
  #out: ByteWriter | undefined = undefined
  readonly #firings: Firing[] = []
  #fired = 0
  /** Once the slice has been handed over: the node of the last firing. */
  #twin: Instance | undefined = undefined

  constructor(foresees = false) {
    this.#foresees = foresees
  }

  get working(): boolean {
    return this.#stencil !== undefined
  }

  get recall(): Recall {
    return this.#recall!
  }

  take(slice: Slice, out: ByteWriter | undefined): boolean {
    if (slice.state !== 'fresh' || slice.run.batch.steer) return false
    const {root} = slice
    const stencil = this.#stencil ?? this.#prepare(root)
    if (!stencil) return false
    const {node} = stencil
    node.low = root.low
    node.high = root.high
    node.position = root.position
    node.parent = root.parent
    this.#slice = slice
    this.#out = out
    this.#fired = 0
    slice.press = this
    try {
      const pressed = this.#begin(node) && this.#run(stencil)
      if (pressed) slice.state = 'pressed'
      else if (slice.press) this.handOver()
      if (pressed && !this.#foresees) this.#patience = Math.min(PATIENCE, this.#patience + 1)
      else if (--this.#patience === 0) this.#stencil = undefined
      return pressed
    } finally {
      this.#slice = this.#twin = slice.press = undefined
    }
  }

  /** Makes the slice after all. Returns the node whose rule fired last, if any did. */
  handOver(): Instance | undefined {
    const slice = this.#slice!
    const firings = this.#firings.slice(0, this.#fired)
    for (const {counter, ordinal} of firings.toReversed()) slice.tally[counter] = ordinal
    slice.press = undefined
    const ruled = slice
      .make()
      .subtree()
      .filter(({plan}) => plan.rule)
    firings.forEach(({outcome}, at) => (ruled[at].outcome = outcome))
    return (this.#twin = ruled[firings.length - 1] as Instance | undefined)
  }

  #prepare(root: Instance): Stencil | undefined {
    const {plan, slice, budget} = root
    if (this.#seen > WARM_UP || this.#seen++ < WARM_UP || !fitsStencil(plan, budget.left)) return undefined
    this.#cutter = new StencilCutter(new Instance(plan, undefined, 0, slice, {left: UNLIMITED, copies: 1}))
    this.#recall = new Recall(this.#cutter)
    return (this.#stencil = this.#cutter.stencilOf(plan))
  }

  /** False as soon as the slice must be handed over. */
  #run({strokes}: Stencil): boolean {
    const out = this.#out
    for (let at = 0; at < strokes.length; at++) {
      const stroke = strokes[at]
      const {kind, node, before} = stroke
      if (kind === FIELD || kind === ENTER || kind === VALUE) {
        if (kind !== VALUE) {
          node.rekey()
          if (kind === ENTER) node.particulars = undefined
          if (node.plan.rule !== undefined && !this.#fire(node)) return false
        }
        if (kind === ENTER || out === undefined) continue
        if (before !== undefined) out.piece(before)
        if (node.outcome === undefined && writeDrawn(node, out)) continue
        const value = (node.outcome as string | undefined) ?? drawValue(node, 0)
        if (value.length === 0 && !node.plan.attribute) return false
        if (!out.plain(value, stroke.plain)) writeValue(out, node, value)
        continue
      }
      if (out !== undefined && before !== undefined) out.piece(before)
      if (kind === REPEAT) {
        if (!this.#repeat(stroke)) return false
      } else if (kind === BUILD && !this.#build(node)) return false
    }
    return true
  }

  /** Starts on a node that has its key. */
  #begin(node: Instance): boolean {
    node.particulars = undefined
    return node.plan.rule === undefined || this.#fire(node)
  }

  #fire(node: Instance): boolean {
    const slice = this.#slice!
    const firing = (this.#firings[this.#fired++] ??= {counter: 0, ordinal: 0, outcome: undefined})
    firing.counter = node.plan.counter
    firing.ordinal = node.ordinal = slice.nextOrdinal(node)
    firing.outcome = node.outcome = undefined
    if (node.slice !== slice) node.slice = slice
    if (!this.#out) {
      if (this.#foresees && node.plan.rule!.binding!.foresees && foresee(node)) this.#patience = PATIENCE
      return this.#twin === undefined
    }
    const outcome = applyRule(node, 0)
    firing.outcome = (this.#twin ?? node).outcome = outcome
    return this.#twin === undefined && typeof outcome === 'string'
  }

  #repeat({node, step, repeated}: Stroke): boolean {
    const count = step!.particle.count ?? drawCount(node, step!.odds!, step!.salt)
    for (let position = 0; position < count; position++) if (!this.#child(repeated!, position)) return false
    return true
  }

  #build(node: Instance): boolean {
    const {markup, shape} = node.plan
    node.budget.left = UNLIMITED
    fill(node, NO_QUEUE)
    let started = false
    for (let child = node.first; child; child = child.next) {
      if (!started && !child.plan.attribute) {
        this.#out?.piece(markup.start)
        started = true
      }
      if (!this.#child(this.#cutter!.stencilOf(child.plan), child.position)) return false
    }
    if (!shape.value) this.#out?.piece(started ? markup.close : markup.empty)
    return true
  }

  #child(stencil: Stencil, position: number): boolean {
    const {node} = stencil
    node.position = position
    node.rekey()
    return this.#begin(node) && this.#run(stencil)
  }
}
