import {
  type CalendarKind,
  dayNumber,
  formatDay,
  formatYear,
  parseMoment,
  SECONDS_A_DAY,
  twoDigits,
} from '../../xsd/datatypes/calendar.ts'
import {boundsOf} from '../../xsd/datatypes/facets.ts'
import type {SimpleType} from '../../xsd/datatypes/simple-type.ts'
import type {Maker, ValueSettings} from '../maker.ts'
import {type Ladder, tableOf, within} from './ladder.ts'

/** How one kind of value is counted. */
interface Counting {
  format: (step: number) => string
  /** The first step of a year. Absent for the kinds without one, which count from 0 to `last`. */
  startOf?: (year: number) => number
  last?: number
  usual?: (anchor: Date) => [from: number, to: number]
}

const firstDayOf = (year: number) => Number(dayNumber(BigInt(year), 1, 1))
const dayOf = (anchor: Date) => Math.floor(anchor.getTime() / 1000 / SECONDS_A_DAY)
const monthOf = (anchor: Date) => anchor.getUTCFullYear() * 12 + anchor.getUTCMonth()
const modulo = (value: number, divisor: number) => value - Math.floor(value / divisor) * divisor
const minuteText = tableOf(1440, (minute) => `${twoDigits(Math.floor(minute / 60))}:${twoDigits(minute % 60)}:`)
const secondText = tableOf(60, twoDigits)
const formatTime = (second: number) => minuteText(Math.floor(second / 60)) + secondText(second % 60)

const COUNTINGS: Record<CalendarKind, Counting> = {
  dateTime: {
    format: (second) => `${formatDay(Math.floor(second / SECONDS_A_DAY))}T${formatTime(modulo(second, SECONDS_A_DAY))}`,
    startOf: (year) => firstDayOf(year) * SECONDS_A_DAY,
    usual: (anchor) => [(dayOf(anchor) - 365) * SECONDS_A_DAY, dayOf(anchor) * SECONDS_A_DAY - 1],
  },
  date: {format: formatDay, startOf: firstDayOf, usual: (anchor) => [dayOf(anchor) - 365, dayOf(anchor)]},
  gYearMonth: {
    format: (month) => `${formatYear(Math.floor(month / 12))}-${twoDigits(modulo(month, 12) + 1)}`,
    startOf: (year) => year * 12,
    usual: (anchor) => [monthOf(anchor) - 24, monthOf(anchor)],
  },
  gYear: {
    format: formatYear,
    startOf: (year) => year,
    usual: (anchor) => [anchor.getUTCFullYear() - 10, anchor.getUTCFullYear()],
  },
  time: {format: formatTime, last: SECONDS_A_DAY - 1, usual: () => [8 * 3600, 18 * 3600]},
  gMonthDay: {format: (day) => `-${formatDay(firstDayOf(2000) + day).slice(4)}`, last: 365},
  gDay: {format: (day) => `---${twoDigits(day + 1)}`, last: 30},
  gMonth: {format: (month) => `--${twoDigits(month + 1)}`, last: 11},
}

const FAR_YEAR = 99_999_999

/** Four-digit years come first. There is no year 0 in XSD 1.0. */
const ERAS = [
  [1, 9999],
  [10_000, FAR_YEAR],
  [-FAR_YEAR, -1],
]

/** The zone of the bounds comes first: only with it can a value come close to them. */
function zonesOf(type: SimpleType, kind: CalendarKind): string[] {
  const zones = new Set([...boundsOf(type).map(({value}) => parseMoment(kind, value).zone), '', 'Z'])
  const rule = type.facets.explicitTimezone?.value
  return [...zones].filter((zone) => rule !== (zone ? 'prohibited' : 'required'))
}

export function* calendarLadders(
  type: SimpleType,
  kind: CalendarKind,
  {anchor}: Pick<ValueSettings, 'anchor'>,
): Generator<Ladder> {
  const {format, startOf, last = 0, usual} = COUNTINGS[kind]
  const [from, to] = (usual?.(anchor) ?? [0, last]).map(BigInt)
  const spans = startOf ? ERAS.map(([first, final]) => [startOf(first), startOf(final + 1) - 1]) : [[0, last]]
  for (const zone of zonesOf(type, kind)) {
    for (const [low, high] of spans) {
      const at = (step: bigint) => format(Number(step)) + zone
      const ladder = within(boundsOf(type), {low: BigInt(low), high: BigInt(high), usual: {from, to}, at})
      if (ladder) yield {...ladder, maker: () => clockMaker(kind, ladder.usual, zone)}
    }
  }
}

/** Only times, with or without a date, have too many usual values for one table. */
function clockMaker(kind: CalendarKind, usual: Ladder['usual'], zone: string): Maker {
  const [from, to] = [Number(usual.from), Number(usual.to)]
  if (kind === 'time') return (random) => formatTime(random.between(from, to)) + zone
  const firstDay = Math.floor(from / SECONDS_A_DAY)
  const dayText = tableOf(Math.floor(to / SECONDS_A_DAY) - firstDay + 1, (day) => `${formatDay(firstDay + day)}T`)
  return (random) => {
    const second = random.between(from, to)
    const day = Math.floor(second / SECONDS_A_DAY)
    return dayText(day - firstDay) + (formatTime(second - day * SECONDS_A_DAY) + zone)
  }
}
