import {type Place, XmlsmithError} from '../../errors.ts'
import {placeFinder} from '../../io/places.ts'

export interface Token {
  kind: 'name' | 'number' | 'string' | 'mark'
  text: string
  place: Place
}

/** What stands between one pair of braces. Its last token is the closing brace. */
export interface Tag {
  tokens: Token[]
}

const TOKEN = /\s*(?:([a-z_$][\w$.]*)|(-?(?:0x[\da-f]+|\d+(?:\.\d+)?))|([(),}])|(["']))/iy
const ESCAPES: Record<string, string | undefined> = {n: '\n', r: '\r', t: '\t', '\\': '\\', '"': '"', "'": "'"}
const BRACES = 'For a brace in the output, write two: {{ or }}.'

export function syntaxError(message: string, place: Place, remedy?: string): XmlsmithError {
  return new XmlsmithError('XS_TEMPLATE_INVALID', message, {place, remedy})
}

/** A template as literal text and tags, in order. */
export function* splitTags(text: string, file: string): Generator<string | Tag> {
  const placeAt = placeFinder(text, file)
  const brace = /\{\{?|\}\}?/g
  let at = 0
  for (let found = brace.exec(text); found; found = brace.exec(text)) {
    yield text.slice(at, found.index)
    at = brace.lastIndex
    if (found[0] === '}') throw syntaxError('This "}" closes no tag.', placeAt(found.index), BRACES)
    if (found[0].length === 2) {
      yield found[0][0]
      continue
    }
    const opening = placeAt(found.index)
    const tokens: Token[] = []
    while (!isMark(tokens.at(-1), '}')) tokens.push(nextToken(opening))
    brace.lastIndex = at
    yield {tokens}
  }
  yield text.slice(at)

  function nextToken(opening: Place): Token {
    TOKEN.lastIndex = at
    const found = TOKEN.exec(text)
    if (!found) {
      const blanks = text.slice(at).search(/\S/)
      if (blanks < 0) throw syntaxError('This tag is never closed.', opening, BRACES)
      const character = String.fromCodePoint(text.codePointAt(at + blanks)!)
      throw syntaxError(`A tag cannot hold "${character}".`, placeAt(at + blanks), BRACES)
    }
    const [, name, number, mark, quote] = found as (string | undefined)[]
    const word = (name ?? number ?? mark ?? quote)!
    at = TOKEN.lastIndex
    const place = placeAt(at - word.length)
    if (quote) return {kind: 'string', text: restOfString(quote, place), place}
    return {kind: name ? 'name' : number ? 'number' : 'mark', text: word, place}
  }

  function restOfString(quote: string, place: Place): string {
    let value = ''
    for (; text[at] !== quote; at++) {
      if (at >= text.length) throw syntaxError('This string is never closed.', place, `End it with ${quote}.`)
      const escaped = text[at] === '\\' ? ESCAPES[text[at + 1]] : undefined
      value += escaped ?? text[at]
      if (escaped) at++
    }
    at++
    return value
  }
}

export const isMark = (token: Token | undefined, mark: string): boolean => token?.kind === 'mark' && token.text === mark
