import {toAscii} from './ascii.ts'
import {isHintWord} from './hint-index.ts'
import {ABBREVIATIONS, GERMAN, KIND_PREFIXES, translator, ROMANCE, ROMANCE_IN_COMPANY, RUSSIAN} from './vocabulary.ts'

export type Words = readonly string[]

const PREPOSITIONS = new Set(['de', 'del', 'della', 'di', 'da', 'do', 'du', 'la'])
const LINE_NUMBERS = new Map(Object.entries({1: 'one', 2: 'two', 3: 'three'}))
const UNWRITTEN_ADDRESSES = new Set(['email', 'mail', 'ip', 'web'])
const NUMBERED_LINES = new Set(['line', 'address', 'street'])

const abbreviation = translator(ABBREVIATIONS)
const german = translator(GERMAN)
const mainWordFirst = translator(`${ROMANCE};${RUSSIAN}`)
const inCompany = translator(ROMANCE_IN_COMPANY)
const kindPrefix = translator(KIND_PREFIXES)

function remembered<T extends NonNullable<unknown>>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>()
  return (text) => known.get(text) ?? known.set(text, compute(text)).get(text)!
}

/** A capital among capitals is spelled in capitals, or `ЮЛ` would become two words. */
function spellName(name: string): string {
  return name.replaceAll(/[^ -~]/g, (letter, at: number) => {
    const next = name.charAt(at + 1)
    return letter !== letter.toLowerCase() && next === next.toUpperCase()
      ? toAscii(letter).toUpperCase()
      : toAscii(letter)
  })
}

function tokensOf(name: string): string[] {
  return (spellName(name).match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((token) => token.toLowerCase())
}

function lookUp(token: string): string | undefined {
  return abbreviation(token) ?? german(token) ?? mainWordFirst(token) ?? (isHintWord(token) ? token : undefined)
}

function lookUpSingular(token: string): string | undefined {
  const found = lookUp(token)
  if (found !== undefined || token.length < 4 || !token.endsWith('s')) return found
  return lookUp(token.slice(0, -1)) ?? lookUp(token.replace(/ies$/, 'y').replace(/sses$/, 'ss'))
}

/**
 * Parts words that were written as one. In English both parts must be known, or `capacity` would be a city;
 * a German ending is telling enough alone.
 */
function splitCompound(token: string): string | undefined {
  for (let at = Math.max(3, token.length - 16); at <= token.length - 2; at++) {
    const [front, back] = [token.slice(0, at), token.slice(at)]
    const ending = lookUp(back)
    if (ending === undefined || (back.length === 2 && back !== 'id' && back !== 'nr' && back !== 'no')) continue
    const beginning = lookUpSingular(front)
    if (beginning !== undefined) return `${beginning} ${ending}`
    if (back.length > 4 && german(back)) return `${front} ${ending}`
  }
  return undefined
}

const translate = remembered((token) => lookUpSingular(token) ?? splitCompound(token) ?? token)
const isMainWordFirst = remembered((token) => mainWordFirst(token) !== undefined)

/** Puts the main word last, as English does: `DateOfBirth` and `DataNascita` both give `birth`, `date`. */
function inEnglishOrder(tokens: string[]): string[] {
  if (tokens.some((token) => isMainWordFirst(token) || PREPOSITIONS.has(token))) {
    return tokens.flatMap((token) => (PREPOSITIONS.has(token) ? [] : (inCompany(token) ?? translate(token)))).reverse()
  }
  const words = tokens.map(translate)
  const of = words.findIndex((word) => word === 'of' || word === 'for')
  if (of < 1) return words
  const main = words.slice(0, of).map((word) => (word === 'number' && words[of] === 'of' ? 'count' : word))
  return [...words.slice(of + 1), ...main]
}

function reduce(tokens: string[]): Words {
  const words = inEnglishOrder(tokens).join(' ').split(' ')
  return words.flatMap((word, at) => {
    if (!/^\d/.test(word)) return word
    const isLine = NUMBERED_LINES.has(words[at - 1]) && !UNWRITTEN_ADDRESSES.has(words[at - 2])
    return (isLine && LINE_NUMBERS.get(word)) || []
  })
}

/** A name as English words in the singular, the main one last. */
export const wordsOf: (name: string) => Words = remembered((name) => reduce(tokensOf(name)))

/** The words of a name such as `vFrete`, if it is one, with its prefix spelled out as the main word. */
export function wordsAfterPrefix(name: string): Words | undefined {
  const [, prefix, rest] = /^([a-z]{1,2})([A-Z].*)/.exec(name) ?? []
  const kind = prefix && kindPrefix(prefix)
  return kind === undefined ? undefined : [...wordsOf(rest), ...kind.split(' ')]
}
