import {type Counting, defineStrategy, StrategyError} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}
import {type Numbering, type Piece, pieceFor} from './placeholders.ts'

const TOKEN = /\{\{|\}\}|\{(\w+)(?::([^{}]*))?\}|[{}]|[^{}]+/g

export default defineStrategy<Numbering & {pattern: string; scope: Counting['scope']}>({
  name: 'template',
  description: 'Text with placeholders for numbers, dates, variables and other fields.',
  options,
  counting: ({scope}) => ({scope}),
  check(config, host) {
    compile(config.pattern, (name, argument) => pieceFor(name, argument, {...config, host, path: '/'}))
  },
  create({pattern, start, step}, {path}, host) {
    const {head, pieces, tails} = compile(pattern, (name, argument) =>
      pieceFor(name, argument, {start, step, host, path}),
    )
    const [only] = pieces
    const [tail] = tails
    if (pieces.length === 1) return (context) => head + only(context) + tail
    return (context) => {
      let text = head
      for (let at = 0; at < pieces.length; at++) text += pieces[at](context) + tails[at]
      return text
    }
  },
})

/** Splits a pattern into the text at its head, and its placeholders, each with the text that follows it. */
function compile(pattern: string, placeholder: (name: string, argument?: string) => Piece | string) {
  const texts = ['']
  const pieces: Piece[] = []
  for (const [token, name, argument] of pattern.matchAll(TOKEN)) {
    if (token === '{' || token === '}') {
      const remedy = `Write a placeholder such as {seq:4}, or ${token}${token} for the brace itself.`
      throw new StrategyError(`The pattern "${pattern}" has a "${token}" that belongs to no placeholder.`, remedy)
    }
    const piece = name ? placeholder(name, argument) : token === '{{' || token === '}}' ? token[0] : token
    if (typeof piece === 'string') texts[pieces.length] += piece
    else texts[pieces.push(piece)] = ''
  }
  return {head: texts[0], pieces, tails: texts.slice(1)}
}
