import {type Warn, warnOnce} from '../errors.ts'
import {limit, limitExceeded} from '../limits.ts'

/** One file that a template gave. */
export interface RenderedFile {
  /** Its path below the output folder, with `/` between folders. */
  name: string
  text: string
}

/** Counts characters towards the `templateOutput` limit, and throws past it. */
export type Spend = (characters: number) => void

/** What a repetition costs besides its text, so that loops which write nothing reach the limit too. */
export const REPETITION_COST = 32

export function outputBudget(file: string | undefined): Spend {
  let left = limit('templateOutput')
  return (characters) => {
    left -= characters
    if (left < 0) throw limitExceeded('templateOutput', 'The output', {file})
  }
}

/** Passes each message on once, however often a repetition meets it. */
export function eachMessageOnce(warn: Warn | undefined): Warn {
  return warnOnce(warn, ({message}) => message)
}
