import type {Bound} from '../../xsd/datatypes/facets.ts'
import type {Maker} from '../maker.ts'

/** Evenly spaced values of an ordered type, one for each whole number from `low` to `high`, all valid but for patterns. */
export interface Ladder {
  low: bigint
  high: bigint
  /** The steps that ordinary values come from: few enough to count with plain numbers. */
  usual: {from: bigint; to: bigint}
  at: (step: bigint) => string
  /** A faster way to draw from the usual steps. */
  maker?: () => Maker
}

export const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b)
export const smaller = (a: bigint, b: bigint): bigint => (a < b ? a : b)

/** The part of `from..to` that is on the ladder, or else as many steps as near to it as they can be. */
export function nearest(low: bigint, high: bigint, from: bigint, to: bigint): Ladder['usual'] {
  const width = to - from
  if ((smaller(high, to) - larger(low, from)) * 20n >= width) return {from: larger(low, from), to: smaller(high, to)}
  const start = larger(low, smaller(from, high - width))
  return {from: start, to: smaller(high, start + width)}
}

/** Cuts a ladder of rising values down to what the bounds allow. */
export function within(bounds: Bound[], {low, high, usual, at}: Ladder): Ladder | undefined {
  for (const {inward, allows} of bounds) {
    const direction = BigInt(inward)
    let [outside, inside] = inward === 1 ? [low - 1n, high] : [high + 1n, low]
    if (!allows(at(inside))) return undefined
    while ((inside - outside) * direction > 1n) {
      const middle = (inside + outside) / 2n
      if (allows(at(middle))) inside = middle
      else outside = middle
    }
    if (inward === 1) low = inside
    else high = inside
  }
  return {low, high, usual: nearest(low, high, usual.from, usual.to), at}
}

const LARGEST_TABLE = 4096

/** Remembers the text of each of `count` numbers once it has been asked for. */
export function tableOf(count: number, textAt: (index: number) => string): (index: number) => string {
  const texts = Array<string>(count).fill('')
  return (index) => texts[index] || (texts[index] = textAt(index))
}

export function ladderMaker({usual: {from, to}, at, maker}: Ladder): Maker {
  const count = Number(to - from) + 1
  if (count <= LARGEST_TABLE) {
    const textAt = tableOf(count, (index) => at(from + BigInt(index)))
    return (random) => textAt(random.below(count))
  }
  return maker?.() ?? ((random) => at(random.bigBetween(from, to)))
}
