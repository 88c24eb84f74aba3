import {XmlsmithError} from '../../errors.ts'
import {didYouMean} from '../../suggest.ts'
import type {Maker} from '../maker.ts'
import {dateForms, DAY} from './date-forms.ts'
import {fakerMethod} from './faker-method.ts'
import {loadLocale, type Locale} from './locale.ts'
import {asForm, type Form, type Meaning} from './meaning.ts'
import {type Kind, MEANINGS} from './meanings/index.ts'
import {numberForm} from './number-forms.ts'

export {checkLocale} from './locale.ts'

/** A maker knows no clock, so birth dates count back from a fixed day. */
const TODAY = new Date('2025-01-01T00:00:00Z')

/** Other tools' names for our kinds. */
const ALIASES: Readonly<Record<string, Kind>> = {
  address_text: 'address',
  administrative_unit: 'region',
  city_name: 'city',
  company: 'company_name',
  name: 'full_name',
  ogrn: 'ogrn_fl',
  phone: 'phone_number',
  snils: 'snils_formatted',
}

/** Dates near the present are left to the `date` strategy, which knows the run's clock. */
const KINDS = (Object.keys(MEANINGS) as Kind[]).filter((kind) => !('days' in MEANINGS[kind]) || kind === 'birth_date')

export const FAKE_KINDS: readonly string[] = [...KINDS, ...Object.keys(ALIASES)].sort()

function usualForm(meaning: Meaning, locale: Locale): Form {
  if ('days' in meaning) return dateForms(meaning, TODAY.getTime() / DAY, 'date')[0]
  if ('range' in meaning) return numberForm(meaning, {scale: meaning.scale, locale})!
  return asForm(meaning.forms({locale, label: 'ID', minLength: 0})[0])
}

/**
 * Draws values of one of `FAKE_KINDS`, or of a faker method such as `commerce.productName`.
 * Makers that are given equal streams describe the same person or address.
 */
export function fakeMaker(kind: string, locale: string): Maker {
  const data = loadLocale(locale)
  if (kind.includes('.')) return fakerMethod(kind, data.faker, TODAY)

  const name = kind.replaceAll(/(?<=[a-z])(?=[A-Z])|-/g, '_').toLowerCase()
  if (!FAKE_KINDS.includes(name)) {
    throw new XmlsmithError('XS_FAKE_KIND_UNKNOWN', `There is no kind of fake value called "${kind}".`, {
      remedy: didYouMean(name, FAKE_KINDS) ?? `The kinds are ${FAKE_KINDS.join(', ')}.`,
    })
  }
  const form = usualForm(MEANINGS[ALIASES[name] ?? name], data)
  // Where surnames and patronymics show a person's sex, parts of a name that are drawn apart agree by all being a man's.
  const male = data.lastNames.length > 1 ? 1 : 0
  return (random) => form(random, random.bits() | male)
}
