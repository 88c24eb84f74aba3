import type {Instance} from './instance.ts'
import type {BatchTally, Tally} from './tally.ts'

/** What all documents of a batch share. */
export interface Batch {
  /** The two halves of the seed's key. */
  low: number
  high: number
  now: number
  tally: BatchTally
  /** Called before each element's content is made. It may set the element's `particulars`. */
  steer?: (node: Instance) => void
}

/** One document of a batch, while it is being made. */
export interface DocumentRun {
  batch: Batch
  index: number
  low: number
  high: number
  /** The tally of the documents before it, once an ordinal has been read. */
  earlier: Tally | undefined
}
