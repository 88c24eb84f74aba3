import type {Place} from '../../errors.ts'
import {guardedRegex, withRegexDeadline} from '../../io/guarded-regex.ts'
import type {Format} from './config.ts'
import {BLANKS, firstEndingAfter, forwardOver, type Span} from './span.ts'

/** Text that is read by lines: a whole text template, or one value in an XML template. */
export class Passage {
  readonly text: string
  readonly format: Format
  readonly placeOf: (offset: number) => Place
  readonly #breaks: Span[]

  constructor(text: string, format: Format, placeOf: (offset: number) => Place) {
    this.text = text
    this.format = format
    this.placeOf = placeOf
    this.#breaks = lineBreaks(text, format.lineSeparator, format.place)
  }

  /** The break that ends the line of `offset`, or one `further` lines on. The end of the text counts as one. */
  breakAfter(offset: number, further = 0): Span | undefined {
    const at = firstEndingAfter(this.#breaks, offset) + further
    return at === this.#breaks.length ? {start: this.text.length, end: this.text.length} : this.#breaks[at]
  }

  lineStart(offset: number): number {
    return this.#breaks[firstEndingAfter(this.#breaks, offset) - 1]?.end ?? 0
  }

  lineEnd(offset: number): number {
    return this.breakAfter(offset)!.start
  }

  /** Past the line break if only blanks are left of the line, and otherwise `offset` itself. */
  pastLineEnd(offset: number): number {
    const {start, end} = this.breakAfter(offset)!
    return forwardOver(BLANKS, this.text, offset) >= start ? end : offset
  }
}

export function lineBreaks(text: string, separator: string | undefined, place: Place): Span[] {
  const find = (regex: RegExp): Span[] =>
    Array.from(text.matchAll(regex), ({index, 0: found}) => ({start: index, end: index + found.length}))
  if (separator === undefined) return find(/\r\n?|\n/g)
  const source = separator.replace(/\\./g, (escape) => (escape === '\\R' ? '(?:\\r\\n|[\\r\\n])' : escape))
  const regex = guardedRegex(source, 'g', place)
  return withRegexDeadline(separator, place, () => find(regex)).filter(({start, end}) => end > start)
}
