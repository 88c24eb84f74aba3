import {memo} from '../datatypes/memo.ts'
import {ALL_CHARS, type CharSet, charsOf, intersect, membersOf, subtract} from './char-set.ts'
import {category, stableChars} from './unicode.ts'

/** The characters of a set that values are made of. */
export interface Pool {
  codes: number[]
  /** 0 for ASCII letters and digits, and higher the stranger the characters are. */
  rank: number
}

const visible = (set: CharSet) => subtract(intersect(set, stableChars()), category('C', 'Z'))

/** From the most welcome to the least. The later ones need Unicode tables, so each is made only when it is reached. */
const RANKS: (() => CharSet)[] = [
  () => [0x30, 0x3a, 0x41, 0x5b, 0x61, 0x7b],
  () => charsOf('-._/'),
  () => [0x20, 0x21],
  () => subtract([0x21, 0x7f], charsOf('<>&"\'')),
  () => [0x21, 0x7f],
  () => intersect(visible([0xa1, 0x10000]), category('L', 'N')),
  () => visible([0xa1, 0x10000]),
  () => charsOf('\n'),
  () => charsOf('\t\r'),
  // Format and private-use characters that libxml2 knows as such.
  () => [0x200c, 0x200e, 0xe000, 0xe001],
  // Validators disagree on whether the dot matches the line and paragraph separators.
  () => subtract(intersect([0xa0, 0x10000], stableChars()), [0x2028, 0x202a]),
  // These are noncharacters: they will never be assigned.
  () => [0xfdd0, 0xfdf0],
  () => [0, 0x10000],
  () => stableChars(),
  () => ALL_CHARS,
]
const ranks: CharSet[] = []
const POOL_SIZE = 64

export const poolOf = memo((set: CharSet): Pool => {
  for (let rank = 0; rank < RANKS.length; rank++) {
    const codes = membersOf(intersect(set, (ranks[rank] ??= RANKS[rank]())), POOL_SIZE)
    if (codes.length > 0) return {codes, rank}
  }
  return {codes: [], rank: RANKS.length}
})

const ARGUMENTS_A_CALL = 8192

export function textOf(codes: number[]): string {
  if (codes.length <= ARGUMENTS_A_CALL) return String.fromCodePoint(...codes)
  const parts: string[] = []
  for (let at = 0; at < codes.length; at += ARGUMENTS_A_CALL) parts.push(textOf(codes.slice(at, at + ARGUMENTS_A_CALL)))
  return parts.join('')
}
