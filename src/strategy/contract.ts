import type {QName} from '../xml/names.ts'

/** Leaves the element or attribute out. */
export const OMIT: unique symbol = Symbol.for('xmlsmith.omit')
/** Writes `xsi:nil="true"`, or `null` in JSON. */
export const NIL: unique symbol = Symbol.for('xmlsmith.nil')

export type Outcome = string | typeof OMIT | typeof NIL

/** What a rule has bound a strategy to. */
export interface Field {
  name: string
  /** Local names from the root: `/orders/order/@id`. */
  path: string
  kind: 'element' | 'attribute'
  /** The type's own name or, if it has none, that of the nearest built-in type. */
  type: string
  /** The nearest built-in type, such as `date`. For a sample, `string`, `decimal` or `boolean`. */
  builtin: string
  /** Facets by name, as the schema spells them. `pattern` is that of the last restriction that has any. */
  facets: Readonly<Record<string, string>>
  enumeration: readonly string[]
  /** Examples from the schema's annotations, or the sample's values at this path. */
  examples: readonly string[]
  /** The first value at this path, where the source is a sample. */
  sample?: string
  nillable: boolean
}

/** A seeded stream. Calling it gives a number from 0 up to, not including, 1. */
export interface RandomStream {
  (): number
  /** A whole number from 0 up to, not including, `bound`. */
  below(bound: number): number
  /** A whole number from `min` to `max`, both included. */
  between(min: number, max: number): number
  bigBetween(min: bigint, max: bigint): bigint
  pick<T>(items: readonly T[]): T
}

/** One occurrence of a field. Each member is computed when it is read, and is good during that call only. */
export interface Context {
  /** The sample's value, or the one that `auto` would give. */
  readonly value: string
  /** The document, from 0. */
  readonly index: number
  /** How often the rule has fired before, from 0: in the whole batch, unless the strategy's `counting` says otherwise. */
  readonly ordinal: number
  /** The position of the nearest element that may repeat, the field itself included, from 0. */
  readonly arrayIdx: number
  /** Such as `library/books/0/title`. */
  readonly path: string
  /** The sibling fields and attributes by name, as generated, later ones included. */
  readonly row: Readonly<Record<string, string | undefined>>
  /** The value at an absolute or relative path in this document, or undefined when nothing is there. */
  ref(this: void, path: string): string | undefined
  /** This occurrence's own stream. */
  readonly random: RandomStream
  readonly now: Date
  /** Restarts and returns a stream that is the same for all who give this label under one parent, document or run. */
  sharedRandom(this: void, label: string, scope: 'parent' | 'document' | 'run'): RandomStream
  /** @internal */
  readonly node: DocumentNode
}

/** An element or attribute of the document being written, or the document itself. Plugins do not see it. */
export interface DocumentNode {
  readonly kind: 'document' | 'element' | 'attribute'
  readonly name: QName
  readonly parent: DocumentNode | undefined
  /** The position among its parent's children, for document order. Attributes come first, with negative numbers. */
  readonly order: number
  /** A long repetition is made anew each time it is walked, as other objects: do not collect it, or compare by `===`. */
  elements(test?: (name: QName) => boolean): Iterable<DocumentNode>
  attributeNodes(): Iterable<DocumentNode>
  /** The string value, as generated. */
  text(): string
}

export interface Counting {
  /** `ordinal` counts the rule's firings in the batch, those at one path in the batch, or those in the document. */
  scope: 'rule' | 'path' | 'document'
  /** Rules that name one group share their count, which moves once for each parent. */
  group?: string
}

/** A named list of a profile. A plain list has no `columns`, and one cell in each row. */
export interface Table {
  columns: readonly string[]
  rows: readonly (readonly string[])[]
}

/** Services for a strategy. Ask for them in `create`, not for each value. */
export interface Host {
  readonly locale: string
  /** The source's file name without its folder, or what a named group of the profile's `sourcePattern` finds in it. */
  source(group?: string): string
  list(name: string): Table
  /** A file in the profile's folder or the working directory. */
  readText(file: string): string
  /** Draws strings that match a regular expression. */
  pattern(expression: string): (random: RandomStream) => string
  /** Draws believable values of a kind such as `city`. */
  fake(kind: string, locale?: string): (random: RandomStream) => string
  /** Writes dates in UTC, by a pattern such as `dd.MM.yyyy`. */
  dateFormat(pattern: string): (date: Date) => string
  /** Evaluates an XPath from the field, with exact decimals. Name it in the strategy's `uses`. */
  expression(xpath: string): (context: Context) => string
  /** Runs a function body in the sandbox. Name it in the strategy's `uses`. */
  script(script: {code: string; file?: string; timeout?: number}): (context: Context) => Outcome
  /** Finds the last value that is not empty at an absolute path, before the field in its document. */
  latest(path: string): (context: Context) => string | undefined
  /** Gives one of the profile's `variables`. */
  variable(name: string): (context: Context) => string
  /** Tells the user something, once for the rule. */
  warn(message: string, remedy?: string): void
}

export interface Strategy<Options = Record<string, unknown>> {
  name: string
  description: string
  /** A JSON Schema for a rule's `config`. Its defaults are filled in. */
  options?: object
  /** Binds to elements that hold other elements too. A string then replaces their content. */
  containers?: boolean
  /** The services of the host that are loaded only on request. */
  uses?: readonly ('expression' | 'script')[]
  counting?(options: Options): Counting
  /** Runs once for each rule when the profile is checked, for faults that `options` cannot express. */
  check?(options: Options, host: Host): void
  /** Runs once for each field that a rule binds. The function that it returns keeps no state. */
  create(options: Options, field: Field, host: Host): (context: Context) => Outcome
}

export function defineStrategy<Options = Record<string, unknown>>(strategy: Strategy<Options>): Strategy<Options> {
  return strategy
}

/** Says that a rule cannot work. xmlsmith adds the rule and its place. */
export class StrategyError extends Error {
  override readonly name = 'StrategyError'
  readonly remedy?: string

  constructor(message: string, remedy?: string) {
    super(message)
    this.remedy = remedy
  }
}
