/** How often each counter has moved, by its place in `Counters`. A missing entry is 0. */
export type Tally = (number | undefined)[]

/** Moves a counter on, and returns where it stood. */
export function advance(tally: Tally, counter: number, by = 1): number {
  while (tally.length <= counter) tally.push(0)
  const before = tally[counter] ?? 0
  tally[counter] = before + by
  return before
}

/**
 * Knows the tally of all documents before a given one. Documents written in order report theirs; any others are
 * counted by a pass over their structure, and only once a strategy has asked for an ordinal.
 */
export class BatchTally {
  readonly #count: (index: number) => Tally
  #index = 0
  #total: Tally = []
  /** The step before, since a document is often asked for twice in a row. */
  #previous: Tally = []

  constructor(count: (index: number) => Tally) {
    this.#count = count
  }

  before(index: number): Tally {
    if (index === this.#index - 1) return this.#previous
    if (index < this.#index) [this.#index, this.#total] = [0, []]
    while (this.#index < index) this.report(this.#index, this.#count(this.#index))
    return this.#total
  }

  report(index: number, tally: Tally): void {
    if (index !== this.#index) return
    this.#previous = this.#total
    this.#total = this.#total.slice()
    for (let counter = 0; counter < tally.length; counter++) advance(this.#total, counter, tally[counter] ?? 0)
    this.#index++
  }
}
