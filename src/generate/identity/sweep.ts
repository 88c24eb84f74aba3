/** The steps that each search adds to the allowance, and what that starts with. */
const STEPS = 64
const SHARED_STEPS = 20_000

/**
 * Goes round the numbers below a size, each search starting where the last one stopped. Searches that find nothing use
 * up a shared allowance, so that a thousand hopeless rows do not each try a thousand values.
 */
class Sweep {
  #next = 0
  #spare = SHARED_STEPS;

  *over(size: number): Generator<number> {
    this.#spare += STEPS
    for (let step = 0; step < size && this.#spare > 0; step++) {
      this.#spare--
      yield this.#next++ % size
    }
  }
}

/** One sweep for each of some owners, made when it is first asked for. */
export class Sweeps<Owner> {
  readonly #sweeps = new Map<Owner, Sweep>()

  of(owner: Owner): Sweep {
    if (!this.#sweeps.has(owner)) this.#sweeps.set(owner, new Sweep())
    return this.#sweeps.get(owner)!
  }
}
