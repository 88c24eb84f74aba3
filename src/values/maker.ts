import type {Drawing} from '../io/byte-writer.ts'
import type {Random} from '../random/random.ts'
import type {QName} from '../xml/names.ts'

/** Draws one value. It keeps no state between calls: the same stream gives the same value. */
export type Maker = Drawing<[random: Random]>

/** What a maker needs to know of the run. One object serves a whole plan, so it can key a cache. */
export interface ValueSettings {
  locale: string
  /** Dates lie near this instant. */
  anchor: Date
  /** The prefix that documents bind to a namespace, or `''` for no namespace. Called when a maker is built. */
  prefixFor(uri: string): string
  notations: readonly QName[]
  /** Narrow the length of strings and binaries, and the range of numbers, as far as the type leaves room. */
  minLength?: number
  maxLength?: number
  minValue?: string
  maxValue?: string
}

/** The random streams of the elements around a field, through which neighbouring values agree. */
export interface Surroundings {
  /**
   * Restarts and returns the stream of an enclosing element: 1 is the field's parent (for an attribute, its owner),
   * and Infinity the document. Every field that asks for that element gets the same draws, until the next call.
   */
  streamOf(levelsUp: number): Random
  /** The position of the nearest element that may repeat, the field itself included, from 0. */
  position(): number
}

export type FieldMaker = Drawing<[random: Random, around: Surroundings]>

/** What `auto` reads to tell what a field means. */
export interface FieldNames {
  /** Local names from the root element down to the field itself. */
  path: readonly string[]
  /** For each step of `path`, whether it may occur more than once in its parent. */
  repeats?: readonly boolean[]
  attribute: boolean
  /** Local names of the field's type and its named ancestors, nearest first. */
  typeNames: readonly string[]
  parentTypeName?: string
}

/** Numbered values of a type, no two of them equal. */
export interface DistinctValues {
  /** How many there are. Exact when the type has few values; otherwise a large number, at most 2^53. */
  size: number
  at(this: void, index: number): string
}
