import type {Place} from '../errors.ts'

/** A profile as it is stored. docs/profiles.md describes each key. */
export interface Profile {
  $schema?: string
  version?: 1
  name?: string
  description?: string
  schemaFile?: string
  root?: string
  batchCount?: number
  fileNamePattern?: string
  seed?: string | number
  now?: string
  locale?: string
  namespaces?: Record<string, string>
  mandatoryOnly?: boolean
  minOccurrences?: number
  maxOccurrences?: number
  optionalProbability?: number
  attributeProbability?: number
  minLength?: number
  maxLength?: number
  minValue?: string | number
  maxValue?: string | number
  lists?: Record<string, ListDefinition>
  rules?: ProfileRule[]
}

type Scalar = string | number | boolean

export type ListDefinition = Scalar[] | Record<string, Scalar>[] | {file: string; encoding?: string; delimiter?: string}

export interface ProfileRule {
  xpath?: string
  match?: string
  description?: string
  strategy?: string
  config?: Record<string, unknown>
  occurs?: number | [number, number]
  choose?: string
  priority?: number
  enabled?: boolean
}

/** An enabled rule whose form has been checked. It has either `xpath` or `match`. */
export interface Rule {
  /** How messages name it: `rule 3 (/orders/order/@id)`, or `--set /a/b`. */
  label: string
  /** Its position in the profile's `rules`, from 0. Absent for a rule from a flag. */
  index?: number
  place?: Place
  xpath?: string
  match?: RegExp
  strategy?: string
  config: Record<string, unknown>
  /** The place of a key of `config`, where the profile came from a file. */
  placeOfOption?(path: readonly (string | number)[]): Place | undefined
  occurs?: readonly [number, number]
  choose?: string
  priority: number
}

export interface LoadedProfile {
  file?: string
  /** Where its relative paths start. */
  folder: string
  settings: Omit<Profile, 'rules'>
  /** Rules from flags first, with a priority above any other; then the profile's own, in order. */
  rules: Rule[]
}

/** What flags lay over a profile. */
export interface ProfileOverrides {
  settings?: Omit<Profile, 'rules'>
  /** `XPATH=VALUE` */
  set?: string[]
  /** `XPATH=N` or `XPATH=MIN..MAX` */
  occurs?: string[]
}
