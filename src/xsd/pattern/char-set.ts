/** A set of code points, as the rising edges of its ranges: each starts at an even index and ends before the next edge. */
export type CharSet = readonly number[]

const NO_CHARS: CharSet = []
export const ALL_CHARS: CharSet = [0, 0x110000]

export function charRange(first: number, last = first): CharSet {
  return [first, last + 1]
}

/** The set of a text's characters. */
export function charsOf(text: string): CharSet {
  return unite(...Array.from(text, (character) => charRange(codeOf(character))))
}

export function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0
}

function combine(a: CharSet, b: CharSet, keep: (inA: boolean, inB: boolean) => boolean): CharSet {
  const edges: number[] = []
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const edge = Math.min(i < a.length ? a[i] : Infinity, j < b.length ? b[j] : Infinity)
    if (a[i] === edge) i++
    if (b[j] === edge) j++
    if (keep(i % 2 === 1, j % 2 === 1) !== (edges.length % 2 === 1)) edges.push(edge)
  }
  return edges
}

export function unite(...sets: CharSet[]): CharSet {
  return uniteAll(sets)
}

export function uniteAll(sets: readonly CharSet[]): CharSet {
  if (sets.length <= 1) return sets[0] ?? NO_CHARS
  const half = sets.length >> 1
  return combine(uniteAll(sets.slice(0, half)), uniteAll(sets.slice(half)), (inA, inB) => inA || inB)
}

export function intersect(a: CharSet, b: CharSet): CharSet {
  if (a === b || b === ALL_CHARS) return a
  if (a.length === 2 && a[1] - a[0] === 1) return hasChar(b, a[0]) ? a : NO_CHARS
  if (b.length === 2 && b[1] - b[0] === 1) return hasChar(a, b[0]) ? b : NO_CHARS
  return combine(a, b, (inA, inB) => inA && inB)
}

export function subtract(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, (inA, inB) => inA && !inB)
}

export function invert(set: CharSet): CharSet {
  return subtract(ALL_CHARS, set)
}

export function hasChar(set: CharSet, code: number): boolean {
  let low = 0
  for (let high = set.length; low < high;) {
    const middle = (low + high) >> 1
    if (set[middle] <= code) low = middle + 1
    else high = middle
  }
  return low % 2 === 1
}

/** The lowest code points of a set, at most `most` of them. */
export function membersOf(set: CharSet, most: number): number[] {
  const members: number[] = []
  for (let at = 0; at < set.length; at += 2) {
    for (let code = set[at]; code < set[at + 1] && members.length < most; code++) members.push(code)
  }
  return members
}

export const WHITE_SPACE = charsOf(' \t\n\r')
export const XML_CHARS = unite(WHITE_SPACE, [0x20, 0xd800, 0xe000, 0xfffe, 0x10000, 0x110000])
