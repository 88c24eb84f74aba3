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
  date(argument, {host}) {
    const write = host.dateFormat(argument || 'yyyy-MM-dd')
    let last = {time: NaN, text: ''}
    return ({now}) => {
      if (now.getTime() !== last.time) last = {time: now.getTime(), text: write(now)}
      return last.text
    }
  },
  ref(argument, setting) {
    const target = required('ref', argument, '../@id')
    return orEmpty((context) => context.ref(target), target, setting)
  },
  latest(argument, setting) {
    const target = required('latest', argument, '/order/@id')
    return orEmpty(setting.host.latest(target), target, setting)
  },
  var: (argument, {host}) => host.variable(required('var', argument, 'name')),
  value: () => (context) => context.value,
  root: () => (context) => context.path.split('/', 1)[0],
  source: (argument, {host}) => host.source(argument),
}

/** What fills a placeholder: a function, or the text itself where it never changes. */
export function pieceFor(name: string, argument: string | undefined, setting: Setting): Piece | string {
  if (Object.hasOwn(PLACEHOLDERS, name)) return PLACEHOLDERS[name](argument, setting)
  const known = Object.keys(PLACEHOLDERS).map((each) => `{${each}}`)
  throw new StrategyError(`There is no placeholder {${name}}.`, `Use ${known.join(', ')}, or {{ and }} for braces.`)
}

function orEmpty(find: (context: Context) => string | undefined, target: string, {host, path}: Setting): Piece {
  const missing = `Nothing is at ${target}, so that part of ${path} is empty.`
  return (context) => {
    const text = find(context)
    if (text === undefined) host.warn(missing, 'Check the path, or give the target a rule that makes it present.')
    return text ?? ''
  }
}

function widthOf(name: string, argument: string): number {
  if (/^\d+$/.test(argument) && Number(argument) <= MAX_WIDTH) return Number(argument)
  throw new StrategyError(`{${name}:${argument}} wants a number of digits up to ${MAX_WIDTH}.`, `Write {${name}:4}.`)
}

function required(name: string, argument: string | undefined, example: string): string {
  if (argument?.trim()) return argument.trim()
  throw new StrategyError(`{${name}} does not say what it stands for.`, `Write {${name}:${example}}.`)
}
