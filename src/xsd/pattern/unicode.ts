import {BLOCKS} from './blocks.ts'
import {type CharSet, uniteAll} from './char-set.ts'
import tables from './unicode-tables.json' with {type: 'json'}

const decoded = new Map<string, CharSet>()

function decode(name: string, encoded: string[]): CharSet {
  let set = decoded.get(name)
  if (!set) decoded.set(name, (set = uniteAll(encoded.map(edgesOf))))
  return set
}

function edgesOf(encoded: string): CharSet {
  let edge = 0
  return encoded.split(' ').map((distance) => (edge += parseInt(distance, 36)))
}

/** The characters of the general categories that start with one of `names`, such as `L` or `Nd`. */
export function category(...names: string[]): CharSet {
  const found = Object.entries(tables.categories).filter(([name]) => names.some((start) => name.startsWith(start)))
  return decode(
    names.join(),
    found.map(([, encoded]) => encoded),
  )
}

/** What `\p{name}` matches: a category, or a block after `Is`. */
export function property(name: string): CharSet | undefined {
  if (name.startsWith('Is') && Object.hasOwn(BLOCKS, name.slice(2))) {
    return BLOCKS[name.slice(2)].map((code, at) => code + (at % 2))
  }
  return /^[LMNPZSC]$/.test(name) || Object.hasOwn(tables.categories, name) ? category(name) : undefined
}

/** The characters that have had one category since Unicode 3.2, so that every validator agrees on them. */
export const stableChars = (): CharSet => decode('stable', [tables.stable])
export const nameStartChars = (): CharSet => decode('nameStart', [tables.nameStart])
export const nameChars = (): CharSet => decode('name', [tables.name])
