import type {Literal} from '../../xsd/datatypes/simple-type.ts'
import {dateForms, type DatePart, DAY} from './date-forms.ts'
import {firstAllowed} from './fit.ts'
import type {DateMeaning, Form} from './meaning.ts'
import type {Target} from './target.ts'

/** The ordered meanings lie within this many days of the anchor. */
const REACH = 62

const PARTS: Record<string, DatePart | undefined> = {
  'date time': 'dateTime',
  'time stamp': 'dateTime',
  timestamp: 'dateTime',
  instant: 'dateTime',
  at: 'dateTime',
  time: 'time',
  year: 'gYear',
  'date string': 'digits',
  'date time string': 'digits',
}

function dayOf(literal: Literal | undefined, absent: number): number {
  const day = /^\d{4}-\d\d-\d\d/.exec(literal?.value.trim() ?? '')
  return day ? Date.parse(day[0]) / DAY : absent
}

/** Dates of a meaning that the target allows. `phrase` is the end of the field's name, such as `year`. */
export function fitDate(meaning: DateMeaning, target: Target, phrase: string): Form | undefined {
  const {type, family, settings, intricate} = target
  const {minInclusive, minExclusive, maxInclusive, maxExclusive} = type.facets
  const [lower, upper] = [minInclusive ?? minExclusive, maxInclusive ?? maxExclusive]

  // Where the type's range excludes the present, all spans move and shrink alike, so a start stays before its end.
  const [first, last] = family === 'date' ? [dayOf(lower, -Infinity), dayOf(upper, Infinity)] : [-Infinity, Infinity]
  const reach = Math.min(REACH, Math.floor((last - first) / 2))
  const today = Math.min(Math.max(Math.floor(settings.anchor.getTime() / DAY), first + reach), last - reach)
  const shrink = (days: number) => Math.floor((days * reach) / REACH)
  const moved: DateMeaning = {...meaning, days: [shrink(meaning.days[0]), shrink(meaning.days[1])]}

  const part = (family === 'date' ? (type.primitive as DatePart | undefined) : undefined) ?? PARTS[phrase] ?? 'date'
  const forms = dateForms(moved, today, part)
  const year = settings.anchor.getUTCFullYear()
  const unconstrained = family === 'date' && !intricate && !lower && !upper && !type.facets.explicitTimezone
  return unconstrained && year > 1000 && year < 9000 ? forms[0] : firstAllowed(forms, target)
}
