import {define} from '../../xml/xpath/extension.ts'
import {xpathRegex} from './regex.ts'

type Text = string | null

export function normalizeSpace(text: string): string {
  return text.replace(/[ \t\n\r]+/g, ' ').replace(/^ | $/g, '')
}

function nonEmptyRegex(pattern: string, flags: string): RegExp {
  const regex = xpathRegex(pattern, flags)
  if (''.search(regex) === 0) throw new Error(`FORX0003: the regular expression "${pattern}" matches the empty string`)
  return regex
}

/** Not `matchAll`, which would copy the expression and lose its deadline. */
function* matchesOf(text: string, regex: RegExp): Generator<RegExpExecArray> {
  regex.lastIndex = 0
  for (let match = regex.exec(text); match; match = regex.exec(text)) {
    if (match[0] === '') regex.lastIndex++
    yield match
  }
}

function replace(text: string, regex: RegExp, replacement: string): string {
  let [result, copied] = ['', 0]
  for (const match of matchesOf(text, regex)) {
    const filled = replacement.replace(/\\([\\$])|\$(\d+)|[\\$]/g, (whole, escaped?: string, digits?: string) => {
      if (escaped) return escaped
      if (!digits) throw new Error(`FORX0004: a lone ${whole} in the replacement "${replacement}"`)
      let length = digits.length
      while (length > 1 && Number(digits.slice(0, length)) >= match.length) length--
      return (match[Number(digits.slice(0, length))] ?? '') + digits.slice(length)
    })
    result += text.slice(copied, match.index) + filled
    copied = match.index + match[0].length
  }
  return result + text.slice(copied)
}

function tokenize(text: string, regex: RegExp): string[] {
  const tokens: string[] = []
  let from = 0
  for (const match of matchesOf(text, regex)) {
    tokens.push(text.slice(from, match.index))
    from = match.index + match[0].length
  }
  return text === '' ? [] : [...tokens, text.slice(from)]
}

/** fontoxpath takes 30 February for a date. Such text is changed so that no cast accepts it. */
function withRealDay(text: string): string {
  const [, year, month, day] = (/^\s*(-?\d{4,})-(\d\d)-(\d\d)/.exec(text) ?? []).map(Number)
  const days = new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate()
  return day > days ? `${text} (no such day)` : text
}

export function defineTextFunctions(): void {
  const [TEXT, STRING] = ['xs:string?', 'xs:string']

  define('normalize-space', [TEXT], STRING, (_, text: Text) => normalizeSpace(text ?? ''))
  define('normalize-unicode', [TEXT, STRING], STRING, (_, text: Text, form: string) =>
    form.trim() === '' ? (text ?? '') : (text ?? '').normalize(form.trim().toUpperCase()),
  )
  define(
    'matches',
    [TEXT, STRING, STRING],
    'xs:boolean',
    (_, text: Text, pattern: string, flags: string) => (text ?? '').search(xpathRegex(pattern, flags)) >= 0,
  )
  define(
    'replace',
    [TEXT, STRING, STRING, STRING],
    STRING,
    (_, text: Text, pattern: string, by: string, flags: string) =>
      replace(text ?? '', nonEmptyRegex(pattern, flags), flags.includes('q') ? by.replace(/[\\$]/g, '\\$&') : by),
  )
  define('tokenize', [TEXT, STRING, STRING], 'xs:string*', (_, text: Text, pattern: string, flags: string) =>
    tokenize(text ?? '', nonEmptyRegex(pattern, flags)),
  )
  define('real-day', [STRING], STRING, (_, text: string) => withRealDay(text))
}
