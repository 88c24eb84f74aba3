import type {Random} from '../random/random.ts'
import type {RandomStream} from './contract.ts'

type Backed = RandomStream & {source: Random}

/** The face of a Random that strategies see. It follows the Random through re-keying, so make it once. */
export function streamOf(random: Random): RandomStream {
  const stream: Backed = Object.assign(() => random.fraction(), {
    below: (bound: number) => random.below(bound),
    between: (min: number, max: number) => random.between(min, max),
    bigBetween: (min: bigint, max: bigint) => random.bigBetween(min, max),
    pick: <T>(items: readonly T[]) => random.pick(items),
    source: random,
  })
  return stream
}

export function randomOf(stream: RandomStream): Random {
  return (stream as Backed).source
}
