import {compileFunction} from 'node:vm'
import {messageOf, type Place, XmlsmithError} from '../errors.ts'
import {limit, limitVariable} from '../limits.ts'
import {Halt, SIGN} from './protocol.ts'

export interface Script {
  /** A function body. */
  code: string
  /** Where the code was read from, if not from the profile. */
  file?: string
  /** In milliseconds, for one call. */
  timeout?: number
}

/** Parses a script and runs none of it. */
export function checkSyntax(script: Script): void {
  try {
    compileFunction(script.code, [], {filename: 'script'})
  } catch (error) {
    const line = Number(/^script:(\d+)/.exec((error as Error).stack ?? '')?.[1]) || undefined
    throw new XmlsmithError(
      'XS_SCRIPT_INVALID',
      `The script has a syntax error${at(script, line)}: ${messageOf(error)}`,
      {
        place: placeOf(script, line),
        remedy: `${quote(script, line)}Correct it. A script is the body of a JavaScript function.`,
      },
    )
  }
}

export const TIME_REMEDY = 'Look for an endless loop, or raise the rule\'s "timeout".'

/** Why a call gave no value: `ending` is a `Halt` or the guest's sign, and `report` what the guest said of it. */
export function failureOf(script: Script, timeout: number, ending: unknown, report: string): XmlsmithError {
  const fail = (code: `XS_SCRIPT_${string}`, line: number | undefined, what: string, detail: string, remedy: string) =>
    new XmlsmithError(code, `The script ${what}${at(script, line)}${detail}`, {
      place: placeOf(script, line),
      remedy: quote(script, line) + remedy,
      exitCode: 1,
    })
  const halt = ending instanceof Halt ? ending : undefined
  const [thrown, ...frames] = report.split('\n')
  const line = lineIn(halt?.trace || frames.join('\n'), script)
  // QuickJS knows only the last call before a limit was hit, and V8 nothing at all once its memory is gone.
  const busyLine = onlyLine(script, /\b(for|while)\s*\(/) ?? line
  if (halt?.reason === 'time')
    return fail('XS_SCRIPT_TIMEOUT', busyLine, `ran past its limit of ${timeout} ms`, '.', TIME_REMEDY)
  if (
    halt?.reason === 'memory' ||
    (ending === SIGN.threw && OUT_OF_MEMORY.test(thrown) && !/\bthrow null\b/.test(script.code))
  ) {
    const what = `went past its limit of ${limit('scriptMegabytes')} MB of memory`
    return fail(
      'XS_SCRIPT_MEMORY',
      busyLine,
      what,
      '.',
      `Keep less in memory, or raise ${limitVariable('scriptMegabytes')}.`,
    )
  }
  if (halt || ending === SIGN.threw) {
    return fail(
      'XS_SCRIPT_FAILED',
      line,
      'failed',
      `: ${halt?.message ?? thrown}`,
      'Correct the script, or catch the error in it.',
    )
  }
  if (ending === SIGN.nothing) {
    const remedy = 'End every path with "return". To leave the field out, return OMIT.'
    return fail('XS_SCRIPT_RESULT', lines(script).length, 'returned nothing', '.', remedy)
  }
  if (ending === SIGN.tooLong) {
    const what = `returned more than ${limit('scriptResult').toLocaleString('en-US')} characters`
    return fail(
      'XS_SCRIPT_RESULT',
      returnLine(script),
      what,
      '.',
      `Return less, or raise ${limitVariable('scriptResult')}.`,
    )
  }
  const remedy = 'Return a string, a finite number, a boolean, a date, OMIT or NIL.'
  return fail('XS_SCRIPT_RESULT', returnLine(script), `returned ${thrown}`, '.', remedy)
}

/** QuickJS throws null when it has no room left for an error. */
const OUT_OF_MEMORY = /^(null$|InternalError: out of memory|RangeError: Array buffer allocation failed)/

const lines = ({code}: Script): string[] => code.trimEnd().split(/\r\n?|\n/)

/** The innermost line of a stack that is the script's. V8 and QuickJS each have their name for `eval` code. */
function lineIn(trace: string, script: Script): number | undefined {
  const line = /(?:<anonymous>|\(<input>|\[eval\]):(\d+)/.exec(trace)?.[1]
  const {length} = lines(script)
  return line ? Math.min(Number(line), length) : length === 1 ? 1 : undefined
}

/** The line that a pattern finds, when it finds just one. */
function onlyLine(script: Script, pattern: RegExp): number | undefined {
  const found = lines(script).flatMap((text, at) => (pattern.test(text) ? at + 1 : []))
  return found.length === 1 ? found[0] : undefined
}

const returnLine = (script: Script): number | undefined => onlyLine(script, /\breturn\b/)

const at = (script: Script, line?: number): string => (line ? ` at line ${Math.min(line, lines(script).length)}` : '')

const placeOf = ({file}: Script, line?: number): Place | undefined => (file === undefined ? undefined : {file, line})

function quote(script: Script, line?: number): string {
  const text = line && lines(script)[line - 1]?.trim()
  return text ? `  ${line} | ${text.length > 100 ? `${text.slice(0, 100)}...` : text}\n` : ''
}
