import type {Random} from '../../random/random.ts'
import {type DateMeaning, dayFor, type Form} from './meaning.ts'

export const DAY = 86_400_000

/** The part of a date that a field holds. */
export type DatePart = 'date' | 'dateTime' | 'time' | 'gYearMonth' | 'gYear' | 'digits'

const twoDigits = (value: number) => (value < 10 ? `0${value}` : `${value}`)

function days(meaning: DateMeaning, today: number): Form {
  const [first, last] = meaning.days
  const count = last - first + 1
  const written = new Array<string | undefined>(count)
  return (random, subject) => {
    const at = meaning.topic ? dayFor(subject, meaning) - first : random.below(count)
    return (written[at] ??= new Date((today + first + at) * DAY).toISOString().slice(0, -'T00:00:00.000Z'.length))
  }
}

/** The ways to write a date of this meaning, those that suit `part` first. `today` counts days from 1970. */
export function dateForms(meaning: DateMeaning, today: number, part: DatePart): Form[] {
  const day = days(meaning, today)
  const [firstHour, lastHour] = meaning.hours ?? [8, 17]
  const clock = (random: Random) =>
    `${twoDigits(random.between(firstHour, lastHour))}:${twoDigits(random.below(60))}:${twoDigits(random.below(60))}`
  const zones = ['Z', '', '+00:00', '.000Z']
  const laidOut =
    (layout: string): Form =>
    (random, subject) =>
      day(random, subject).replace(/(.+)-(..)-(..)/, layout)

  const instants = zones.map(
    (zone): Form =>
      (random, subject) =>
        `${day(random, subject)}T${clock(random)}${zone}`,
  )
  const times = ['', 'Z', '+00:00'].map(
    (zone): Form =>
      (random) =>
        clock(random) + zone,
  )
  const dates = [day, ...['$1$2$3', '$&Z', '$3.$2.$1', '$3/$2/$1'].map(laidOut)]
  const [month, year] = ['$1-$2', '$1'].map(laidOut)
  switch (part) {
    case 'date':
      return [...dates, ...instants, month, year]
    case 'dateTime':
      return [...instants, ...dates]
    case 'time':
      return [...times, (random) => clock(random).slice(0, 5), ...instants]
    case 'digits':
      return [dates[1], day, instants[0]]
    case 'gYearMonth':
      return [month]
    case 'gYear':
      return [year]
  }
}
