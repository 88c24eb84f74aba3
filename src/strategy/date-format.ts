import {createRequire} from 'node:module'
import {messageOf} from '../errors.ts'
import {StrategyError} from './contract.ts'

/** Writes dates by a Java or Unicode pattern. It writes UTC, so that a document does not depend on the machine's zone. */
export function dateFormat(pattern: string): (date: Date) => string {
  const require = createRequire(import.meta.url)
  const {format} = require('date-fns/format') as typeof import('date-fns/format')
  const {UTCDateMini} = require('@date-fns/utc/date/mini') as typeof import('@date-fns/utc')
  // Y and DD are nearly always a slip for y and dd, and the week-based year would hide it until New Year.
  const unicode = pattern.replace(/'[^']*'|Y+|(?<!D)DD(?!D)|Z+/g, (run) =>
    run[0] === "'" ? run : run[0] === 'Z' ? 'xx' : run.toLowerCase(),
  )
  const write = (date: Date) => format(new UTCDateMini(date), unicode, {useAdditionalDayOfYearTokens: true})
  try {
    write(new Date(0))
  } catch (error) {
    const remedy = "Write a format such as yyyy-MM-dd'T'HH:mm:ss, with other letters in single quotes."
    throw new StrategyError(`"${pattern}" is not a date format: ${messageOf(error)}.`, remedy)
  }
  return write
}
