import {Piece, plainCharacters} from '../../io/byte-writer.ts'
import {escapeAttribute, escapeText, forbiddenCharacter} from '../../xml/escape.ts'
import type {Instance} from '../run/instance.ts'

/** How a value is written. */
export interface Spelling {
  /** The characters that need no escaping. */
  plain: Uint8Array
  /** Spells a value that has any other character, or throws the reason why it cannot. */
  escape: (value: string) => string
}

/** The text around a node's attributes and content. An attribute has only `open` and `end`. */
export interface Markup extends Spelling {
  /** Comes first, unless the node is the first in its parent or list: JSON's comma. */
  separator: Piece | undefined
  /** The next node is the first of a list. */
  opensList: boolean
  /** Up to the attributes, indentation included: `<name`. */
  open: Piece
  /** Follows `open`, for text that depends on the document, such as the root's namespace declarations. */
  extra: ((node: Instance) => string) | undefined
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
}

export type MarkupTexts = Partial<Record<'separator' | 'open' | 'start' | 'end' | 'close' | 'empty' | 'nil', string>> &
  Partial<Pick<Markup, 'extra' | 'opensList'>>

export function xmlSpelling(special: string, escape: (text: string) => string): Spelling {
  return {
    plain: plainCharacters(special),
    escape(value) {
      const forbidden = forbiddenCharacter(value)
      if (forbidden) throw new RangeError(`has the character ${forbidden}, which XML forbids`)
      return escape(value)
    },
  }
}

export const XML_TEXT = xmlSpelling('&<>', escapeText)
export const XML_ATTRIBUTE = xmlSpelling('&<>"', escapeAttribute)

/** Makes markup, and encodes each text once however many paths share it. */
export class MarkupMaker {
  readonly #pieces = new Map<string, Piece>()

  make(texts: MarkupTexts, {plain, escape}: Spelling = XML_TEXT): Markup {
    const {open = '', start = ''} = texts
    return {
      separator: texts.separator === undefined ? undefined : this.#piece(texts.separator),
      opensList: texts.opensList ?? false,
      open: this.#piece(open),
      extra: texts.extra,
      start: this.#piece(start),
      head: this.#piece(open + start),
      end: this.#piece(texts.end),
      close: this.#piece(texts.close),
      empty: this.#piece(texts.empty),
      nil: this.#piece(texts.nil),
      plain,
      escape,
    }
  }

  #piece(text = ''): Piece {
    let piece = this.#pieces.get(text)
    if (!piece) this.#pieces.set(text, (piece = new Piece(text)))
    return piece
  }
}
