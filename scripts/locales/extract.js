// Makes the data that src/values/believable/locale.ts describes, from faker and the tables in this folder.
import {allFakers} from '@faker-js/faker'
import {COUNTRIES, TRADING_COUNTRIES} from './countries.js'
import {phrasesOf} from './phrases.js'
import {townsOf} from './towns.js'

/** Not locales, or ones that have no country or repeat another's. */
const LEFT_OUT = new Set(['base', 'en', 'en_AU_ocker', 'en_BORK', 'eo', 'ku_kmr_latin'])
/** Where faker names no country, and the language's likeliest is not the one that its data describes. */
const HOME = {ar: 'SA', ku_ckb: 'IQ'}
/** Faker's general English names are rare ones; its Australian ones are common wherever English is spoken. */
const NAMES_FROM = {en_CA: 'en_AU', en_GB: 'en_AU', en_IE: 'en_AU', en_US: 'en_AU'}
const FAMILY_NAME_FIRST = new Set(['hu', 'ja', 'ko', 'vi', 'zh'])
const PATRONYMICS = new Set(['ru', 'uk'])

/** Up to `count` different values. Lengths are measured in UTF-16 units later, so a value with a surrogate is left out. */
function pool(count, draw) {
  const values = new Set()
  for (let tries = 0; tries < count * 3 && values.size < count; tries++) {
    const value = draw().replaceAll(/\s+/g, ' ').trim()
    if (value !== '' && !/[\ud800-\udfff]/.test(value)) values.add(value)
  }
  return [...values]
}

/** Faker throws where a locale has no such thing, as with postcodes in Hong Kong. */
function orElse(draw, fallback) {
  try {
    return draw()
  } catch {
    return fallback
  }
}

function people(faker, language) {
  const bySex = (count, method) => ['female', 'male'].map((sex) => pool(count, () => faker.person[method](sex)))
  const gendered = faker.rawDefinitions.person.last_name.female !== undefined
  return {
    firstNames: bySex(80, 'firstName'),
    middleNames: PATRONYMICS.has(language) ? bySex(40, 'middleName') : undefined,
    lastNames: gendered ? bySex(100, 'lastName') : [pool(150, () => faker.person.lastName())],
    familyNameFirst: FAMILY_NAME_FIRST.has(language),
  }
}

function inventedTowns(faker) {
  return pool(24, () => faker.location.city()).map((city, at) => [
    city,
    orElse(() => faker.location.state(), city),
    String(at + 10),
    orElse(() => faker.location.zipCode(), '000000'),
  ])
}

function streetLine(faker) {
  return faker.rawDefinitions.location.street_address.normal
    .replace('{{location.street}}', '{street}')
    .replace('{{location.buildingNumber}}', '{number}')
}

function extract(fakerName, language, country) {
  const faker = allFakers[fakerName]
  const nameFaker = allFakers[NAMES_FROM[fakerName] ?? fakerName]
  for (const each of [faker, nameFaker]) each.seed(1)
  const pick = (items) => faker.helpers.arrayElement(items)
  const fill = (pattern, parts) => pattern.replaceAll(/\{(\w+)\}/g, (_, part) => pick(parts[part]))
  const regionNames = new Intl.DisplayNames([language, 'en'], {type: 'region'})
  const describe = (code) => [regionNames.of(code), code, COUNTRIES.get(code).code3, COUNTRIES.get(code).number]

  const {currency, taxRate, phones, account, legalForms} = COUNTRIES.get(country)
  const {company, trades, banks, streets, line, ...phrases} = phrasesOf(language)
  const names = people(nameFaker, language)
  const towns = townsOf(country) ?? inventedTowns(faker)
  const parts = {name: names.lastNames.at(-1), trade: trades, form: legalForms, town: towns.map(([town]) => town)}
  return {
    faker: fakerName,
    language,
    languageName: new Intl.DisplayNames([language, 'en'], {type: 'language'}).of(language),
    country: describe(country),
    countries: TRADING_COUNTRIES.map(describe),
    currency,
    taxRate,
    phones,
    iban: account ? [country, account] : ['GB', COUNTRIES.get('GB').account],
    ...names,
    towns,
    streets: streets ?? pool(40, () => faker.location.street()),
    streetLine: line?.[0] ?? streetLine(faker),
    companies: pool(60, () => (company && legalForms ? fill(company[0], parts) : faker.company.name())),
    banks: pool(12, () => fill(pick(banks), parts)),
    phrases,
  }
}

/** Gives each file's name and content. `index` maps every accepted spelling, in lower case, to a file's name. */
export function* extractLocales() {
  const index = {}
  for (const fakerName of Object.keys(allFakers).filter((name) => !LEFT_OUT.has(name))) {
    const [language] = fakerName.split('_')
    const likeliest = new Intl.Locale(language).maximize().region
    const country = HOME[fakerName] ?? /_([A-Z]{2})(_|$)/.exec(fakerName)?.[1] ?? likeliest
    const name = `${language}_${country}`
    for (const spelling of [name, fakerName]) index[spelling.toLowerCase()] = name
    if (country === likeliest || !(language in index)) index[language] = name
    yield [name, extract(fakerName, language, country)]
  }
  yield ['index', {...index, no: 'nb_NO', no_no: 'nb_NO'}]
}
