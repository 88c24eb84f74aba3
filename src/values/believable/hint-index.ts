import {type Hint, HINTS} from './hints.ts'

/** The hints for names that end with one phrase. */
export interface Entry {
  anywhere: Hint[]
  /** By what must stand before the phrase, or around the field. */
  inContext: Map<string, Hint>
  interests: Hint[]
}

/** No phrase in the table has more words. */
const LONGEST_PHRASE = 3

const phrasesIn = (list: string) => list.split(/,\s+/)

// A small document asks about a dozen names, so the table is searched as text rather than indexed at every start.
let text: string | undefined

/** Each row as its contexts, its names and its number: `context, name, name,#12`. */
function tableText(): string {
  return (text ??= HINTS.map(({names, also = '', of = ''}, row) => ` ${of}, ${names}, ${also},#${row}.`).join(''))
}

/** The rows that mention a phrase in any way. */
function rowsMentioning(phrase: string): Set<Hint> {
  const [table, rows] = [tableText(), new Set<Hint>()]
  for (let at = table.indexOf(` ${phrase},`); at >= 0; at = table.indexOf(` ${phrase},`, at + 1)) {
    const number = table.indexOf('#', at) + 1
    rows.add(HINTS[parseInt(table.slice(number, number + 4))])
  }
  return rows
}

function makeEntry(phrase: string): Entry | undefined {
  let entry: Entry | undefined
  for (const hint of rowsMentioning(phrase)) {
    const named = phrasesIn(hint.names).includes(phrase)
    const contexts = named ? hint.of : hint.also && phrasesIn(hint.also).includes(phrase) ? hint.names : undefined
    if (!named && !contexts) continue
    entry ??= {anywhere: [], inContext: new Map(), interests: []}
    if (!hint.is) entry.interests.unshift(hint)
    else if (!contexts) entry.anywhere.push(hint)
    else
      for (const context of phrasesIn(contexts)) if (!entry.inContext.has(context)) entry.inContext.set(context, hint)
  }
  return entry
}

const entries = new Map<string, Entry | undefined>()

export function hintsFor(phrase: string): Entry | undefined {
  if (!entries.has(phrase)) entries.set(phrase, makeEntry(phrase))
  return entries.get(phrase)
}

let words: Set<string> | undefined

/** Each name that may be a compound asks this many times. */
export function isHintWord(word: string): boolean {
  return (words ??= new Set(tableText().match(/(?<= )[^ ,]+(?=[ ,])/g))).has(word)
}

/** The phrases that end just before `end`, longest first. */
export function endings(words: readonly string[], end = words.length): string[] {
  const phrases: string[] = []
  for (let at = end - 1; at >= 0 && at >= end - LONGEST_PHRASE; at--) {
    phrases.unshift(phrases.length === 0 ? words[at] : `${words[at]} ${phrases[0]}`)
  }
  return phrases
}
