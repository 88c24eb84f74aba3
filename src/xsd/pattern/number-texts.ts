import type {Span} from '../datatypes/facets.ts'
import {memo} from '../datatypes/memo.ts'
import {deterministic} from './automaton.ts'
import {type CharSet, intersect, membersOf} from './char-set.ts'
import type {Expression} from './expression.ts'
import {layersOf, sum, type Visit, weightOf} from './layers.ts'
import {poolOf, textOf} from './pool.ts'

/** Counts stop here, well within what plain numbers hold exactly. */
export const PLENTY = 1e12

const preferred = (chars: CharSet) => poolOf(chars).codes
const every = memo((chars: CharSet) => {
  const first = preferred(chars)
  return [...new Set([...first, ...membersOf(intersect(chars, [0x20, 0x7f]), Infinity)])]
})

/**
 * Numbers the texts of an expression, from the shortest to those `slack` longer, and the empty one last. `wide`
 * counts with all the printable ASCII characters of each class, and not only the welcome ones.
 */
export function numberTexts(expression: Expression, span: Span, slack: number, wide = false) {
  const codesOf = wide ? every : preferred
  const countOf = ({from, chars}: Visit['ways'][number]) => from.weight * codesOf(chars).length
  const ends: Visit[] = []
  let empty: Visit[] = []
  let size = 0
  let last = Infinity
  for (const layer of layersOf(deterministic(expression), span)) {
    if (layer.length === 0) empty = layer.ends
    else {
      for (const visit of layer.visits) visit.weight = Math.min(sum(visit.ways, countOf), PLENTY)
      for (const end of layer.ends) ends.push(end)
      size += sum(layer.ends, weightOf)
      if (size > 0) last = Math.min(last, layer.length + slack)
      if (size >= PLENTY || layer.length >= last) break
    }
  }
  ends.push(...empty)

  function at(index: number): string {
    function find<T>(items: T[], sizeOf: (item: T) => number): T {
      let found = 0
      while (index >= sizeOf(items[found])) index -= sizeOf(items[found++])
      return items[found]
    }
    const codes: number[] = []
    for (let visit = find(ends, weightOf); visit.ways.length > 0;) {
      const {from, chars} = find(visit.ways, countOf)
      const pool = codesOf(chars)
      codes.push(pool[index % pool.length])
      index = Math.floor(index / pool.length)
      visit = from
    }
    return textOf(codes.reverse())
  }
  return {size: Math.min(size + empty.length, PLENTY), at}
}
