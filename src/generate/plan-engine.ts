import type {Rule} from '../profile/profile.ts'
import {hashText, mix} from '../random/random.ts'
import type {Schema} from '../xsd/model.ts'
import type {Engine, Part} from './engine.ts'
import {rulesAt} from './plan/blame.ts'
import type {Plan} from './plan/plan.ts'
import type {Batch, DocumentRun} from './run/document-run.ts'
import type {Instance} from './run/instance.ts'
import {Slice} from './run/slice.ts'
import {BatchTally, type Tally} from './run/tally.ts'
import {writeDocument} from './run/writer.ts'

/** One file of each document: made by a `plan`, or copied from `bytes`. */
export interface PlannedPart extends Omit<Part, 'chunks'> {
  plan?: Plan
  bytes?: Uint8Array
}

interface Details extends Pick<Engine, 'schema' | 'stem' | 'extension'> {
  seed: string
  now: Date
}

/** Runs plans. */
export class PlanEngine implements Engine {
  readonly plans: readonly Plan[]
  readonly batch: Batch
  readonly schema?: Schema
  readonly stem: string
  readonly extension: string
  readonly #planned: readonly PlannedPart[]

  constructor(planned: readonly PlannedPart[], {schema, stem, extension, seed, now}: Details) {
    this.#planned = planned
    this.plans = planned.flatMap(({plan}) => plan ?? [])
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
    let position = 0
    for (const {plan, bytes, path, format, encoding, bom} of this.#planned) {
      slice?.finish()
      if (plan) slice = this.#start(run, position++, tally)
      yield {path, format, encoding, bom, chunks: plan ? this.#write(slice!, plan === this.plans.at(-1)) : [bytes!]}
    }
  }

  /** The structure of a document's first file, for callers that look at it or change it before they `write` it. */
  structure(index: number): Instance {
    return this.#start(this.#run(index), 0, []).make()
  }

  write(document: Instance): Buffer {
    return Buffer.concat(Array.from(this.#write(document.slice, true), (chunk) => Buffer.from(chunk)))
  }

  rulesAt(path: string): Rule[] {
    return [...new Set(this.plans.flatMap((plan) => rulesAt(plan, path)))]
  }

  *#write(slice: Slice, last: boolean): Iterable<Uint8Array> {
    yield* writeDocument(slice)
    if (!last) return
    slice.finish()
    this.batch.tally.report(slice.run.index, slice.tally)
  }

  /** The pass over structure alone. */
  #count(index: number): Tally {
    const run = this.#run(index)
    const tally: Tally = []
    for (const position of this.plans.keys()) this.#start(run, position, tally).count()
    return tally
  }

  /** A file's place among the others is its position, so that two alike get different values. */
  #start(run: DocumentRun, position: number, tally: Tally): Slice {
    return new Slice(run, this.plans[position].document, undefined, position, tally)
  }

  #run(index: number): DocumentRun {
    const {batch} = this
    const low = mix(batch.low + mix(index | 0))
    const high = mix(batch.high + low + Math.floor(index / 2 ** 32))
    return {batch, index, low, high, earlier: undefined}
  }
}
