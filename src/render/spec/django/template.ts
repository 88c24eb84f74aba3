// Django's template language, interpreted. The libraries for it on npm compile templates to JavaScript, which lets a
// template reach the host; Liquid is safe, but differs in conditions, precedence, truth, loops and comments.
import {limit, limitExceeded} from '../../../limits.ts'
import {didYouMean} from '../../../suggest.ts'
import {print} from '../data.ts'
import {type Template, TemplateFault} from './context.ts'
import {compileExpression, QUOTED} from './expression.ts'
import {type Reader, TAGS} from './tags.ts'

interface Token {
  kind: 'text' | '{{' | '{%' | '{#'
  source: string
}

const CLOSERS = {'{{': '}}', '{%': '%}', '{#': '#}'}
const WORD = new RegExp(`(?:${QUOTED}|\\S)+`, 'g')

/** As in Django, a tag ends on the line where it starts; one that does not is text. */
function* tokenize(source: string): Generator<Token> {
  for (const line of source.split(/(?<=\n)/)) {
    const unclosed = new Set<string>()
    let done = 0
    for (const {index} of line.matchAll(/\{(?=[{%#])/g)) {
      const kind = line.slice(index, index + 2) as keyof typeof CLOSERS
      if (index < done || unclosed.has(kind)) continue
      const end = line.indexOf(CLOSERS[kind], index + 2)
      if (end < 0) {
        unclosed.add(kind)
        continue
      }
      yield {kind: 'text', source: line.slice(done, index)}
      yield {kind, source: line.slice(index, (done = end + 2))}
    }
    yield {kind: 'text', source: line.slice(done)}
  }
}

const inside = ({source}: Token): string => source.slice(2, -2).trim()
const wordsOf = (token: Token): string[] => inside(token).match(WORD) ?? ['']
const unended = (end: string): TemplateFault => new TemplateFault(`{% ${end} %} is missing.`)

function sequence(parts: Template[]): Template {
  return (context) => parts.reduce((text, part) => text + part(context), '')
}

function spending(template: Template): Template {
  return (context) => {
    const text = template(context)
    context.spend(text.length)
    return text
  }
}

export function compileTemplate(source: string): Template {
  const tokens = tokenize(source)
  const next = (): Token | undefined => tokens.next().value as Token | undefined
  const deepest = limit('expressionNesting')
  let depth = 0

  function compileToken(token: Token): Template {
    if (token.kind === 'text') return spending(() => token.source)
    if (token.kind === '{{') {
      const expression = compileExpression(inside(token))
      return spending((context) => print(expression(context)))
    }
    const [name, ...words] = wordsOf(token)
    const tag = TAGS.get(name)
    if (tag) return tag(words, reader)
    if (/^(end|else$|elif$|empty$)/.test(name)) throw new TemplateFault(`{% ${name} %} belongs to no open tag.`)
    throw new TemplateFault(`The tag "${name}" is not supported.`, didYouMean(name, TAGS.keys()))
  }

  const reader: Reader = {
    block(...ends) {
      if (depth++ > deepest) throw limitExceeded('expressionNesting', 'This content')
      const parts: Template[] = []
      for (let token = next(); token; token = next()) {
        const [end, ...words] = token.kind === '{%' ? wordsOf(token) : []
        if (ends.includes(end)) {
          depth--
          return {body: sequence(parts), end, words}
        }
        if (token.kind !== '{#' && token.source !== '') parts.push(compileToken(token))
      }
      if (ends.length > 0) throw unended(ends[ends.length - 1])
      return {body: sequence(parts), end: '', words: []}
    },
    raw(end) {
      let text = ''
      for (let token = next(); token; token = next()) {
        if (token.kind === '{%' && wordsOf(token)[0] === end) return text
        text += token.source
      }
      throw unended(end)
    },
  }

  const {body} = reader.block()
  // Variables that the template stores go into a layer of their own.
  return (context) => body({...context, turns: new Map(), scope: {fields: {}, outer: context.scope}})
}
