import type {FieldNames} from '../maker.ts'
import {endings, hintIndex} from './hint-index.ts'
import {type Words, wordsOf} from './words.ts'

const UNKNOWN = 0.5
const DECISIVE = 0.2

function weigh(words: Words, attribute: boolean): number {
  const {interests} = hintIndex()
  const interestIn = (phrase: string) => interests.get(phrase)?.find((hint) => attribute || !hint.attribute)?.interest
  // `LineExtensionAmount` is an amount, whatever else it is.
  const lowest = words.at(-1) === 'amount' ? UNKNOWN : Math.min(...words.map((word) => interestIn(word) ?? UNKNOWN))
  if (lowest < DECISIVE) return lowest
  return (
    endings(words)
      .map(interestIn)
      .find((found) => found !== undefined) ?? UNKNOWN
  )
}

const caches = [new Map<string, number>(), new Map<string, number>()]

/** How likely a real sender is to fill this optional element or attribute, from 0 to 1. */
export function interest({path, attribute}: FieldNames): number {
  const name = path[path.length - 1]
  const cache = caches[Number(attribute)]
  let weight = cache.get(name)
  if (weight === undefined) cache.set(name, (weight = weigh(wordsOf(name), attribute)))
  return weight
}
