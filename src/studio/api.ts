// What the page and the server say to each other. Types only, since both sides import it.
import type {Warning} from '../errors.ts'
import type {Profile} from '../profile/profile.ts'

/** An error, a warning, or a reason why a document is invalid. */
export interface Note extends Warning {
  /** The position of the rule at fault in the profile's `rules`. */
  rule?: number
  /** Where it is in the preview. */
  at?: {path: string; line: number; file?: string}
}

/** A saved profile by its name, or a file by its path. */
export interface ProfileHome {
  kind: 'saved' | 'file'
  name: string
}

export interface OpenedProfile {
  profile: Profile
  /** Absent where writing the profile back would lose something. */
  home?: ProfileHome
  source?: string
  notes: Note[]
}

export interface Strategy {
  name: string
  description: string
  origin: string
  options?: object
}

export interface Start {
  folder: string
  source?: string
  root?: string
  profile?: ProfileHome
  /** The flags of the studio's command line that a run needs as well. */
  flags: string[]
  strategies: Strategy[]
  notes: Note[]
}

export interface Draft {
  source: string
  profile: Profile
  seed: string
}

export interface Outline {
  kind: 'schema' | 'sample'
  /** Absent for a sample, and until one of several is picked. */
  root?: string
  /** The elements that nothing else uses, and then the other global ones. */
  likelyRoots: string[]
  otherRoots: string[]
}

export interface Subject {
  source: string
  root?: string
}

export interface Field {
  path: string
  name: string
  kind: 'element' | 'attribute'
  type?: string
  builtin?: string
  /** No upper bound is null. */
  occurs: [number, number | null]
  documentation?: string
  facets: Record<string, string>
  enumeration: readonly string[]
  sample?: string
  fixed?: string
  nillable: boolean
  hasValue: boolean
  hasChildren: boolean
  recurs: boolean
  /** The names that `choose` may take. */
  choices: string[]
}

/** The children of each path that was unfolded. The top is the empty path. */
export interface Branches {
  children: Record<string, Field[]>
  /** There is more than was asked for. */
  partial: boolean
}

export interface PreviewFile {
  /** Only where the source is a folder or a ZIP. */
  path?: string
  format: 'xml' | 'json' | 'other'
  text: string
}

export interface Preview {
  files: PreviewFile[]
  verdict: 'valid' | 'invalid' | 'unchecked'
  /** The files are only the start of the document. */
  cut: boolean
  /** The first of `problemCount`. */
  problems: Note[]
  problemCount: number
  warnings: Note[]
}

export interface BatchOrder extends Draft {
  count: number
  /** Without it, the batch is a ZIP to download. */
  folder?: string
}

export interface Coverage {
  documents: number
  covered: number
  total: number
  percent: number
  kinds: Record<string, {covered: number; total: number}>
  gaps: {path: string; what: string}[]
}

export interface Progress {
  documents: number
  total: number
  bytes: number
  invalid: number
}

/** The lines of the answer to a batch, as it runs. */
export interface BatchNews {
  progress?: Progress
  warning?: Note
  written?: Progress
  /** The name under which the ZIP can be fetched, once. */
  download?: string
  coverage?: Coverage
  error?: Note
}

/** Each is `POST /api/NAME`, with JSON both ways. A failure is `{error: Note}`. */
export interface Calls {
  start(request: object): Start
  files(request: object): {sources: string[]; profiles: ProfileHome[]; partial: boolean}
  /** Keeps files in a new folder inside the working folder, and names those that can be opened. */
  drop(request: {files: {name: string; base64: string}[]}): {sources: string[]}
  outline(request: Pick<Draft, 'source' | 'profile'>): Outline
  /** Unfolds every step of each path or else, from the top down, as much of the tree as has `most` fields. */
  branches(request: Subject & ({paths: string[]} | {most: number})): Branches
  search(request: Subject & {query: string}): {fields: Field[]; partial: boolean}
  preview(request: Draft & {index: number}): Preview
  /** The positions of the rules that match each path, the winner first. */
  matches(request: Draft & {paths: string[]}): Record<string, number[]>
  table(request: {text: string}): Record<string, string>[]
  load(request: ProfileHome): OpenedProfile
  import(request: {name: string; base64: string}): OpenedProfile
  save(request: {home: ProfileHome; source?: string; profile: Profile; replace: boolean}): object
  export(request: {source?: string; profile: Profile}): {text: string}
  delete(request: {name: string}): object
}

export type CallName = keyof Calls
export type RequestOf<Name extends CallName> = Parameters<Calls[Name]>[0]
export type AnswerOf<Name extends CallName> = ReturnType<Calls[Name]>
