import type {Random} from '../../../random/random.ts'
import {fillMask, type Form, masks, oneOf, pickFor, reworded, type Setting, type TextMeaning} from '../meaning.ts'

const FILE_TYPES = [
  ['pdf', 'application/pdf'],
  ['png', 'image/png'],
  ['jpg', 'image/jpeg'],
  ['csv', 'text/csv'],
]

function uuid(random: Random): string {
  return fillMask(`xxxxxxxx-xxxx-4xxx-${'89ab'[random.below(4)]}xxx-xxxxxxxxxxxx`, random)
}

/** Texts that are built around a plain English word. */
function around(...layouts: ((word: string) => string)[]): TextMeaning {
  return {forms: ({locale}) => layouts.map((layout) => reworded(oneOf(locale.phrases.words), layout))}
}

function fileName({locale}: Setting): Form {
  return (random, subject) => `${random.pick(locale.phrases.words)}.${pickFor(subject, 31, FILE_TYPES)[0]}`
}

function urls({locale}: Setting): (Form | string)[] {
  const page =
    (site: string): Form =>
    (random) =>
      `${site}${random.pick(locale.phrases.words)}-${random.between(10, 999)}`
  return [page('https://www.example.com/'), page('http://example.com/'), 'http://example.com', page('urn:example:')]
}

// The domains and addresses are those reserved for examples (RFC 2606, RFC 5737, RFC 3849).
export const COMPUTING = {
  url: {forms: urls},
  host_name: around(
    (word) => `${word}.example.com`,
    (word) => word,
  ),
  label: around((word) => word[0].toUpperCase() + word.slice(1)),
  package_name: around((word) => `com.example.${word}`),
  ip_address: {forms: () => [(random) => `192.0.2.${random.between(1, 254)}`, ...masks('2001:db8::xxxx')]},
  uuid: {forms: () => [uuid, reworded(uuid, (text) => `urn:uuid:${text}`), reworded(uuid, (text) => `{${text}}`)]},
  hash: {forms: () => masks(...[64, 40, 32].map((length) => 'x'.repeat(length)))},
  file_name: {topic: 'line', forms: (setting) => [fileName(setting)]},
  file_path: {topic: 'line', forms: (setting) => [reworded(fileName(setting), (name) => `files/${name}`)]},
  directory: around((word) => `data/${word}`),
  mime_type: {topic: 'line', forms: () => [(_random, subject) => pickFor(subject, 31, FILE_TYPES)[1], 'text/xml']},
  file_format: {topic: 'line', forms: () => [(_random, subject) => pickFor(subject, 31, FILE_TYPES)[0].toUpperCase()]},
  version: {
    forms: () => [oneOf(['1.0', '1.1', '2.0']), ...masks('1.#.#', '%'), '1.0', '1'],
  },
  language_code: {
    topic: 'document',
    forms: ({locale: {language, country}}) => [language, `${language}-${country[1]}`, 'en', 'en-US', 'eng'],
  },
  language_name: {topic: 'document', forms: ({locale}) => [locale.languageName, locale.language]},
  locale: {
    topic: 'document',
    forms: ({locale: {language, country}}) => [`${language}-${country[1]}`, `${language}_${country[1]}`, language],
  },
  flag: {forms: () => [oneOf(['true', 'false']), oneOf(['Y', 'N']), oneOf(['0', '1'])]},
} satisfies Record<string, TextMeaning>
