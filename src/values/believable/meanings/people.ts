import {toAscii} from '../ascii.ts'
import type {BySex, Locale} from '../locale.ts'
import {fillMask, type Form, masks, pickFor, reworded, type TextMeaning, traitOf} from '../meaning.ts'

const DOMAINS = ['@example.com', '@example.org', '@example.net']

/** A subject's lowest bit is its sex: 0 for a woman, 1 for a man. */
function nameFrom(names: BySex, trait: number): Form {
  const last = names.length - 1
  return (_random, subject) => pickFor(subject, trait, names[subject & last])
}

const firstName = (locale: Locale) => nameFrom(locale.firstNames, 1)
const lastName = (locale: Locale) => nameFrom(locale.lastNames, 2)
const middleName = (locale: Locale) => nameFrom(locale.middleNames ?? locale.firstNames, 3)

function bySex(female: string, male: string): Form {
  return (_random, subject) => (subject & 1 ? male : female)
}

function joined(first: Form, separator: string, second: Form): Form {
  return (random, subject) => first(random, subject) + separator + second(random, subject)
}

const initial = (name: Form) => reworded(name, (text) => text[0])

function fullNames(locale: Locale): Form[] {
  const [first, last] = [firstName(locale), lastName(locale)]
  if (!locale.familyNameFirst) return [joined(first, ' ', last), joined(initial(first), '. ', last), last]
  return [joined(last, ['zh', 'ko'].includes(locale.language) ? '' : ' ', first), last]
}

/** A name as part of an address. Where its script has no ASCII spelling, a number stands for the person. */
function handle(name: Form, standIn: string): Form {
  const spelled = new Map<string, string>()
  return (random, subject) => {
    const text = name(random, subject)
    if (!spelled.has(text))
      spelled.set(
        text,
        toAscii(text)
          .toLowerCase()
          .replaceAll(/[^a-z]/g, ''),
      )
    return spelled.get(text) || standIn + traitOf(subject, 4, 1000)
  }
}

function userNames(locale: Locale): Form[] {
  const [first, last] = [handle(firstName(locale), 'mail'), handle(lastName(locale), 'user')]
  return [joined(first, '.', last), joined(initial(first), '', last), last]
}

function phoneNumbers({phones}: Locale): Form[] {
  const layouts: ((code: string, groups: string[]) => string)[] = [
    (code, groups) => `+${code} ${groups.join(' ')}`,
    (code, groups) => `+${code}${groups.join('')}`,
    (code, groups) => `+${code}-${groups.join('')}`,
    (code, groups) => `+${code}-${groups.join('-')}`,
    (_code, groups) => groups.join('-'),
    (_code, [area, ...rest]) => `(${area}) ${rest.join('-')}`,
    (_code, groups) => groups.join(''),
    (_code, groups) => `0${groups.join('')}`,
    (code, groups) => code + groups.join(''),
    (_code, groups) => groups.slice(1).join('-'),
  ]
  const parts = phones.map((mask) => mask.split(' '))
  return layouts.map((layout) => {
    const laidOut = parts.map(([code, ...groups]) => layout(code, groups))
    return (random) => fillMask(random.pick(laidOut), random)
  })
}

const ofPerson = (forms: (locale: Locale) => Form[]): TextMeaning => ({
  topic: 'person',
  forms: ({locale}) => forms(locale),
})

export const PEOPLE = {
  full_name: {...ofPerson(fullNames), prose: true},
  first_name: {...ofPerson((locale) => [firstName(locale)]), prose: true},
  middle_name: {...ofPerson((locale) => [middleName(locale)]), prose: true},
  last_name: {...ofPerson((locale) => [lastName(locale)]), prose: true},
  initials: ofPerson((locale) => [joined(initial(firstName(locale)), '', initial(lastName(locale)))]),
  salutation: ofPerson(({phrases: {titles}}) => [
    bySex(titles[0], titles[1]),
    bySex('Ms', 'Mr'),
    bySex('Mrs', 'Mr'),
    bySex('Ms.', 'Mr.'),
    bySex('MADM', 'MIST'),
  ]),
  gender: ofPerson(() => [bySex('female', 'male'), bySex('Female', 'Male'), bySex('F', 'M'), bySex('2', '1')]),
  user_name: ofPerson(userNames),
  email: ofPerson((locale) =>
    userNames(locale).map((user) => (random, subject) => user(random, subject) + random.pick(DOMAINS)),
  ),
  password: {forms: () => masks('?xxx-xxxx-xx%#', '?xxxxx%#')},
  // No number that begins with 666 is ever issued.
  ssn: {forms: () => masks('666-%#-%###', '666%#%###')},
  phone_number: {forms: ({locale}) => phoneNumbers(locale)},
  calling_code: {forms: ({locale}) => ['+', ''].map((sign) => sign + locale.phones[0].split(' ')[0])},
} satisfies Record<string, TextMeaning>
