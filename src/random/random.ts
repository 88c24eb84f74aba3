/** Murmur3's finaliser: a bijection on 32 bits in which every input bit moves every output bit. */
export function mix(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b)
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35)
  return x ^ (x >>> 16)
}

/** A 32-bit hash of a text. Each `lane` gives an unrelated one. */
export function hashText(text: string, lane = 0): number {
  let hash = mix(lane + 0x811c9dc5)
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193) ^ (hash >>> 15)
  return mix(hash)
}

/**
 * A random stream that is a function of its 64-bit key alone. It is counter-based, so re-keying costs two
 * assignments and every field of every document can have a stream of its own. Not for cryptography.
 */
export class Random {
  #low = 0
  #high = 0

  /** The stream for a seed and any further labels, such as a document's number. */
  static of(...labels: (string | number)[]): Random {
    const text = labels.join('\0')
    return new Random().rekey(hashText(text, 0), hashText(text, 1))
  }

  /** Starts the stream of another key. Each half is a 32-bit integer. */
  rekey(low: number, high: number): this {
    this.#low = low
    this.#high = high
    return this
  }

  /** A signed 32-bit integer. */
  bits(): number {
    this.#low = (this.#low + 0x9e3779b9) | 0
    const x = this.#low
    return mix(Math.imul(x ^ (x >>> 15), 0x2c1b3c6d) ^ this.#high)
  }

  /** From 0 up to, not including, 1, in steps of 2^-32. */
  fraction(): number {
    return (this.bits() >>> 0) / 0x1_0000_0000
  }

  /** A whole number from 0 up to, not including, `bound`, which is at most 2^53. */
  below(bound: number): number {
    if (bound <= 0x100_0000) return (this.fraction() * bound) | 0
    return Math.floor((this.fraction() + (this.bits() >>> 11) / 2 ** 53) * bound)
  }

  /** A whole number from `min` to `max`, both included. */
  between(min: number, max: number): number {
    return min + this.below(max - min + 1)
  }

  /** A whole number of any size from `min` to `max`, both included. */
  bigBetween(min: bigint, max: bigint): bigint {
    const count = max - min + 1n
    let drawn = 0n
    for (let rest = count << 32n; rest > 0n; rest >>= 32n) drawn = (drawn << 32n) | BigInt(this.bits() >>> 0)
    return min + (drawn % count)
  }

  chance(probability: number): boolean {
    return this.fraction() < probability
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]
  }
}

/** A seed for a run that was given none. */
export function drawSeed(): string {
  return Math.random().toString(36).slice(2, 10)
}
