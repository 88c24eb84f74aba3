import type {Place} from '../errors.ts'
import {guardedRegex} from '../io/guarded-regex.ts'

const WORD = '\\p{L}\\p{N}_'
const BOUNDARY = `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`
const OUTSIDE_CLASS: Record<string, string> = {
  '\\w': `[${WORD}]`,
  '\\W': `[^${WORD}]`,
  '\\b': BOUNDARY,
  '\\A': '^',
  '\\Z': '$',
  '(?P<': '(?<',
  '{': '\\{',
  '}': '\\}',
  ']': '\\]',
}
const TOKEN = /\\[pPu]\{[^}]*\}|\\.|\[(?:\\.|[^\]\\])*\]|\(\?P<|\(\?P=\w+\)|\{\d*,?\d*\}|[{}\]]/gsu

/**
 * Compiles a regular expression on names, in JavaScript's or Python's spelling. As names may be in any script,
 * `\w` and `\b` know every letter. A leading `(?i)` ignores case.
 */
export function nameRegex(expression: string, place?: Place): RegExp {
  const body = expression.replace(/^(\(\?i\))+/, '')
  return guardedRegex(body.replace(TOKEN, translate), body === expression ? 'u' : 'iu', place, expression)
}

function translate(token: string): string {
  if (Object.hasOwn(OUTSIDE_CLASS, token)) return OUTSIDE_CLASS[token]
  if (token.startsWith('[')) return token.replace(/\\./gsu, (escape) => (escape === '\\w' ? WORD : literal(escape)))
  if (token.startsWith('(?P=')) return `\\k<${token.slice(4, -1)}>`
  return token.startsWith('{') ? token.replace('{,', '{0,') : literal(token)
}

/** Unicode mode refuses an escape of a character that needs none, such as `\_`. */
function literal(escape: string): string {
  return /^\\[^A-Za-z\d^$\\.*+?()[\]{}|/]$/u.test(escape) ? `\\u{${escape.codePointAt(1)!.toString(16)}}` : escape
}
