import {XmlsmithError} from '../errors.ts'
import type {PlanEngine} from '../generate/plan-engine.ts'
import type {Instance} from '../generate/run/instance.ts'

export interface Steered {
  document: Instance
  bytes: Buffer
}

/** Makes one steered document after another. Each counts in the batch, so that sequences never give a number twice. */
export class SteeredDocuments {
  readonly #engine: PlanEngine
  #index = 0

  constructor(engine: PlanEngine) {
    this.#engine = engine
  }

  /** The document, or the reason why the steering leads to none. */
  make(steer: (node: Instance) => void): Steered | string {
    const {batch} = this.#engine
    const index = this.#index++
    batch.steer = steer
    try {
      const document = this.#engine.structure(index)
      batch.steer = undefined
      return {document, bytes: this.#engine.write(document)}
    } catch (error) {
      if (!(error instanceof XmlsmithError) || error.code !== 'XS_NO_VALID_DOCUMENT') throw error
      batch.tally.report(index, [])
      return error.message
    } finally {
      batch.steer = undefined
    }
  }
}
