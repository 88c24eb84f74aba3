import type {FieldNames} from '../maker.ts'
import {endings, hintsFor} from './hint-index.ts'
import type {Hint} from './hints.ts'
import {type Words, wordsOf} from './words.ts'

const UNKNOWN = 0.5
const DECISIVE = 0.2

function weigh(words: Words, attribute: boolean, parent: string): number {
  const holds = (hint: Hint) => (attribute || !hint.attribute) && (!hint.of || hint.of.split(', ').includes(parent))
  const interestIn = (phrase: string) => hintsFor(phrase)?.interests.find(holds)?.interest
  // `LineExtensionAmount` is an amount, whatever else it is.
  const lowest = words.at(-1) === 'amount' ? UNKNOWN : Math.min(...words.map((word) => interestIn(word) ?? UNKNOWN))
  if (lowest < DECISIVE) return lowest

  const phrase = endings(words).find((ending) => interestIn(ending) !== undefined)
  if (phrase === undefined) return UNKNOWN
  const weight = interestIn(phrase)!
  // An `Address` is nearly always there; a `JurisdictionRegionAddress` is a special case.
  return weight < UNKNOWN ? weight : UNKNOWN + (weight - UNKNOWN) / 2 ** (words.length - phrase.split(' ').length)
}

const cache = new Map<string, number>()

/** How likely a real sender is to fill this optional element or attribute, from 0 to 1. */
export function interest({path, attribute}: FieldNames): number {
  const name = path[path.length - 1]
  const parent = wordsOf(path[path.length - 2] ?? '').findLast((word, at) => at === 0 || word !== 'id') ?? ''
  const key = `${parent}/${attribute ? '@' : ''}${name}`
  return cache.get(key) ?? cache.set(key, weigh(wordsOf(name), attribute, parent)).get(key)!
}
