import {type Hint, HINTS} from './hints.ts'

/** The hints for names that end with one phrase. */
export interface Entry {
  anywhere: Hint[]
  /** By what must stand before the phrase, or around the field. */
  inContext: Map<string, Hint>
}

interface HintIndex {
  meanings: Map<string, Entry>
  interests: Map<string, Hint[]>
  /** Every word that a hint uses. */
  words: Set<string>
}

/** No phrase in the table has more words. */
export const LONGEST_PHRASE = 3

function build(): HintIndex {
  const meanings = new Map<string, Entry>()
  const interests = new Map<string, Hint[]>()
  const lists = new Map<string, string[]>()
  const phrases = (list: string) => lists.get(list) ?? lists.set(list, list.split(/,\s+/)).get(list)!
  const entry = (phrase: string) =>
    meanings.get(phrase) ?? meanings.set(phrase, {anywhere: [], inContext: new Map()}).get(phrase)!
  const addInContext = (hint: Hint, names: string, contexts: string) => {
    for (const name of phrases(names)) {
      const {inContext} = entry(name)
      for (const context of phrases(contexts)) if (!inContext.has(context)) inContext.set(context, hint)
    }
  }

  for (const hint of HINTS) {
    if (hint.is && hint.of) addInContext(hint, hint.names, hint.of)
    else if (hint.is) for (const name of phrases(hint.names)) entry(name).anywhere.push(hint)
    else for (const name of phrases(hint.names)) interests.set(name, [hint, ...(interests.get(name) ?? [])])
    if (hint.also) addInContext(hint, hint.also, hint.names)
  }
  return {meanings, interests, words: new Set([...lists.keys()].join(' ').split(/[,\s]+/))}
}

let index: HintIndex | undefined

export function hintIndex(): HintIndex {
  return (index ??= build())
}

/** The phrases that end just before `end`, longest first. */
export function endings(words: readonly string[], end = words.length): string[] {
  const phrases: string[] = []
  for (let at = end - 1; at >= 0 && at >= end - LONGEST_PHRASE; at--) {
    phrases.unshift(phrases.length === 0 ? words[at] : `${words[at]} ${phrases[0]}`)
  }
  return phrases
}
