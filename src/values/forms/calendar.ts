import {type CalendarKind, formatYear, parseMoment} from '../../xsd/datatypes/calendar.ts'
import {type Bound, boundsOf} from '../../xsd/datatypes/facets.ts'
import type {SimpleType} from '../../xsd/datatypes/simple-type.ts'
import {intersection, machine} from '../../xsd/pattern/automaton.ts'
import type {Expression} from '../../xsd/pattern/expression.ts'
import {form, type Latitude} from './form.ts'

const MONTH = '(0[1-9]|1[0-2])'
const MONTH_DAY = `(${MONTH}-(0[1-9]|1#|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)`
const MULTIPLE_OF_4 = '(0[48]|[2468][048]|[13579][26])'
const LEAP_DAY = `(##${MULTIPLE_OF_4}|${MULTIPLE_OF_4}00)-02-29`
const CLOCK = '([01]#|2[0-3]):[0-5]#:[0-5]#(\\.#+)?'
const ZONES = {usual: 'Z|\\+0[0-2]:00', unusual: 'Z|[+-](0#|1[0-2]):00', any: 'Z|[+-]((0#|1[0-3]):[0-5]#|14:00)'}

function bodyOf(kind: CalendarKind, latitude: Latitude, anchor: Date): string {
  const recent = [1, 2].map((ago) => formatYear(anchor.getUTCFullYear() - ago)).join('|')
  const year = {usual: `(${recent})`, unusual: '[12]###', any: '-?([1-9]#{3,8}|0[1-9]##|00[1-9]#|000[1-9])'}[latitude]
  const any = latitude === 'any'
  const date = any ? `(${year}-${MONTH_DAY}|${LEAP_DAY})` : `${year}-${MONTH_DAY}`
  const time = any ? `(${CLOCK}|24:00:00)` : CLOCK
  return {
    dateTime: `${date}T${time}`,
    date,
    time,
    gYearMonth: `${year}-${MONTH}`,
    gYear: year,
    gMonthDay: `--(${MONTH_DAY}|02-29)`,
    gDay: '---(0[1-9]|[12]#|3[01])',
    gMonth: `--${MONTH}${any ? '(--)?' : ''}`,
  }[kind]
}

/** Texts of one shape sort as their values do. Zones and fractions blur that edge, so values are still checked. */
function sortedWithin(kind: CalendarKind, {value, inward, inclusive}: Bound, latitude: Latitude): Expression[] {
  const body = value.slice(0, value.length - parseMoment(kind, value).zone.length).replace(/--$/, '')
  if (/^(-\d|\d{5})/.test(body)) return []
  const allowsEqual = inclusive || latitude === 'any'
  const FREE = -1
  const step = (at: number, character: string) => {
    if (at === FREE) return FREE
    if (at === body.length) return allowsEqual || (inward === 1 && /[.\d]/.test(character)) ? FREE : undefined
    if (character === body[at]) return at + 1
    // A sign or a zone where the bound has a digit makes the value smaller.
    const order = /\d/.test(character) && character > body[at] ? 1 : -1
    return order === inward ? FREE : undefined
  }
  const accepts = (at: number) => at === FREE || (at === body.length ? allowsEqual : inward === -1)
  return [machine({alphabet: '0123456789-:T.Z+', start: 0, step, accepts})]
}

export function calendarForm(type: SimpleType, kind: CalendarKind, latitude: Latitude, anchor: Date): Expression {
  const rule = type.facets.explicitTimezone?.value
  const zone = rule === 'prohibited' ? '' : `(${ZONES[latitude]})${rule === 'required' ? '' : '?'}`
  const bounds = boundsOf(type).flatMap((bound) => sortedWithin(kind, bound, latitude))
  return intersection([form(bodyOf(kind, latitude, anchor) + zone), ...bounds])
}
