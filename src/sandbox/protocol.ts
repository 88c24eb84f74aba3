/** What the guest may ask of the host. Only strings and numbers pass between the two. */
export const ASK = {source: 0, row: 1, rowNames: 2, ref: 3, threw: 4} as const

/** What the guest returns in place of a string, and the host in place of an answer. */
export const SIGN = {omit: 0, nil: 1, threw: 2, nothing: 3, tooLong: 4, unusable: 5, absent: 6, refused: 7} as const

export type Answer = (question: number, subject: string) => string | number

/**
 * One call of a script. `more` is `value`, `path` and the answers to its lookups, as far as the script needs them:
 * each argument costs, though far less than a question does.
 */
export type Call = [
  script: number,
  index: number,
  arrayIdx: number,
  seedLow: number,
  seedHigh: number,
  ...more: (string | number)[],
]

/**
 * Many calls of one length, end to end in a JSON array. The guest makes them in turn and returns the array of their
 * results, which it cuts short at the first that fails, and once they are long or have taken long.
 */
export type Calls = [json: string, length: number]

export interface RealmSettings {
  ask: typeof ASK
  sign: typeof SIGN
  /** What `Date.now()` gives. */
  now: number
  longestResult: number
  /** Nothing in the realm can be changed, so it may serve any number of documents. */
  frozen: boolean
}

/** The guest's file in stack traces. A script is in `eval` code, which has no file. */
export const GUEST_FILE = 'sandbox'

/** A set of globals with the guest in it. */
export interface Realm {
  /** Throws `Halt` when the engine had to stop the script. Waiting for an answer does not count towards `timeout`. */
  run(call: Call | Calls, timeout: number): unknown
  close(): void
}

export interface Engine {
  open(settings: RealmSettings, answer: Answer): Realm
}

export class Halt extends Error {
  readonly reason: 'time' | 'memory' | 'fault'
  /** The guest's stack, where the engine tells it. */
  readonly trace: string

  constructor(reason: Halt['reason'], message = '', trace = '') {
    super(message)
    this.reason = reason
    this.trace = trace
  }
}
