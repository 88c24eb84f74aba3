import type {Warning} from '../../errors.ts'
import type {Draft} from '../../io/write.ts'
import type {ZipEntry} from '../../io/zip-writer.ts'
import type {Part} from '../engine.ts'

/** A warning that is shown once for its `topic`, however its wording varies. */
export interface Notice extends Warning {
  topic?: string
}

/** Where a producer leaves what it has to say, until the next packet takes it. */
export interface Remarks {
  notices: Notice[]
  /** Documents that were kept although they are invalid. */
  invalid: number
}

/** What a batch must know of a source before it writes. */
export interface About {
  stem: string
  /** Empty when a document is a folder of parts. */
  extension: string
  /** Files and folders that the source is made of, which no output may replace. */
  inputs: string[]
}

/** Makes numbered documents in this process. Document `index` is the same in every process, whatever came before. */
export interface Producer {
  about: About
  parts(index: number): Iterable<Part>
  close(): void
}

/** How to open a producer, here or in a worker. */
export interface Job {
  open(remarks: Remarks): Promise<Producer>
  /** What a worker is sent, to open the same producer. It is plain data. */
  recipe: unknown
  /** The name of the `*.worker.ts` that takes the recipe. */
  worker: string
  /** It runs users' scripts, so it may only run in a worker. */
  isolated?: boolean
  /** It reads a pipe, so it can be opened only once. */
  once?: boolean
}

export type Delivery =
  /** The files are written where they are made, and packets only report on them. */
  | {kind: 'folder'; folder: string}
  | {kind: 'zip'}
  /** `lines` ends each document with a line break, if it has none. With `into`, the bytes go there and not in packets. */
  | {kind: 'stream'; gzip?: boolean; lines?: boolean; into?: Draft}
  /** The engine's own UTF-8, with the length of each part. */
  | {kind: 'text'}

/** Documents `from` up to, not including, `to`. */
export interface Task {
  from: number
  to: number
  delivery: Delivery
  /** The name of each, for a folder or a ZIP. */
  names?: string[]
}

/** What a task has done since its last packet. */
export interface Packet extends Remarks {
  /** Good until the next packet is asked for. */
  bytes: Uint8Array
  entries: ZipEntry[]
  pieces: {path?: string; length: number}[]
  documents: number
  /** Bytes made, before any compression. */
  size: number
  /** Time spent on them. */
  milliseconds: number
}

/** A producer at work, in this process or in a worker. */
export interface Lane {
  about: About
  /** It is in this process. */
  readonly local?: boolean
  /** False once a worker has gone. */
  readonly alive: boolean
  /** Tasks run in the order in which they were given, and must be read in that order. */
  run(task: Task): AsyncIterable<Packet> | Iterable<Packet>
  /** Stops any work, and leaves no half-written file. */
  close(): Promise<void>
}
