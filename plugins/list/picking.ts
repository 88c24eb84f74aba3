/** Turns a fraction from 0 to 1 into a position, each as often as its weight says. */
export function weighted(weights: readonly number[]): (fraction: number) => number {
  let total = 0
  const bounds = Float64Array.from(weights, (weight) => (total += weight))
  return (fraction) => {
    const target = fraction * total
    let [low, high] = [0, bounds.length - 1]
    while (low < high) {
      const middle = (low + high) >>> 1
      if (bounds[middle] > target) high = middle
      else low = middle + 1
    }
    return low
  }
}

const ROUNDS = 6

/**
 * Where `position` goes in the shuffle of `size` items that `key` selects, without making the shuffle:
 * a Feistel network permutes the next power of four, and is applied again until the result is in range.
 */
export function permuted(position: number, size: number, key: number): number {
  const half = Math.max(2, Math.ceil(Math.log2(size) / 2))
  const mask = (1 << half) - 1
  let result = position
  do {
    let left = result >>> half
    let right = result & mask
    for (let round = 0; round < ROUNDS; round++) {
      let hash = Math.imul(right ^ Math.imul(key * ROUNDS + round, 0x9e3779b1), 0x85ebca6b)
      hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35)
      const mixed = left ^ (hash >>> (32 - half))
      left = right
      right = mixed
    }
    result = ((left << half) | right) >>> 0
  } while (result >= size)
  return result
}
