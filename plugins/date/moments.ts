import {type Context, type Field, StrategyError} from 'xmlsmith/plugin'

export interface DateOptions {
  mode?: Mode
  base?: string
  from?: string
  to?: string
  days?: number | [number, number]
  step?: number
  unit?: keyof typeof MILLISECONDS | 'month' | 'year'
  format?: string
  includeTime?: boolean
}

/** Milliseconds since 1970, for one occurrence of a field. */
type Moment = (context: Context) => number

export const DAY = 86_400_000
const MILLISECONDS = {second: 1000, minute: 60_000, hour: 3_600_000, day: DAY, week: 7 * DAY}
const YEAR = 365 * DAY

const OWN_OPTIONS = {random: ['from', 'to'], increment: ['step', 'unit'], today: ['days'], fixed: []} as const
type Mode = keyof typeof OWN_OPTIONS
const MODES = Object.keys(OWN_OPTIONS) as Mode[]

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?(Z|[+-]\d\d:\d\d)?$/

/** Reads ISO 8601, in UTC unless it gives a time and a zone. A day alone stands for its first moment, or with `end` its last. */
function parse(text: string | undefined, end = false): number | undefined {
  const [, day, time, zone = 'Z'] = ISO.exec(text?.trim() ?? '') ?? []
  // Date.parse would take 30 February for a day in March.
  if (!day || new Date(day).getUTCDate() !== Number(day.slice(-2))) return undefined
  const moment = time ? Date.parse(`${day}T${time}${zone}`) : Date.parse(day) + (end ? DAY - 1 : 0)
  return Number.isNaN(moment) ? undefined : moment
}

function parseOption(config: DateOptions, name: 'base' | 'from' | 'to'): number | undefined {
  const moment = parse(config[name], name === 'to')
  if (moment !== undefined || config[name] === undefined) return moment
  throw new StrategyError(
    `"${name}" is not a date: ${config[name]}.`,
    'Write it as 2024-05-17 or 2024-05-17T10:30:00Z.',
  )
}

function modeOf(config: DateOptions): Mode {
  const given = (mode: Mode) => OWN_OPTIONS[mode].find((option) => config[option] !== undefined)
  const mode = config.mode ?? MODES.find(given) ?? (config.base === undefined ? 'random' : 'fixed')
  const other = MODES.find((each) => each !== mode && given(each))
  if (!other) return mode
  throw new StrategyError(
    `"${given(other)}" has no effect in the mode ${mode}.`,
    `Remove it, or set "mode" to "${other}".`,
  )
}

/** The 31st of a month becomes the last day of a shorter one. */
function addMonths(moment: number, months: number): number {
  const date = new Date(moment)
  const day = date.getUTCDate()
  date.setUTCMonth(date.getUTCMonth() + months)
  if (date.getUTCDate() !== day) date.setUTCDate(0)
  return date.getTime()
}

function incrementing({step = 1, unit}: DateOptions, field: FieldType, start: Moment): Moment {
  if (unit === 'month' || unit === 'year') {
    return (context) => addMonths(start(context), context.ordinal * step * (unit === 'year' ? 12 : 1))
  }
  const gap = step * MILLISECONDS[unit ?? (field.builtin === 'time' ? 'minute' : 'day')]
  return (context) => start(context) + context.ordinal * gap
}

function drawn(config: DateOptions, {facets}: FieldType, start: Moment, grain: number): Moment {
  const [from, to] = [parseOption(config, 'from'), parseOption(config, 'to')]
  if (from !== undefined && to !== undefined && from > to) {
    throw new StrategyError(`"from" (${config.from}) is after "to" (${config.to}).`, 'Swap them.')
  }
  const floor = from ?? parse(facets.minInclusive) ?? (parse(facets.minExclusive) ?? -Infinity) + grain
  const ceiling = to ?? parse(facets.maxInclusive) ?? (parse(facets.maxExclusive) ?? Infinity) - grain
  return (context) => {
    const present = start(context)
    const last = to ?? Math.max(from ?? -Infinity, Math.min(ceiling, present > floor ? present : floor + YEAR))
    const first = from ?? Math.min(last, Math.max(floor, last - YEAR))
    return context.random.between(Math.floor(first / grain), Math.floor(last / grain)) * grain
  }
}

export type FieldType = Pick<Field, 'builtin' | 'facets' | 'examples'>

export function momentsOf(config: DateOptions, field: FieldType, includeTime: boolean): Moment {
  const mode = modeOf(config)
  const base = parseOption(config, 'base') ?? (mode === 'increment' ? parse(field.examples[0]) : undefined)
  const start: Moment = base === undefined ? ({now}) => now.getTime() : () => base
  if (mode === 'fixed') return start
  if (mode === 'increment') return incrementing(config, field, start)
  if (mode === 'random') return drawn(config, field, start, includeTime ? MILLISECONDS.second : DAY)
  const days = [config.days ?? 0].flat()
  const [fewest, most] = [Math.min(...days), Math.max(...days)]
  return (context) => start(context) + context.random.between(fewest, most) * DAY
}
