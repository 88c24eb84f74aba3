import {TZDate, tzName} from '@date-fns/tz'
import {format} from 'date-fns/format'
import {isoText, microsecondsOf, type Moment} from '../dates.ts'

/** Django's format characters that date-fns has a pattern for. */
const PATTERNS: Record<string, string> = {
  d: 'dd', j: 'd', D: 'EEE', l: 'EEEE', W: 'I', m: 'MM', n: 'M', M: 'MMM', E: 'MMMM', F: 'MMMM', y: 'yy', Y: 'yyyy',
  o: 'R', g: 'h', G: 'H', h: 'hh', H: 'HH', i: 'mm', s: 'ss', a: 'aaaa', A: 'a', O: 'xx', U: 't', z: 'D',
  r: 'EEE, dd MMM yyyy HH:mm:ss xx',
} // prettier-ignore

const NAMED_FORMATS = new Map([
  ['DATE_FORMAT', 'N j, Y'],
  ['TIME_FORMAT', 'P'],
  ['DATETIME_FORMAT', 'N j, Y, P'],
  ['SHORT_DATE_FORMAT', 'm/d/Y'],
  ['SHORT_DATETIME_FORMAT', 'm/d/Y P'],
])

const PRESS_MONTHS = 'Jan. Feb. March April May June July Aug. Sept. Oct. Nov. Dec.'.split(' ')

/** `moment` in `zone`, written by the format characters of Django's `date` filter. */
export function formatDate(moment: Moment, characters: string, zone: string): string {
  const date = new TZDate(moment.date.getTime(), zone)
  const show = (pattern: string): string => format(date, pattern, {useAdditionalDayOfYearTokens: true})
  const dayOf = (month: number, day: number): TZDate => new TZDate(date.getFullYear(), month, day, zone)
  const shortTime = (): string => show(date.getMinutes() === 0 ? 'h' : 'h:mm')
  const winterOffset = (): number => Math.max(dayOf(0, 1).getTimezoneOffset(), dayOf(6, 1).getTimezoneOffset())
  const others: Record<string, () => string | number> = {
    b: () => show('MMM').toLowerCase(),
    c: () => isoText(moment, zone),
    e: () => tzName(zone, date, 'short'),
    f: shortTime,
    I: () => Number(date.getTimezoneOffset() < winterOffset()),
    L: () => (dayOf(1, 29).getMonth() === 1 ? 'True' : 'False'),
    N: () => PRESS_MONTHS[date.getMonth()],
    P: () => ({'00:00': 'midnight', '12:00': 'noon'})[show('HH:mm')] ?? `${shortTime()} ${show('aaaa')}`,
    S: () => show('do').slice(-2),
    t: () => dayOf(date.getMonth() + 1, 0).getDate(),
    T: () => tzName(zone, date, 'short'),
    u: () => microsecondsOf(moment),
    w: () => date.getDay(),
    Z: () => date.getTimezoneOffset() * -60,
  }
  return (NAMED_FORMATS.get(characters) ?? characters).replace(
    /\\(.)|[a-zA-Z]/g,
    (letter, escaped: string | undefined) =>
      escaped ?? (letter in PATTERNS ? show(PATTERNS[letter]) : String(others[letter]?.() ?? letter)),
  )
}
