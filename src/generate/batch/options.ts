import {type Warning, XmlsmithError} from '../../errors.ts'
import type {Profile, ProfileOverrides} from '../../profile/profile.ts'

/** Each option is a flag of `xmlsmith generate`. An option beats the profile, and the profile beats the default. */
export interface GeneratorOptions {
  /** An XSD, a WSDL, a sample, or a folder or ZIP of samples. Default: the profile's `schemaFile`. */
  source?: string
  /** A file, the name of a saved profile, or the profile itself. */
  profile?: string | Profile
  /** Default: one is drawn. */
  seed?: string | number
  /** An ISO instant, or `now` for the real one. Default: the start of the current day in UTC. */
  now?: string | Date
  /** The root element, as `name` or `{uri}name`. */
  root?: string
  /** An OASIS catalog. */
  catalog?: string
  /** Lets imports be downloaded. Default: false. */
  allowNetwork?: boolean
  mandatoryOnly?: boolean
  maxOccurrences?: number
  optionalProbability?: number
  /** One-off rules, each `XPATH=VALUE`. */
  set?: string[]
  /** One-off rules, each `XPATH=N` or `XPATH=MIN..MAX`. */
  occurs?: string[]
  /** Default: `en_US`. */
  locale?: string
  /** From prefix to URI. */
  namespaces?: Record<string, string>
  /** Default: a schema's documents are indented by two spaces, and a sample keeps its layout. */
  pretty?: boolean
  /** Default: UTF-8, or a sample's own. */
  encoding?: string
  /** The pattern of file names, such as `order_{seq:3}.xml`. */
  name?: string
  /** Default: `schema` where there is one. */
  validation?: 'none' | 'schema' | 'schematron'
  /** An XSD to validate against, in the place of the source. */
  schema?: string
  /** Schematron rules to validate against as well. */
  schematron?: string
  /** False keeps invalid documents, with a warning. Default: true. */
  failFast?: boolean
  /** Paths of strategy modules. They are trusted code. */
  plugins?: string[]
  /** Hears each warning once. Default: warnings are not shown. */
  onWarning?: (warning: Warning) => void
}

/** What the options lay over the profile. */
export function overridesOf(options: GeneratorOptions & {count?: number}): ProfileOverrides {
  const {root, seed, locale, namespaces, mandatoryOnly, maxOccurrences, optionalProbability, set, occurs} = options
  const settings = {
    ...{root, seed, locale, namespaces, mandatoryOnly, maxOccurrences, optionalProbability},
    now: options.now === undefined ? undefined : instantOf(options.now),
    fileNamePattern: options.name,
    batchCount: options.count,
  }
  return {
    settings: Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
    set,
    occurs,
  }
}

const ISO_INSTANT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/i

/** An instant with no zone is in UTC, so that every machine reads it alike. */
export function instantOf(now: string | Date): string {
  if (now === 'now') return new Date().toISOString()
  const text = typeof now === 'string' ? now : (now.toJSON() ?? String(now))
  const [, day, time = '00:00', zone = 'Z'] = ISO_INSTANT.exec(text) ?? []
  const instant = new Date(`${day}T${time}${zone.toUpperCase()}`)
  if (day && !Number.isNaN(instant.getTime()) && new Date(day).toJSON().startsWith(day)) return instant.toISOString()
  throw new XmlsmithError('XS_USAGE', `"${text}" is not an ISO instant.`, {
    remedy: 'Write it like 2026-03-01T12:00:00Z, or use "now" for the real one.',
  })
}
