import {defineStrategy, StrategyError} from 'xmlsmith/plugin'
import {type DateOptions, DAY, type FieldType, momentsOf} from './moments.ts'
import options from './options.json' with {type: 'json'}

const [EARLIEST, LATEST] = [Date.parse('0001-01-01T00:00:00Z'), Date.parse('9999-12-31T23:59:59.999Z')]
/** Days are formatted once each, up to this many. */
const REMEMBERED_DAYS = 10_000

/** Each takes its part of `2024-05-17T10:30:00.000Z`. */
const ISO_FORMS: Record<string, ((iso: string) => string) | undefined> = {
  date: (iso) => iso.slice(0, 10),
  dateTime: (iso) => `${iso.slice(0, 19)}Z`,
  time: (iso) => iso.slice(11, 19),
  gYear: (iso) => iso.slice(0, 4),
  gYearMonth: (iso) => iso.slice(0, 7),
  gMonth: (iso) => `--${iso.slice(5, 7)}`,
  gMonthDay: (iso) => `--${iso.slice(5, 10)}`,
  gDay: (iso) => `---${iso.slice(8, 10)}`,
}

export default defineStrategy<DateOptions>({
  name: 'date',
  description: 'A date or time in UTC: random, counting on, relative to today, or fixed.',
  options,
  check(config, host) {
    momentsOf(config, {builtin: 'string', facets: {}, examples: []}, false)
    if (config.format !== undefined) host.dateFormat(config.format)
  },
  create(config, field, host) {
    const listed = field.facets.pattern !== undefined || field.enumeration.length > 0
    if (listed && Object.keys(config).length === 0) return ({value}) => value

    const includeTime = config.includeTime ?? showsTime(config, field)
    const moment = momentsOf(config, field, includeTime)
    const format = config.format === undefined ? isoFormat(field, includeTime) : host.dateFormat(config.format)
    const write = (time: number) => {
      if (time >= EARLIEST && time <= LATEST) return format(new Date(time))
      throw new StrategyError('The date has left the years 1 to 9999.', 'Use a smaller "step" or "days".')
    }
    if (includeTime) return (context) => write(moment(context))

    const written = new Map<number, string>()
    return (context) => {
      const day = Math.floor(moment(context) / DAY)
      if (written.size > REMEMBERED_DAYS) written.clear()
      return written.get(day) ?? written.set(day, write(day * DAY)).get(day)!
    }
  },
})

function showsTime({format, unit, base}: DateOptions, {builtin, examples: [example = '']}: FieldType): boolean {
  if (format !== undefined) return /[HhKkmsStTp]/.test(format.replaceAll(/'[^']*'/g, ''))
  if (builtin === 'dateTimeStamp' || Object.hasOwn(ISO_FORMS, builtin)) return /time/i.test(builtin)
  return unit === 'second' || unit === 'minute' || unit === 'hour' || /\d[T ]\d\d:/.test(base ?? example)
}

function isoFormat({builtin}: FieldType, includeTime: boolean): (date: Date) => string {
  // A dateTime without a time of day is still written whole, at midnight.
  const own = builtin === 'date' ? undefined : ISO_FORMS[builtin.replace('Stamp', '')]
  const form = own ?? ISO_FORMS[includeTime ? 'dateTime' : 'date']!
  return (date) => form(date.toISOString())
}
