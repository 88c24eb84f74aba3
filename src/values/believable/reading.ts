import type {FieldNames} from '../maker.ts'
import {endings, type Entry, hintsFor} from './hint-index.ts'
import type {Hint} from './hints.ts'
import {type Words, wordsAfterPrefix, wordsOf} from './words.ts'

/** One thing that a field may mean. */
export interface Reading {
  hint: Hint
  /** The step of the path whose name says so: the field's own, unless that is only `value`. */
  step: number
  /** The end of that name which the hint matched, and the words before it. */
  phrase: string
  qualifiers: Words
}

/** Names that say no more than that the element around them has a value. */
const WRAPPERS = new Set(['value', 'text', 'content', 'string'])
/** Words that add nothing to what an enclosing element is: `CustomerDetails` is a customer. */
const FILLERS = new Set(
  'id other detail information data type list name period date time code universal communication'.split(' '),
)

const DATE_WORDS = new Set(['date', 'time', 'timestamp', 'utc', 'local'])

function inOwnName({inContext}: Entry, qualifiers: Words): Hint | undefined {
  for (let end = qualifiers.length; end > 0; end--) {
    for (const phrase of endings(qualifiers, end)) if (inContext.has(phrase)) return inContext.get(phrase)
  }
  return undefined
}

/** Looks at the end of an enclosing name. Gives `'outward'` when that name is all fillers. */
function inEnclosingName({inContext}: Entry, words: Words): Hint | 'outward' | undefined {
  for (let end = words.length; end > 0; end--) {
    for (const phrase of endings(words, end)) if (inContext.has(phrase)) return inContext.get(phrase)
    if (!FILLERS.has(words[end - 1])) return undefined
  }
  return 'outward'
}

/** With other words than these, a name says enough by itself: `Tax/ExemptionReasonCode` is no tax's code. */
const PLAIN_QUALIFIERS = new Set(
  `id code iso alpha full short long display local legal official primary preferred complete given actual applicable assigned
  seller buyer unique internal external`.split(/\s+/),
)

function inAncestors(entry: Entry, names: FieldNames, step: number, qualifiers: Words): Hint | undefined {
  const {path, parentTypeName} = names
  const parent = wordsOf(path[step - 1] ?? '')
  // A context may span names, as `account type` does in `Account/Type/Code` and `Account/TypeCode`.
  const outer = parent.every((word) => FILLERS.has(word)) ? wordsOf(path[step - 2] ?? '') : []
  const spanning = endings([...outer, ...parent, ...qualifiers]).find((phrase) => entry.inContext.has(phrase))
  if (spanning) return entry.inContext.get(spanning)
  if (!qualifiers.every((word) => PLAIN_QUALIFIERS.has(word))) return undefined

  for (let at = step - 1; at >= 0 && at >= step - 4; at--) {
    const found = inEnclosingName(entry, wordsOf(path[at]))
    if (found === undefined) break
    if (found !== 'outward') return found
  }
  const byType = parentTypeName && step === path.length - 1 && inEnclosingName(entry, typeWords(parentTypeName))
  return typeof byType === 'object' ? byType : undefined
}

/** What a name may mean, the likeliest first. `names` gives its surroundings, where it has any. */
function readWords(words: Words, step: number, names?: FieldNames): Reading[] {
  const readings: Reading[] = []
  const phrases = endings(words)
  phrases.forEach((phrase, at) => {
    const entry = hintsFor(phrase)
    if (!entry) return
    const qualifiers = words.slice(0, words.length - phrases.length + at)
    const placed =
      entry.inContext.size > 0 &&
      (inOwnName(entry, qualifiers) ?? (names && inAncestors(entry, names, step, qualifiers)))
    for (const hint of placed ? [placed, ...entry.anywhere] : entry.anywhere)
      readings.push({hint, step, phrase, qualifiers})
  })
  if (words.length > 1 && WRAPPERS.has(words[words.length - 1]))
    readings.push(...readWords(words.slice(0, -1), step, names))
  return readings
}

function typeWords(name: string): Words {
  const words = wordsOf(name)
  return words.slice(0, words.findLastIndex((word) => word !== 'type' && word !== 'simple') + 1)
}

function readTypeName(name: string, step: number): Reading[] {
  return readWords(typeWords(name), step).map((reading) => ({...reading, qualifiers: []}))
}

function isWrapper(name: string): boolean {
  const words = wordsOf(name)
  return words.length === 1 && WRAPPERS.has(words[0])
}

/** The steps whose names may tell what the field is: those of the elements that it only wraps a value for, then its own. */
function namingSteps({path}: FieldNames): number[] {
  let step = path.length - 1
  while (step > 0 && isWrapper(path[step])) step--
  return step === path.length - 1 ? [step] : [step, path.length - 1]
}

/** What a field may mean, the likeliest first. With `prefixed`, a name such as `vFrete` is read by its prefix too. */
export function readField(names: FieldNames, prefixed: boolean): Reading[] {
  const last = names.path.length - 1
  const afterPrefix = prefixed && wordsAfterPrefix(names.path[last])
  const byPrefix = afterPrefix ? readWords(afterPrefix, last, names) : []
  const byName = afterPrefix
    ? byPrefix
    : namingSteps(names).flatMap((step) => readWords(wordsOf(names.path[step]), step, names))
  const byType = names.typeNames.flatMap((name) => readTypeName(name, last))
  const isStrong = ({hint}: Reading) => !hint.weak
  return [...byName.filter(isStrong), ...byType.filter(isStrong), ...byName.filter((reading) => !isStrong(reading))]
}

/** What a field whose type is a date may mean. Its name need not say `date`: `validFrom`, `Period/start`. */
export function readDateField(names: FieldNames): Reading[] {
  const [step] = namingSteps(names)
  const words = wordsOf(names.path[step])
  const telling = words.filter((word) => !DATE_WORDS.has(word))
  const own = readWords([...words, 'date'], step)
  // With a context found, there are two readings. Without, the date may take its meaning from the element around it.
  return own.length > 1 || telling.length > 1 ? own : readWords(['date'], step, names)
}
