import {createRequire} from 'node:module'
import {type Context, type Host, StrategyError} from 'xmlsmith/plugin'

export type Piece = (context: Context) => string

export interface Numbering {
  start: number | string
  step: number | string
}

interface Setting extends Numbering {
  host: Host
  path: string
}

const MAX_WIDTH = 999

const PLACEHOLDERS: Record<string, (argument: string | undefined, setting: Setting) => Piece | string> = {
  seq(argument, {start, step}) {
    const width = widthOf('seq', argument ?? '0')
    const [first, gap] = [Number(start), Number(step)]
    return ({ordinal}) => {
      const number = first + ordinal * gap
      if (first >= 0 && gap >= 0 && Number.isSafeInteger(number)) return `${number}`.padStart(width, '0')
      return `${BigInt(start) + BigInt(ordinal) * BigInt(step)}`.replace(/\d+/, (digits) => digits.padStart(width, '0'))
    }
  },
  file(argument) {
    const width = widthOf('file', argument ?? '0')
    return ({index}) => `${index + 1}`.padStart(width, '0')
  },
  random(argument) {
    const width = Math.max(1, widthOf('random', argument ?? '4'))
    const [low, high] = [10n ** BigInt(width - 1), 10n ** BigInt(width) - 1n]
    if (width > 15) return ({random}) => `${random.bigBetween(low, high)}`
    const [min, max] = [Number(low), Number(high)]
    return ({random}) => `${random.between(min, max)}`
  },
  date(argument) {
    const write = dateWriter(argument || 'yyyy-MM-dd')
    let last = {time: NaN, text: ''}
    return ({now}) => {
      if (now.getTime() !== last.time) last = {time: now.getTime(), text: write(now)}
      return last.text
    }
  },
  ref(argument, {host, path}) {
    const target = required('ref', argument, '../@id')
    const missing = `Nothing is at ${target}, so {ref:${target}} in ${path} is empty.`
    return (context) => {
      const text = context.ref(target)
      if (text === undefined) host.warn(missing, 'Check the path, or give the target a rule that makes it present.')
      return text ?? ''
    }
  },
  var: (argument, {host}) => host.variable(required('var', argument, 'name')),
  value: () => (context) => context.value,
  root: (_argument, {path}) => path.split('/')[1] ?? '',
  source: (_argument, {host}) => host.source ?? '',
}

/** What fills a placeholder: a function, or the text itself where it never changes. */
export function pieceFor(name: string, argument: string | undefined, setting: Setting): Piece | string {
  if (Object.hasOwn(PLACEHOLDERS, name)) return PLACEHOLDERS[name](argument, setting)
  const known = Object.keys(PLACEHOLDERS).map((each) => `{${each}}`)
  throw new StrategyError(`There is no placeholder {${name}}.`, `Use ${known.join(', ')}, or {{ and }} for braces.`)
}

function widthOf(name: string, argument: string): number {
  if (/^\d+$/.test(argument) && Number(argument) <= MAX_WIDTH) return Number(argument)
  throw new StrategyError(`{${name}:${argument}} wants a number of digits up to ${MAX_WIDTH}.`, `Write {${name}:4}.`)
}

function required(name: string, argument: string | undefined, example: string): string {
  if (argument?.trim()) return argument.trim()
  throw new StrategyError(`{${name}} does not say what it stands for.`, `Write {${name}:${example}}.`)
}

/** Writes in UTC, so that a document does not depend on the machine's time zone. */
function dateWriter(pattern: string): (date: Date) => string {
  const require = createRequire(import.meta.url)
  const {format} = require('date-fns/format') as typeof import('date-fns/format')
  const {UTCDateMini} = require('@date-fns/utc/date/mini') as typeof import('@date-fns/utc')
  // As in Java, but Y and D are nearly always a slip for y and d, and the week-based year would hide it until New Year.
  const unicode = pattern.replace(/'[^']*'|Y+|(?<!D)DD(?!D)/g, (run) => (run[0] === "'" ? run : run.toLowerCase()))
  const write = (date: Date) => format(new UTCDateMini(date), unicode, {useAdditionalDayOfYearTokens: true})
  try {
    write(new Date(0))
  } catch (error) {
    const remedy = "Write a format such as yyyy-MM-dd'T'HH:mm:ss, with other letters in single quotes."
    throw new StrategyError(`"${pattern}" is not a date format: ${(error as Error).message}.`, remedy)
  }
  return write
}
