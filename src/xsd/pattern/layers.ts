import type {Random} from '../../random/random.ts'
import type {Span} from '../datatypes/facets.ts'
import {automatonOf, stateBudget} from './automaton.ts'
import type {CharSet} from './char-set.ts'
import type {Expression, State} from './expression.ts'
import {poolOf, textOf} from './pool.ts'

/** A state as some text of one length reaches it. */
export interface Visit {
  ways: {from: Visit; chars: CharSet}[]
  /** Of all the texts that lead here: how many they are, or how likely. */
  weight: number
}

export interface Layer {
  length: number
  visits: Visit[]
  /** The visits at which a text may end, when its length is within the span. */
  ends: Visit[]
}

/** A step along an edge costs this share of a state. */
const STEP_COST = 1 / 8

/** Walks an automaton one length at a time. It stops when no longer text within the span can exist. */
export function* layersOf(expression: Expression, span: Span): Generator<Layer> {
  if (expression.shortest > span.max || expression.longest < span.min || expression.shortest === Infinity) return
  const spend = stateBudget()
  const sinceLastEnd = new Set<State>()
  let layer = new Map<State, Visit>([[automatonOf(expression), {ways: [], weight: 1}]])
  for (let length = 0; layer.size > 0; length++) {
    const ends = length < span.min ? [] : [...layer].filter(([state]) => state.accepts).map(([, visit]) => visit)
    yield {length, visits: [...layer.values()], ends}
    if (length >= span.max) return
    if (ends.length > 0) sinceLastEnd.clear()
    else if (length >= span.min) {
      const before = sinceLastEnd.size
      for (const state of layer.keys()) sinceLastEnd.add(state)
      if (sinceLastEnd.size === before) return
    }
    const next = new Map<State, Visit>()
    for (const [state, from] of layer) {
      spend(state.edges.length * STEP_COST)
      for (const {chars, to} of state.edges) {
        const visit = next.get(to)
        if (visit) visit.ways.push({from, chars})
        else next.set(to, {ways: [{from, chars}], weight: 0})
      }
    }
    layer = next
  }
}

function wayWeight({from, chars}: Visit['ways'][number]): number {
  const {codes, rank} = poolOf(chars)
  return from.weight * (rank === 0 ? codes.length : 0.1 ** rank)
}

function weigh({visits, length}: Layer): void {
  if (length === 0) return
  let most = 0
  for (const visit of visits) most = Math.max(most, (visit.weight = sum(visit.ways, wayWeight)))
  // Only the shares within a layer matter, and scaling keeps them clear of overflow.
  for (const visit of visits) visit.weight = Math.max(visit.weight / most, 1e-200)
}

export function sum<T>(items: T[], weightOf: (item: T) => number): number {
  return items.reduce((total, item) => total + weightOf(item), 0)
}

function pickWeighted<T>(random: Random, items: T[], weightOf: (item: T) => number): T {
  if (items.length === 1) return items[0]
  let rest = random.fraction() * sum(items, weightOf)
  return items.find((item) => (rest -= weightOf(item)) < 0) ?? items[0]
}

/**
 * Draws texts of an expression whose length is within the span, or gives undefined when there is none. Lengths reach
 * `slack` past the shortest, and the empty text is drawn only when it is the only one.
 */
export function samplerOf(expression: Expression, span: Span, slack: number): ((random: Random) => string) | undefined {
  const layers: Layer[] = []
  let allowsEmpty = false
  for (const layer of layersOf(expression, span)) {
    weigh(layer)
    if (layer.length === 0) allowsEmpty = layer.ends.length > 0
    else if (layer.ends.length > 0) layers.push(layer)
    if (layers.length > 0 && layer.length >= layers[0].length + slack) break
  }
  if (layers.length === 0) return allowsEmpty ? () => '' : undefined
  return (random) => {
    const codes: number[] = []
    let visit = pickWeighted(random, random.pick(layers).ends, ({weight}) => weight)
    while (visit.ways.length > 0) {
      const {from, chars} = pickWeighted(random, visit.ways, wayWeight)
      codes.push(random.pick(poolOf(chars).codes))
      visit = from
    }
    return textOf(codes.reverse())
  }
}
