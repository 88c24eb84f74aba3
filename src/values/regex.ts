import {XmlsmithError} from '../errors.ts'
import {drawerOf} from '../xsd/pattern/draw.ts'
import {choice, type Expression} from '../xsd/pattern/expression.ts'
import {samplerOf} from '../xsd/pattern/layers.ts'
import {parsePattern} from '../xsd/pattern/parse.ts'
import type {Maker} from './maker.ts'

/** Draws texts that a user's regular expression, in the style of JavaScript or Python, matches as a whole. */
export function regexMaker(expression: string): Maker {
  const parsed = parsePattern(expression, undefined, 'common')
  const possible = choice((parsed.kind === 'choice' ? parsed.options : [parsed]).filter(hasText))
  if (possible.shortest < Infinity) return drawerOf(possible)
  throw new XmlsmithError('XS_PATTERN_INVALID', `No text that XML allows matches the pattern "${expression}".`, {
    remedy: 'Loosen the pattern, and leave control characters out of it.',
  })
}

/** An alternative that starts with lookaheads is an automaton, and they may contradict the rest. */
function hasText(alternative: Expression): boolean {
  return alternative.kind !== 'automaton' || samplerOf(alternative, {min: 0, max: Infinity}, 0) !== undefined
}
