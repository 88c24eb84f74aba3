import {runInNewContext} from 'node:vm'
import {messageOf} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import type {Context} from './django/context.ts'
import {pythonRegex} from './python-regex.ts'
import type {Filter} from './specification.ts'

/** The items whose text the filter's regular expression finds something in. */
export function passing<T>(items: T[], textOf: (item: T) => string, {pattern, spot}: Filter, context: Context): T[] {
  const source = pattern(context)
  const texts = items.map(textOf)
  const timeout = limit('regexMilliseconds')
  try {
    const regex = pythonRegex(source)
    // No user code runs here: the timeout of `vm` is the one way to stop an expression that backtracks for ever.
    return runInNewContext('run()', {run: () => items.filter((_, at) => regex.test(texts[at]))}, {timeout}) as T[]
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw limitExceeded('regexMilliseconds', `The filter "${source}"`, spot.place)
    const message = `The filter "${source}" is not a regular expression: ${messageOf(error).split(': ').at(-1)}.`
    throw spot.error('XS_SPEC_INVALID', message, 'Put a backslash before a character that stands for itself.')
  }
}
