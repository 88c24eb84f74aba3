import type {Random} from '../../../random/random.ts'
import * as checked from '../check-digits.ts'
import type {Locale, PhraseKind} from '../locale.ts'
import {fillMask, type Form, masks, oneOf, pickFor, reworded, type Setting, type TextMeaning} from '../meaning.ts'

const WITHOUT_VAT_PREFIX = new Set(['BR', 'RU', 'US'])
const CURRENCY_NUMBERS: Record<string, string> = {EUR: '978', USD: '840', GBP: '826', CHF: '756', RUB: '643'}

let triples: string[] | undefined

/** Six digits from a table, which is quicker than writing out a number. */
function serial(prefix: string): Form {
  const table = (triples ??= Array.from({length: 1000}, (_, value) => String(1000 + value).slice(1)))
  return (random) => {
    const value = 100_000 + random.below(900_000)
    return prefix + table[(value / 1000) | 0] + table[value % 1000]
  }
}

/** Digits enough for a type that refuses the usual short forms. */
const longEnough = (minLength: number) => masks('%'.padEnd(Math.min(minLength, 100), '#'))

function identifiers({label, minLength}: Setting): Form[] {
  return [serial(`${label}-`), serial(label), serial(''), ...masks('%###', '%#'), ...longEnough(minLength)]
}

function taxIds({country: [, country]}: Locale, withPrefix: boolean): Form[] {
  const number = checked.VAT_NUMBERS[country] ?? masks(country === 'US' ? '%#-#######' : '%########')[0]
  const prefixed = reworded(number, (digits) => country + digits.replace('-', ''))
  const usual = withPrefix && !WITHOUT_VAT_PREFIX.has(country) ? [prefixed, number] : [number, prefixed]
  return [...usual, ...masks('%##########')]
}

function ibans({iban: [country, mask]}: Locale): Form[] {
  const of = (code: string, account: string) => (random: Random) => checked.iban(code, fillMask(account, random))
  const own = of(country, mask)
  return [own, of('DE', '%#################'), reworded(own, (text) => text.replaceAll(/.{4}(?=.)/g, '$& '))]
}

function phrase(kind: PhraseKind): TextMeaning {
  return {prose: true, forms: ({locale}) => [oneOf(locale.phrases[kind])]}
}

const drawn = (...forms: Form[]): TextMeaning => ({forms: () => forms})
const gtin = (mask: string) => reworded(masks(mask)[0], checked.withGtinCheck)

export const BUSINESS = {
  company_name: {
    topic: 'person',
    prose: true,
    forms: ({locale}) => [(_random, subject) => pickFor(subject, 21, locale.companies)],
  },
  bank_name: {prose: true, forms: ({locale}) => [oneOf(locale.banks)]},
  currency: {
    topic: 'document',
    forms: ({locale: {currency}}) => [currency, 'EUR', 'USD', CURRENCY_NUMBERS[currency] ?? '978'],
  },
  iban: {forms: ({locale}) => ibans(locale)},
  bic: {forms: ({locale}) => masks(`????${locale.country[1]}2A`, `????${locale.country[1]}2AXXX`)},
  lei: drawn(checked.lei),
  isin: {forms: ({locale}) => [(random) => checked.isin(locale.country[1], random)]},
  account_number: drawn(...masks('%#########', '%#######', '%###')),
  card_number: drawn(reworded(masks('411111#########')[0], checked.withLuhn)),
  vat_id: {forms: ({locale}) => taxIds(locale, true)},
  tax_number: {forms: ({locale}) => taxIds(locale, false)},
  gtin: drawn(gtin('20##########'), gtin('020##########'), gtin('2##########'), gtin('2######')),
  isbn: drawn(gtin('9781########'), ...masks('1#########')),
  cnpj: drawn(checked.cnpj),
  cpf: drawn(checked.cpf),
  inn_ul: drawn(checked.companyInn, checked.personalInn),
  inn_fl: drawn(checked.personalInn),
  ogrn_fl: drawn(checked.ogrn, checked.ogrnip),
  ogrn_ip: drawn(checked.ogrnip),
  kpp: drawn(checked.kpp),
  snils_formatted: drawn(checked.snils),
  identifier: {labelled: true, forms: identifiers},
  code: {forms: ({minLength}) => [...masks('?%#', '???', '%#', '?'), ...longEnough(minLength)]},
  sku: drawn(...masks('???-%####', '??%###', '%#####')),
  unit_code: drawn(oneOf(['EA', 'C62', 'H87', 'KGM']), oneOf(['EA', 'PC', 'KG'])),
  unit: drawn(oneOf(['pcs', 'kg', 'box', 'set']), oneOf(['EA', 'PC', 'KG'])),
  product_name: {
    topic: 'line',
    prose: true,
    forms: ({locale}) => [(_random, subject) => pickFor(subject, 22, locale.phrases.products)],
  },
  note: phrase('notes'),
  description: phrase('descriptions'),
  title: phrase('headings'),
  reason: phrase('reasons'),
  payment_terms: phrase('terms'),
  payment_method: phrase('methods'),
  department: phrase('departments'),
  job_title: phrase('jobs'),
  category: phrase('categories'),
  district: phrase('districts'),
  building: phrase('buildings'),
  color: {forms: ({locale}) => [oneOf(locale.phrases.colors), reworded(masks('xxxxxx')[0], (hex) => `#${hex}`)]},
  word: phrase('words'),
} satisfies Record<string, TextMeaning>
