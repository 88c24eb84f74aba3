import {createContext, Script} from 'node:vm'
import {messageOf, type Place, XmlsmithError} from '../errors.ts'
import {limit, limitExceeded} from '../limits.ts'

/** Work of fewer steps than this ends in a moment, and needs no watchdog. */
const HARMLESS_STEPS = 10_000_000
/** Shorter calls are mostly the watchdog's own cost, and do not count towards the limit. */
const SLOW_MILLISECONDS = 50

let watchdog: {script: Script; scope: {action?: () => unknown}} | undefined

/**
 * Runs `action`, which uses a user's regular expression, and stops it at the limit `regexMilliseconds`.
 * A call costs about 0.1 ms, so put a whole loop or `replace` in one.
 */
export function withRegexDeadline<T>(source: string, place: Place | undefined, action: () => T): T {
  // node:vm serves as a timer that can interrupt a match. It runs our code only.
  watchdog ??= {script: new Script('action()'), scope: createContext({})}
  watchdog.scope.action = action
  try {
    return watchdog.script.runInContext(watchdog.scope, {timeout: limit('regexMilliseconds')}) as T
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? tooSlow(source, place) : error
  } finally {
    watchdog.scope.action = undefined
  }
}

/**
 * Compiles a user's regular expression. No use of the result but `split` and `matchAll`, which copy it, can hang.
 * Messages quote `written`, for a `source` that was translated from another spelling.
 */
export function guardedRegex(source: string, flags = '', place?: Place, written = source): RegExp {
  const regex = compile(source, flags, place, written)
  const stepsFor = worstCase(source)
  let spent = 0
  regex.exec = (text) => {
    const match = () => RegExp.prototype.exec.call(regex, text)
    if (stepsFor(text.length) < HARMLESS_STEPS) return match()
    const start = performance.now()
    const result = withRegexDeadline(written, place, match)
    const took = performance.now() - start
    if (took > SLOW_MILLISECONDS) spent += took
    if (spent > limit('regexMilliseconds')) throw tooSlow(written, place)
    return result
  }
  return regex
}

function compile(source: string, flags: string, place: Place | undefined, written: string): RegExp {
  try {
    return new RegExp(source, flags)
  } catch (error) {
    const reason = messageOf(error).split(': ').at(-1)?.toLowerCase()
    throw new XmlsmithError('XS_PATTERN_INVALID', `"${written}" is not a regular expression: ${reason}.`, {
      place,
      remedy: 'Put a backslash before a special character that stands for itself.',
    })
  }
}

/** A generous bound on backtracking, by the length of the text. A repeated group has none. */
function worstCase(source: string): (length: number) => number {
  if (/\)[*+{]/.test(source)) return () => Infinity
  const count = (signs: RegExp) => source.match(signs)?.length ?? 0
  const loops = count(/[*+{]/g)
  const forks = count(/[|?]/g)
  return (length) => (length + 1) ** (loops + 1) * 2 ** forks * source.length
}

function tooSlow(source: string, place: Place | undefined): XmlsmithError {
  return limitExceeded('regexMilliseconds', `The regular expression "${source}"`, place)
}
