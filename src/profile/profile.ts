import type {Place} from '../errors.ts'
import type {DataPath, Spelling} from '../io/data/data-file.ts'

/** A profile as it is stored. docs/profiles.md describes each key. */
export interface Profile {
  $schema?: string
  version?: 1
  name?: string
  description?: string
  schemaFile?: string
  root?: string
  roots?: 'first' | 'each'
  batchCount?: number
  fileNamePattern?: string
  sourcePattern?: string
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
  variables?: Record<string, Variable>
  rules?: ProfileRule[]
  sources?: SourceSection[]
}

/** A value that templates and file names use as `{var:NAME}`. */
export interface Variable {
  description?: string
  strategy: string
  config?: Record<string, unknown>
  /** How long one value lasts. Default: `document`. */
  scope?: 'use' | 'document' | 'run'
}

/** Settings and rules for the sources whose file name matches. They come before the profile's own. */
export interface SourceSection extends Omit<Profile, '$schema' | 'version' | 'name' | 'schemaFile' | 'sources'> {
  match: string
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
  present?: boolean
  mayMatchNothing?: boolean
  priority?: number
  enabled?: boolean
}

/** A strategy's name and options, and where they were given. */
export interface StrategyUse {
  /** How messages name it: `rule 3 (/orders/order/@id)`, or `--set /a/b`. */
  label: string
  place?: Place
  strategy?: string
  placeOfStrategy?: Place
  config: Record<string, unknown>
  /** The place of a key of `config`, where the profile came from a file. */
  placeOfOption?(this: void, path: DataPath, part?: 'key'): Place | undefined
  /** With paths that start at `config`. */
  spellings?: Spelling[]
}

/** An enabled rule whose form has been checked. It has either `xpath` or `match`. */
export interface Rule extends StrategyUse {
  /** Its position in the profile's `rules`, from 0. Absent for a rule from a flag. */
  index?: number
  xpath?: string
  match?: RegExp
  occurs?: readonly [number, number]
  choose?: string
  /** What the rule matches is present wherever its parent is. */
  present?: boolean
  /** No warning is due when it matches nothing. */
  mayMatchNothing?: boolean
  priority: number
}

export interface LoadedVariable extends StrategyUse {
  strategy: string
  scope: NonNullable<Variable['scope']>
}

export interface LoadedProfile {
  file?: string
  /** Where its relative paths start. */
  folder: string
  settings: Omit<Profile, 'rules'>
  /** Rules from flags first, with a priority above any other; then the profile's own, in order. */
  rules: Rule[]
  variables?: ReadonlyMap<string, LoadedVariable>
  /** The file name of the source that it was loaded for. */
  source?: string
  /** Where a setting stands, if it came from a file. */
  placeOf?(this: void, path: DataPath): Place | undefined
}

/** What flags lay over a profile. */
export interface ProfileOverrides {
  settings?: Omit<Profile, 'rules'>
  /** `XPATH=VALUE` */
  set?: string[]
  /** `XPATH=N` or `XPATH=MIN..MAX` */
  occurs?: string[]
  /** The path of the source, which selects among the profile's `sources`. */
  source?: string
}
