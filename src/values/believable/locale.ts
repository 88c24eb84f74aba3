import {readFileSync} from 'node:fs'
import {XmlsmithError} from '../../errors.ts'
import {packageFile} from '../../io/package-file.ts'
import {didYouMean} from '../../suggest.ts'

export type Country = readonly [name: string, alpha2: string, alpha3: string, number: string]
export type Town = readonly [name: string, region: string, regionCode: string, postcodeMask: string]
/** Women's forms, then men's; or one list for both. */
export type BySex = readonly (readonly string[])[]

export type PhraseKind =
  | 'titles'
  | 'districts'
  | 'buildings'
  | 'products'
  | 'notes'
  | 'descriptions'
  | 'headings'
  | 'reasons'
  | 'terms'
  | 'methods'
  | 'departments'
  | 'jobs'
  | 'categories'
  | 'colors'
  | 'words'

/** One file of dist/locales/, which scripts/locales/ makes. No text in it has a surrogate or a needless space. */
export interface Locale {
  /** What faker calls this locale. */
  faker: string
  language: string
  languageName: string
  country: Country
  countries: readonly Country[]
  currency: string
  /** The usual sales tax, in percent. */
  taxRate: number
  /** Masks of groups of digits, the calling code first. */
  phones: readonly string[]
  /** A country without IBANs has another's. */
  iban: readonly [country: string, accountMask: string]
  firstNames: BySex
  /** Only where they are patronymics. */
  middleNames?: BySex
  lastNames: BySex
  familyNameFirst: boolean
  towns: readonly Town[]
  streets: readonly string[]
  /** Such as `{street} {number}`. */
  streetLine: string
  companies: readonly string[]
  banks: readonly string[]
  phrases: Record<PhraseKind, readonly string[]>
}

const files = new Map<string, unknown>()

function dataFile(name: string): unknown {
  if (!files.has(name))
    files.set(name, JSON.parse(readFileSync(packageFile('dist', 'locales', `${name}.json`), 'utf8')))
  return files.get(name)
}

/** The usual spelling of a locale: `de_AT` for `de-at` or `de_AT.UTF-8`. Throws when there is no such locale. */
export function checkLocale(locale: string): string {
  const index = dataFile('index') as Record<string, string>
  const spelling = locale.toLowerCase().replaceAll('-', '_').split(/[.@]/)[0]
  if (Object.hasOwn(index, spelling)) return index[spelling]

  const known = [...new Set(Object.values(index))]
  const related = known.filter((name) => name.split('_')[0] === spelling.split('_')[0])
  const suggestion = didYouMean(spelling, related.length > 0 ? related : known)
  throw new XmlsmithError('XS_LOCALE_UNKNOWN', `There is no locale "${locale}".`, {
    remedy: [suggestion, `The locales are ${known.join(', ')}.`].filter(Boolean).join(' '),
  })
}

export function loadLocale(locale: string): Locale {
  return dataFile(checkLocale(locale)) as Locale
}
