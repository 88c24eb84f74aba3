import {Random} from '../../../random/random.ts'
import type {Locale, Town} from '../locale.ts'
import {fillMask, type Form, masks, oneOf, pickFor, reworded, type TextMeaning, traitOf} from '../meaning.ts'

/** The countries in whose addresses the postcode follows the town. */
const POSTCODE_LAST = new Set(['US', 'CA', 'AU', 'GB', 'IE', 'IN'])

const scratch = new Random()

const townOf = (locale: Locale, subject: number): Town => pickFor(subject, 11, locale.towns)

function townPart(locale: Locale, part: 0 | 1 | 2): Form {
  return (_random, subject) => townOf(locale, subject)[part]
}

function postcode(locale: Locale): Form {
  return (_random, subject) => fillMask(townOf(locale, subject)[3], scratch.rekey(subject, 12))
}

function street({streets}: Locale): Form {
  return (_random, subject) => pickFor(subject, 13, streets)
}

const houseNumber: Form = (_random, subject) => String(1 + traitOf(subject, 14, 180))

function streetAddress(locale: Locale): Form {
  const name = street(locale)
  return (random, subject) =>
    locale.streetLine.replace('{street}', name(random, subject)).replace('{number}', houseNumber(random, subject))
}

function fullAddress(locale: Locale): Form {
  const [line, code] = [streetAddress(locale), postcode(locale)]
  const country = locale.country[1]
  return (random, subject) => {
    const [town, , regionCode] = townOf(locale, subject)
    const [first, digits] = [line(random, subject), code(random, subject)]
    if (!POSTCODE_LAST.has(country)) return `${first}, ${digits} ${town}`
    return country === 'GB' || country === 'IE'
      ? `${first}, ${town} ${digits}`
      : `${first}, ${town}, ${regionCode} ${digits}`
  }
}

function anyCountry({countries}: Locale, parts: number[]): Form[] {
  return parts.map((part) => oneOf(countries.map((country) => country[part])))
}

const ofAddress = (forms: (locale: Locale) => Form[]): TextMeaning => ({
  topic: 'address',
  forms: ({locale}) => forms(locale),
})

export const PLACES = {
  address: {...ofAddress((locale) => [fullAddress(locale), streetAddress(locale)]), prose: true},
  street_address: {...ofAddress((locale) => [streetAddress(locale), street(locale)]), prose: true},
  street: {...ofAddress((locale) => [street(locale)]), prose: true},
  house_number: ofAddress(() => [houseNumber]),
  city: {...ofAddress((locale) => [townPart(locale, 0)]), prose: true},
  region: ofAddress((locale) => [townPart(locale, 1), townPart(locale, 2)]),
  region_code: ofAddress((locale) => [
    townPart(locale, 2),
    reworded(townPart(locale, 2), (code) => `${locale.country[1]}-${code}`),
    townPart(locale, 1),
  ]),
  postcode: ofAddress((locale) => {
    const digits = reworded(postcode(locale), (code) => code.replaceAll(/\D/g, ''))
    const resized = (length: number) => reworded(digits, (code) => code.padEnd(length, '0').slice(0, length))
    return [postcode(locale), digits, ...[5, 4, 6, 8].map(resized), reworded(resized(5), (code) => `${code}-0001`)]
  }),
  home_country: {topic: 'document', forms: ({locale}) => [...locale.country]},
  home_country_code: {topic: 'document', forms: ({locale}) => [...locale.country.slice(1), locale.country[0]]},
  country: {forms: ({locale}) => anyCountry(locale, [0, 1, 2, 3])},
  country_code: {forms: ({locale}) => anyCountry(locale, [1, 2, 3, 0])},
  room: {forms: () => masks('%0%', '%')},
  coordinates: {
    forms: () => [(random) => [5, 45].map((base) => (base + random.fraction() * 8).toFixed(5)).join(',')],
  },
} satisfies Record<string, TextMeaning>
