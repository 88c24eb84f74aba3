import {guardedRegex} from '../../io/guarded-regex.ts'
import {property} from '../pattern/unicode.ts'

const NAME_START = '\\p{L}\\p{Nl}_:'
const NAME_CHARACTER = `${NAME_START}\\p{Nd}\\p{M}.\\-\\u00B7`
const SPACE = ' \\t\\n\\r'
const NOT_WORD = '\\p{P}\\p{Z}\\p{C}'

const CLASS_ESCAPES: Record<string, string> = {
  d: '\\p{Nd}',
  D: '\\P{Nd}',
  s: `[${SPACE}]`,
  S: `[^${SPACE}]`,
  w: `[^${NOT_WORD}]`,
  W: `[${NOT_WORD}]`,
  i: `[${NAME_START}]`,
  I: `[^${NAME_START}]`,
  c: `[${NAME_CHARACTER}]`,
  C: `[^${NAME_CHARACTER}]`,
}

const TOKEN = /\\[pP]\{[^}]*\}|\\.|-\[|\[\^?|./gsu

const byCode = (code: number): string =>
  code < 256 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u{${code.toString(16)}}`
const literal = (character: string): string => (/\w/.test(character) ? character : byCode(character.codePointAt(0)!))

const compiled = new Map<string, RegExp>()
const MOST_CACHED = 1000

/** An XPath regular expression (Functions and Operators, 5.6.1) as a global one of JavaScript's. */
export function xpathRegex(pattern: string, flags: string): RegExp {
  const key = `${flags}/${pattern}`
  let regex = compiled.get(key)
  if (regex) return regex
  if (/[^smixq]/.test(flags)) throw new Error(`FORX0001: "${flags}" are not flags of a regular expression`)
  try {
    const source = flags.includes('q') ? Array.from(pattern, literal).join('') : translate(pattern, flags)
    regex = guardedRegex(source, `gv${flags.includes('i') ? 'i' : ''}${flags.includes('m') ? 'm' : ''}`)
  } catch (error) {
    const reason = (error as Error).message.replace(/^.*: |\.$/gs, '')
    throw new Error(`FORX0002: the regular expression "${pattern}" cannot be used: ${reason}`, {cause: error})
  }
  if (compiled.size === MOST_CACHED) compiled.clear()
  compiled.set(key, regex)
  return regex
}

/** Each class is written twice bracketed, `[[a-z]]`, so that a subtraction fits in between: `[[a-z]--[[aeiou]]]`. */
function translate(pattern: string, flags: string): string {
  const tokens = pattern.match(TOKEN) ?? []
  let depth = 0
  const translated = tokens.map((token, at) => {
    if (token.startsWith('\\')) return escape(token, depth > 0)
    if (token.startsWith('[')) {
      depth++
      return `[${token}`
    }
    if (token === '-[') return depth++ === 0 ? '-[[' : ']--[['
    if (token === '^' && tokens[at - 1] === '-[') return token
    if (depth === 0) {
      if (token === '.') return flags.includes('s') ? '[^]' : '[^\\n\\r]'
      return flags.includes('x') && /[ \t\n\r]/.test(token) ? '' : token
    }
    if (token === ']') {
      depth--
      return tokens[at - 1] === ']' ? ']' : ']]'
    }
    const isRange = token === '-' && !/^(-?\[\^?|\\[dswicp].*)$/i.test(tokens[at - 1]) && tokens[at + 1] !== ']'
    return isRange ? token : literal(token)
  })
  return translated.join('')
}

function escape(token: string, inClass: boolean): string {
  const letter = token[1]
  if (token.length > 3) return propertyEscape(token)
  if (letter in CLASS_ESCAPES) return CLASS_ESCAPES[letter]
  if (/[nrt]/.test(letter) || (!inClass && /[1-9]/.test(letter))) return token
  if (/[a-z\d]/i.test(letter)) throw new Error(`${token} is not an escape in XPath`)
  return literal(token.slice(1))
}

/** JavaScript knows Unicode's categories, but not its blocks. */
function propertyEscape(token: string): string {
  const edges = token.startsWith('Is', 3) ? property(token.slice(3, -1)) : undefined
  if (!edges) return token
  const ranges = edges.map((code, at) => (at % 2 === 0 ? `${byCode(code)}-` : byCode(code - 1)))
  return `[${token[1] === 'P' ? '^' : ''}${ranges.join('')}]`
}
