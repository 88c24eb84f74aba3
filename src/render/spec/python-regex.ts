const WORD = String.raw`\p{L}\p{N}_`
const TOKEN = /\\.|\[\^?\]?(?:[^\]\\]|\\.)*\]|\(\?P<|\(\?P=\w+\)|\{\d*,\d*\}|\{\d+\}|[{}\]]/gsu

const OUTSIDE_CLASS: Record<string, string> = {
  '\\A': '(?<![^])',
  '\\Z': '(?![^])',
  '\\w': `[${WORD}]`,
  '\\W': `[^${WORD}]`,
  '(?P<': '(?<',
}

const literal = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`
const escapeOf = (token: string): string => (/^\\[a-zA-Z\d]/.test(token) ? token : literal(token.slice(1)))

function translateClass(token: string): string {
  const members = token.slice(1, -1).replace(/\\.|\]/gsu, (each) => {
    if (each === '\\w') return WORD
    return each === ']' ? literal(each) : escapeOf(each)
  })
  return `[${members}]`
}

/** A Python regular expression as a JavaScript one. Throws a SyntaxError for one that has no counterpart. */
export function pythonRegex(pattern: string): RegExp {
  const [inline = '', flags = ''] = /^\(\?([ims]+)\)/.exec(pattern) ?? []
  const source = pattern.slice(inline.length).replace(TOKEN, (token) => {
    if (token in OUTSIDE_CLASS) return OUTSIDE_CLASS[token]
    if (token.length === 1) return literal(token)
    if (token.startsWith('\\')) return escapeOf(token)
    if (token.startsWith('[')) return translateClass(token)
    return token.startsWith('(') ? `\\k<${token.slice(4, -1)}>` : token.replace('{,', '{0,')
  })
  return new RegExp(source, `u${flags}`)
}
