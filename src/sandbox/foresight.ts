import {type Call, type Calls, SIGN} from './protocol.ts'

/** The length of the texts in the calls that go into the sandbox together. */
const MOST_CHARACTERS = 65_536
/** Runs in a row that gave next to nothing. One alone may have met a pause of the machine. */
const MOST_FLOPS = 3
/** QuickJS changes these on the way in or out of a single call, and would not in JSON. */
const FRAGILE = /^\ufeff|\0|\p{Cs}/u

/** The calls of one script that are expected next, and their results once the first has come. All have one length. */
export class Foresight {
  #flops = 0
  #parts: (string | number)[] = []
  #characters = 0
  #results: unknown[] | undefined
  #next = 0
  /** A call has come since the last was expected, so the next to be expected starts a new run. */
  #called = false

  /** Running its calls together does not work, so each goes alone. */
  get hopeless(): boolean {
    return this.#flops >= MOST_FLOPS
  }

  giveUp(): void {
    this.#flops = MOST_FLOPS
  }

  expect(call: Call): void {
    if (this.#called) [this.#parts, this.#characters, this.#results, this.#next] = [[], 0, undefined, 0]
    this.#called = false
    for (const part of call) {
      if (typeof part !== 'string') continue
      if (FRAGILE.test(part)) return
      this.#characters += part.length
    }
    if (this.#characters <= MOST_CHARACTERS) for (const part of call) this.#parts.push(part)
  }

  /** A text, `SIGN.omit` or `SIGN.nil`. Undefined unless this is the very call that was expected next. */
  resultOf(call: Call, runAll: (calls: Calls) => unknown): string | number | undefined {
    this.#called = true
    const {length} = call
    const parts = this.#parts
    const start = this.#next * length
    if (start >= parts.length) return undefined
    for (let at = 0; at < length; at++) if (parts[start + at] !== call[at]) return undefined
    if (!this.#results) {
      const ending = runAll([JSON.stringify(parts), length])
      this.#results = typeof ending === 'string' ? (JSON.parse(ending) as unknown[]) : []
      this.#flops = this.#results.length < Math.min(2, parts.length / length) ? this.#flops + 1 : 0
    }
    const result = this.#results[this.#next++]
    if (typeof result === 'string') return FRAGILE.test(result) ? undefined : result
    return result === SIGN.omit || result === SIGN.nil ? result : undefined
  }
}
