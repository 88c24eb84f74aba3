import type {Rule} from '../profile/profile.ts'
import {hashText, mix} from '../random/random.ts'
import type {Schema} from '../xsd/model.ts'
import type {Engine, Part} from './engine.ts'
import {rulesAt} from './plan/blame.ts'
import type {Plan} from './plan/plan.ts'
import type {Batch, DocumentRun} from './run/document-run.ts'
import {Slice} from './run/slice.ts'
import {BatchTally, type Tally} from './run/tally.ts'
import {writeDocument} from './run/writer.ts'

/** One file of each document, and the plan that makes it. */
export interface PlannedPart extends Omit<Part, 'chunks'> {
  plan: Plan
}

interface Details extends Pick<Engine, 'schema' | 'stem' | 'extension'> {
  seed: string
  now: Date
}

/** Runs plans. */
export class PlanEngine implements Engine {
  readonly planned: readonly PlannedPart[]
  readonly batch: Batch
  readonly schema?: Schema
  readonly stem: string
  readonly extension: string

  constructor(planned: readonly PlannedPart[], {schema, stem, extension, seed, now}: Details) {
    this.planned = planned
    this.schema = schema
    this.stem = stem
    this.extension = extension
    const tally = new BatchTally((index) => this.#count(index))
    this.batch = {low: hashText(seed, 0), high: hashText(seed, 1), now: now.getTime(), tally, steer: undefined}
  }

  *parts(index: number): Iterable<Part> {
    const run = this.#run(index)
    const tally: Tally = []
    let slice: Slice | undefined
    for (const {plan, ...part} of this.planned) {
      slice?.finish()
      slice = new Slice(run, plan.document, undefined, 0, tally)
      yield {...part, chunks: this.#write(slice, plan === this.planned.at(-1)!.plan)}
    }
  }

  rulesAt(path: string): Rule[] {
    return [...new Set(this.planned.flatMap(({plan}) => rulesAt(plan, path)))]
  }

  *#write(slice: Slice, last: boolean): Iterable<Uint8Array> {
    yield* writeDocument(slice.root)
    if (!last) return
    slice.finish()
    this.batch.tally.report(slice.run.index, slice.tally)
  }

  /** The pass over structure alone. */
  #count(index: number): Tally {
    const run = this.#run(index)
    const tally: Tally = []
    for (const {plan} of this.planned) new Slice(run, plan.document, undefined, 0, tally).finish()
    return tally
  }

  #run(index: number): DocumentRun {
    const {batch} = this
    const low = mix(batch.low + mix(index | 0))
    const high = mix(batch.high + low + Math.floor(index / 2 ** 32))
    return {batch, index, low, high, earlier: undefined}
  }
}
