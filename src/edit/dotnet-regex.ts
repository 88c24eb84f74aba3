import {messageOf, XmlsmithError} from '../errors.ts'

const WORD = '\\p{L}\\p{Mn}\\p{Nd}\\p{Pc}'
const BOUNDARY = `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`
const END = '(?![^])'
const ANYWHERE: Record<string, string> = {'\\d': '\\p{Nd}', '\\D': '\\P{Nd}', '\\a': '\\x07', '\\e': '\\x1B'}
const OUTSIDE_CLASS: Record<string, string> = {
  '\\w': `[${WORD}]`,
  '\\W': `[^${WORD}]`,
  '\\b': BOUNDARY,
  '\\B': `(?!${BOUNDARY})`,
  '\\A': '(?<![^])',
  '\\z': END,
  '\\Z': `(?=\\n?${END})`,
  '{': '\\{',
  '}': '\\}',
  ']': '\\]',
}
const ESCAPE = String.raw`\\(?:[pP]\{[^}]*\}|k[<']\w+[>']|x\w\w|u\w{4}|c\w|[1-9]\d*|.)`
/** `[a-z-[aeiou]]`: the first class less the second. */
const SUBTRACTION = String.raw`(\[(?:\\.|[^[\]\\])+)-(\[(?:\\.|[^[\]\\])+\])\]`
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|${SUBTRACTION}|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?#[^)]*\)|\(\?[imnsx-]+[:)]|\(\?[<']\w+[>']|\(\?<?.|\{\d+(?:,\d*)?\}|.`,
  'gsu',
)
const CLASS_ITEM = new RegExp(String.raw`${ESCAPE}|[^\\]-[^\\]|.`, 'gsu')

/** A .NET expression in JavaScript's spelling, with the JavaScript group behind each .NET number and name. */
export interface Translated {
  regex: RegExp
  groups: Map<string, number>
}

/** Unicode mode refuses an escape of a character that needs none, such as `\_`. */
function escapeOf(token: string): string {
  return /^\\[^A-Za-z\d]$/u.test(token) ? `\\u{${token.codePointAt(1)!.toString(16)}}` : (ANYWHERE[token] ?? token)
}

/** Node 20 has no flags for a part of an expression, so the other case is written out. */
function bothCases(item: string): string {
  if (!/^\p{L}(-\p{L})?$/u.test(item)) return item
  return item + [item.toLowerCase(), item.toUpperCase()].filter((each) => each.length === item.length).join('')
}

function classOf(token: string, ignoreCase: boolean): string {
  const [, base, excluded] = new RegExp(`^${SUBTRACTION}$`, 's').exec(token) ?? []
  if (excluded) return `(?:(?!${classOf(excluded, ignoreCase)})${classOf(`${base}]`, ignoreCase)})`
  let nonWord = false
  const [, negation, body] = /^\[(\^?)(.*)\]$/s.exec(token)!
  const items = body.replace(/(\\[wdsWDS])-/g, '$1\\-').replace(CLASS_ITEM, (item) => {
    nonWord ||= item === '\\W'
    if (item === '\\W') return ''
    if (item[0] === '\\') return item === '\\w' ? WORD : escapeOf(item)
    return item === ']' || item === '^' ? `\\${item}` : ignoreCase ? bothCases(item) : item
  })
  if (!nonWord) return `[${negation}${items}]`
  // A class cannot hold the complement of several Unicode properties.
  return negation ? `(?:(?![${items}])[${WORD}])` : `(?:[^${WORD}]|(?=[${WORD}])[${items}])`
}

function atomOf(token: string, flags: string): string {
  if (Object.hasOwn(OUTSIDE_CLASS, token)) return OUTSIDE_CLASS[token]
  if (token === '.') return flags.includes('s') ? '[^]' : '[^\\n]'
  if (token === '^') return flags.includes('m') ? '(?<![^\\n])' : '^'
  if (token === '$') return flags.includes('m') ? '(?![^\\n])' : OUTSIDE_CLASS['\\Z']
  if (token[0] === '[' && token.length > 1) return classOf(token, flags.includes('i'))
  if (token[0] === '\\') return escapeOf(token)
  return flags.includes('i') && bothCases(token) !== token ? `[${bothCases(token)}]` : token
}

function translateRegex(source: string): Translated {
  const scopes = ['']
  const names: (string | undefined)[] = []
  let inComment = false
  const tokens = (source.match(TOKEN) ?? []).map((token): string | {reference: string} => {
    const flags = scopes.at(-1) ?? ''
    if (flags.includes('x') && (inComment || /^[\s#]$/.test(token))) {
      inComment = token !== '\n' && (inComment || token === '#')
      return ''
    }
    const [, on, off = '', end] = /^\(\?([imnsx]*)(?:-([imnsx]*))?([:)])$/.exec(token) ?? []
    const name = /^\(\?[<'](\w+)[>']$/.exec(token)?.[1]
    const reference = /^\\(?:k.(\w+).|([1-9]\d*))$/.exec(token)
    if (reference) return {reference: reference[1] ?? reference[2]}
    if (end === ')') scopes.pop()
    if (end) scopes.push([...flags, ...on].filter((flag) => !off.includes(flag)).join(''))
    if (end || token.startsWith('(?#')) return end === ':' ? '(?:' : ''
    if (token === ')') scopes.pop()
    if (token[0] !== '(') return atomOf(token, flags)
    scopes.push(flags)
    if (token === '(' && flags.includes('n')) return '(?:'
    if (name || token === '(') names.push(name)
    return name ? '(' : token
  })

  // .NET numbers the groups without a name first.
  const indexes = names.map((_, at) => at + 1).sort((a, b) => Number(!!names[a - 1]) - Number(!!names[b - 1]))
  const groups = new Map([0, ...indexes].map((index, number) => [String(number), index]))
  names.forEach((name, at) => name && groups.set(name, at + 1))
  const body = tokens.map((each) => (typeof each === 'string' ? each : `(?:\\${groups.get(each.reference) ?? 'k'})`))
  try {
    return {regex: new RegExp(body.join(''), /^\(\?i\)/.test(source) && !source.includes('-i') ? 'giu' : 'gu'), groups}
  } catch (error) {
    const reason = messageOf(error).split(': ').at(-1)!.toLowerCase()
    throw new XmlsmithError('XS_PATTERN_INVALID', `"${source}" is not a regular expression: ${reason}.`, {
      remedy: 'Put a backslash before a special character that stands for itself.',
    })
  }
}

/** Replaces every match in a text, as .NET's `Regex.Replace` does. */
export function replacerOf(source: string, replacement: string): (text: string) => string {
  const {regex, groups} = translateRegex(source)
  const count = Math.max(...groups.values())
  type Part = (match: string[], before: number, text: string) => string
  const group = (name: string): Part | undefined => {
    const index = groups.get(name.replace(/^0+(?=\d)/, ''))
    return index === undefined ? undefined : (match) => match[index] ?? ''
  }
  const special: Record<string, Part | undefined> = {
    $$: () => '$',
    '$&': group('0'),
    '$+': group(String(count)),
    $_: (_match, _before, text) => text,
    '$`': (_match, before, text) => text.slice(0, before),
    "$'": (match, before, text) => text.slice(before + match[0].length),
  }
  const parts = replacement.split(/(\$(?:\d+|\{\w+\}|[$&+_`']))/).map((piece, at): Part => {
    const part = at % 2 === 1 ? (special[piece] ?? group(piece.replace(/[${}]/g, ''))) : undefined
    return part ?? (() => piece)
  })
  return (text) =>
    text.replace(regex, (...match: string[]) => {
      let result = ''
      for (const part of parts) result += part(match, Number(match[count + 1]), text)
      return result
    })
}
