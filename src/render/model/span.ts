/** A range of a text, from `start` up to, not including, `end`. */
export interface Span {
  start: number
  end: number
}

/** The index of the first span that ends after `offset`, among spans that are in order and apart. */
export function firstEndingAfter(spans: Span[], offset: number): number {
  let [low, high] = [0, spans.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (spans[middle].end > offset) high = middle
    else low = middle + 1
  }
  return low
}

export function covers(spans: Span[], offset: number): boolean {
  return spans[firstEndingAfter(spans, offset)]?.start <= offset
}

/** Where the run of `characters` that ends at `offset` starts, but not before `floor`. */
export function backOver(characters: string, text: string, offset: number, floor = 0): number {
  while (offset > floor && characters.includes(text[offset - 1])) offset--
  return offset
}

/** Where the run of `characters` that starts at `offset` ends. */
export function forwardOver(characters: string, text: string, offset: number): number {
  while (offset < text.length && characters.includes(text[offset])) offset++
  return offset
}

export const BLANKS = ' \t'
export const WHITESPACE = ' \t\r\n'

export const literalPattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
