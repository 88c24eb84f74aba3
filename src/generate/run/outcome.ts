import {XmlsmithError} from '../../errors.ts'
import type {ByteWriter} from '../../io/byte-writer.ts'
import {limit, limitExceeded} from '../../limits.ts'
import {hashText, Random} from '../../random/random.ts'
import {
  type Context,
  type DocumentNode,
  NIL,
  type Outcome,
  type RandomStream,
  StrategyError,
} from '../../strategy/contract.ts'
import {failureOf} from '../../strategy/failure.ts'
import {streamOf} from '../../strategy/random-stream.ts'
import type {Surroundings} from '../../values/maker.ts'
import type {Instance} from './instance.ts'
import {NodeView, rowOf} from './node-view.ts'
import {follow} from './reference.ts'

/** Keeps a strategy's stream, and each ancestor's, apart from the one that `auto` draws a node's value from. */
const STRATEGY_STREAM = 0x5bd1e995
const SURROUNDING_STREAM = 0x27d4eb2f
/** Chains below this length are spared a look at the limit, which reads the environment. */
const SHORT_CHAIN = 8

const random = new Random()
const surroundingRandom = new Random()

class Around implements Surroundings {
  declare readonly node: Instance

  constructor(node: Instance) {
    this.node = node
  }

  position(): number {
    return this.node.arrayIndex
  }

  streamOf(levelsUp: number): Random {
    let {node} = this
    for (let level = 0; level < levelsUp && node.parent; level++) node = node.parent
    return surroundingRandom.rekey(node.low, node.high ^ SURROUNDING_STREAM)
  }
}

/** The value of a field without its rule. Each `attempt` draws another. */
export function drawValue(node: Instance, attempt: number): string {
  return node.plan.maker(random.rekey(node.low, (node.high + attempt) | 0), new Around(node))
}

/** Writes that value without making a text of it, and says whether its maker could. */
export function writeDrawn(node: Instance, out: ByteWriter): boolean {
  const {write} = node.plan.maker
  if (write !== undefined) write(out, random.rekey(node.low, node.high), new Around(node))
  return write !== undefined
}

function ownValue(node: Instance): string {
  return node.particulars?.preset ?? node.particulars?.chosen ?? drawValue(node, 0)
}

/** What a node holds, worked out on first use. Undefined for a container without a rule. */
export function outcomeOf(node: Instance): Outcome | undefined {
  if (node.outcome !== undefined) return node.outcome
  if (node.particulars?.nil) return NIL
  const {plan, slice} = node
  if (!plan.hasOutcome) return undefined
  if (slice.unsettled) {
    slice.identities!.settleValues()
    return outcomeOf(node)
  }
  return (node.outcome = plan.rule ? applyRule(node, 0) : plan.nilled ? NIL : ownValue(node))
}

/** One context for each strategy call in progress, used over and over. */
const contexts: FieldContext[] = []
let calls = 0

function beginCall(node: Instance, attempt: number): FieldContext {
  const context = (contexts[calls++] ??= new FieldContext())
  context.enter(node, attempt)
  return context
}

/** Asks a node's strategy. Each `attempt` gives it another random stream. */
export function applyRule(node: Instance, attempt: number): Outcome {
  if (calls > 0) refuseCycle(node)
  const context = beginCall(node, attempt)
  try {
    const outcome = node.plan.strategy(context)
    if (outcome !== NIL || !node.plan.attribute) return outcome
    throw failureOf(
      new StrategyError('An attribute cannot be nil.', 'Use "omit" or "empty".'),
      node.plan.rule!,
      node.plan.path,
    )
  } finally {
    calls--
  }
}

/** Tells a node's strategy that it will be asked. Returns whether it wanted to know. */
export function foresee(node: Instance): boolean {
  const context = beginCall(node, 0)
  try {
    return node.plan.strategy.foresee?.(context) ?? false
  } finally {
    calls--
  }
}

/** Compares keys, since a repetition that is walked twice is two objects. */
function refuseCycle(node: Instance): void {
  let start = 0
  while (start < calls && (contexts[start].at.low !== node.low || contexts[start].at.high !== node.high)) start++
  if (start === calls) {
    if (calls < SHORT_CHAIN || calls < limit('referenceChain')) return
    throw failureOf(limitExceeded('referenceChain', `The way from ${contexts[0].at.path}`), node.plan.rule!)
  }
  const chain = [...contexts.slice(start, calls).map(({at}) => at.path), node.path].join(' -> ')
  const error = new XmlsmithError('XS_REFERENCE_CYCLE', `These fields wait for each other's values: ${chain}.`, {
    place: node.plan.rule!.place,
    remedy: 'Give one of them a value that does not depend on the others.',
  })
  throw failureOf(error, node.plan.rule!)
}

const labelKeys = new Map<string, number>()

class FieldContext implements Context {
  at!: Instance
  #attempt = 0
  #keyed = false
  readonly #random = new Random()
  readonly #stream = streamOf(this.#random)
  readonly #shared = new Random()
  readonly #sharedStream = streamOf(this.#shared)

  readonly #row = rowOf(
    () => this.#amongOthers(),
    (name) => this.at.slice.press?.recall.inRow(this.at, name),
  )

  enter(node: Instance, attempt: number): void {
    this.at = node
    this.#attempt = attempt
    this.#keyed = false
  }

  get value(): string {
    return ownValue(this.at)
  }

  get index(): number {
    return this.at.slice.run.index
  }

  get ordinal(): number {
    const {plan, slice} = this.at
    const inDocument = slice.ordinalOf(this.at)
    if (plan.rule!.binding!.counting.scope === 'document') return inDocument
    const {run} = slice
    const earlier = (run.earlier ??= run.batch.tally.before(run.index))
    return plan.counter < earlier.length ? inDocument + (earlier[plan.counter] ?? 0) : inDocument
  }

  get arrayIdx(): number {
    return this.at.arrayIndex
  }

  get path(): string {
    const step = ({plan, position}: Instance) => (plan.repeats ? `${plan.step}/${position}` : plan.step)
    return this.at.lineage().slice(0, -1).reverse().map(step).join('/')
  }

  get row(): Readonly<Record<string, string | undefined>> {
    return this.#row
  }

  get random(): RandomStream {
    if (!this.#keyed) this.#random.rekey(this.at.low, (this.at.high ^ STRATEGY_STREAM) + this.#attempt)
    this.#keyed = true
    return this.#stream
  }

  get now(): Date {
    return new Date(this.at.slice.run.batch.now)
  }

  get node(): DocumentNode {
    return new NodeView(this.#amongOthers())
  }

  readonly ref = (path: string): string | undefined =>
    this.at.slice.press?.recall.atPath(this.at, path) ?? follow(this.#amongOthers(), path)

  readonly sharedRandom = (label: string, scope: 'parent' | 'document' | 'run'): RandomStream => {
    const {at} = this
    // A field that repeats is a row by itself.
    const row = at.plan.repeats ? at : at.parent!
    const {low, high} = scope === 'parent' ? row : scope === 'document' ? at.slice.run : at.slice.run.batch
    let key = labelKeys.get(label)
    if (key === undefined && labelKeys.size > 1000) labelKeys.clear()
    if (key === undefined) labelKeys.set(label, (key = hashText(label)))
    this.#shared.rekey(low, (high ^ key) + (scope === 'parent' ? this.#attempt : 0))
    return this.#sharedStream
  }

  /** The field with the nodes around it, which a press does without. */
  #amongOthers(): Instance {
    return (this.at = this.at.slice.press?.handOver() ?? this.at)
  }
}
