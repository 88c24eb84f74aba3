import type {Piece} from '../../io/byte-writer.ts'
import type {ValueSettings} from '../../values/maker.ts'
import type {ResolvePrefix} from '../../xsd/datatypes/simple-type.ts'
import type {Instance} from '../run/instance.ts'
import type {NodePlan} from './node-plan.ts'
import type {Shape} from './shape.ts'

/** What a schema or a sample gives the plan: the shape of a file, and how each of its nodes is spelled. */
export interface Source {
  document: Shape
  resolvePrefix: ResolvePrefix
  markup(plan: NodePlan): Markup
  /** Present when documents have IDs or identity constraints to keep. */
  identity?: ValueSettings
}

/** The text around a node's attributes and content. An attribute has only `open` and `end`. */
export interface Markup {
  /** Up to the attributes, indentation included: `<name`. */
  open: Piece
  /** Follows `open`, for text that depends on the document, such as the root's namespace declarations. */
  extra?: (node: Instance) => string
  /** `>` */
  start: Piece
  /** `open` and `start` in one, for an element without attributes. */
  head: Piece
  /** `</name>`, after text. */
  end: Piece
  /** The same after child elements, with its indentation. */
  close: Piece
  /** In place of `start` and `end` when there is no content: `/>`. */
  empty: Piece
  nil: Piece
  /** The characters that need no escaping. */
  plain: Uint8Array
  /** Spells a value that has any other character. Throws a StrategyError for one that cannot be spelled. */
  escape: (value: string) => string
}
