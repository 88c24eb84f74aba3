import type {FieldNames} from '../maker.ts'
import {endings, type Entry, hintIndex} from './hint-index.ts'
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

function inAncestors(
  entry: Entry,
  {path, parentTypeName}: FieldNames,
  step: number,
  qualifiers: Words,
): Hint | undefined {
  for (let at = step - 1; at >= 0 && at >= step - 4; at--) {
    const words = wordsOf(path[at])
    // A context may span both names, as `account type` does in `Account/Type/Code`.
    const outer = at > 0 && words.every((word) => FILLERS.has(word)) ? wordsOf(path[at - 1]) : []
    const spanning = endings([...outer, ...words, ...qualifiers]).find((phrase) => entry.inContext.has(phrase))
    const found = spanning ? entry.inContext.get(spanning) : inEnclosingName(entry, words)
    if (found === undefined) break
    if (found !== 'outward') return found
  }
  const byType =
    parentTypeName && step === path.length - 1 ? inEnclosingName(entry, wordsOf(parentTypeName)) : undefined
  return byType === 'outward' ? undefined : byType
}

/** What a name may mean, the likeliest first. `names` gives its surroundings, where it has any. */
function readWords(words: Words, step: number, names?: FieldNames): Reading[] {
  const readings: Reading[] = []
  const phrases = endings(words)
  phrases.forEach((phrase, at) => {
    const entry = hintIndex().meanings.get(phrase)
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

function readTypeName(name: string, step: number): Reading[] {
  const words = wordsOf(name)
  const end = words.findLastIndex((word) => word !== 'type' && word !== 'simple') + 1
  return readWords(words.slice(0, end), step).map((reading) => ({...reading, qualifiers: []}))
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
  return readWords([...wordsOf(names.path[step]), 'date'], step, names)
}
