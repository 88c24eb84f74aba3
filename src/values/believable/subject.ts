import {hashText, type Random} from '../../random/random.ts'
import type {FieldNames, Surroundings} from '../maker.ts'
import type {Topic} from './meaning.ts'
import type {Reading} from './reading.ts'
import {type Words, wordsOf} from './words.ts'

/** Gives the number that stands for the person, address or line that an occurrence of a field is about. */
export type Subject = (random: Random, around: Surroundings) => number

const setOf = (words: string) => new Set(words.split(/\s+/))

/** Elements that describe a part of the subject of the element around them, by the last word of their names. */
const PARTS: Record<Exclude<Topic, 'document'>, Set<string>> = {
  person: setOf('name contact detail information data communication anagrafica id birth place date'),
  address: setOf('country region state city street line code detail'),
  line: setOf('price amount quantity total item product agreement delivery settlement summation departure arrival'),
}

/** Words that do not tell one subject from another, as `billing` and `shipping` do. */
const NEUTRAL =
  setOf(`name person personal contact detail information data email mail url address postal post city region state
  province country zip postcode street code id line one two three full legal registration display primary main private and
  universal communication electronic defined trade anagrafica company place date time party tax scheme entity sub division
  subdivision subentity house building number`)

const saltOf = (words: Words, name: string) => [
  ...words.filter((word) => !NEUTRAL.has(word)),
  ...(name.match(/\d+$/) ?? []),
]

function isPartOfParent({path, repeats}: FieldNames, step: number, parts: Set<string>): boolean {
  const [words, outer] = [wordsOf(path[step]), wordsOf(path[step - 1])]
  const main = words.at(-1) ?? ''
  if (main === outer.at(-1)) return false
  // One subject may have several names, and `PartyLegalEntity` tells of its `Party` however often it occurs.
  if (parts.has('name') && (main === 'name' || (words[0] === 'party' && outer.at(-1) === 'party'))) return true
  // Likewise a line's taxes are figures of that line.
  if (parts === PARTS.line && words.includes('tax')) return true
  return parts.has(main) && !repeats?.[step]
}

/** Finds the element whose fields agree with this one, and what tells this field's subject from others in it. */
export function subjectOf(topic: Topic, names: FieldNames, {hint, step, phrase, qualifiers}: Reading): Subject {
  if (topic === 'document') return (_random, around) => around.streamOf(Infinity).bits()
  if (step === 0) return (random) => random.bits()

  const {path, repeats} = names
  const marks = saltOf(hint.role ? [...qualifiers, phrase] : qualifiers, path[step])
  let owner = step - 1
  for (; owner > 0 && isPartOfParent(names, owner, PARTS[topic]); owner--) {
    marks.push(...saltOf(wordsOf(path[owner]), path[owner]))
  }
  const ownerWords = wordsOf(path[owner])
  const telling = new Set(
    marks.filter((mark) => !ownerWords.includes(mark) && (topic !== 'person' || mark !== 'birth')),
  )
  const salt = topic === 'line' || telling.size === 0 ? 0 : hashText([...telling].join(' '))
  const levelsUp = path.length - 1 - owner

  // A repeated field would say the same each time, so it keeps only the subject's lowest bit, which is a person's sex.
  if (hint.is !== 'email' && repeats?.slice(step).includes(true)) {
    return (random, around) => (random.bits() & ~1) | ((around.streamOf(levelsUp).bits() ^ salt) & 1)
  }
  return (_random, around) => around.streamOf(levelsUp).bits() ^ salt
}
