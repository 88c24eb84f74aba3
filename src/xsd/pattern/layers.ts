import type {Random} from '../../random/random.ts'
import type {Span} from '../datatypes/facets.ts'
import {automatonOf, stateBudget} from './automaton.ts'
import type {CharSet} from './char-set.ts'
import type {Expression, State} from './expression.ts'
import {type Pool, poolOf, textOf} from './pool.ts'

/** A state as some text of one length reaches it. */
export interface Visit {
  ways: {from: Visit; chars: CharSet; pool: Pool; weight: number}[]
  /** Of all the texts that lead here: how many they are, or how likely. */
  weight: number
}

export interface Layer {
  length: number
  visits: Visit[]
  /** The visits at which a text may end, when its length is within the span. */
  ends: Visit[]
}

/** The memory that a step along an edge, and a layer, take, as shares of that of a state. */
const STEP_COST = 1 / 8
const LAYER_COST = 1 / 2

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
    spend(LAYER_COST)
    const next = new Map<State, Visit>()
    for (const [state, from] of layer) {
      spend(state.edges.length * STEP_COST)
      for (const {chars, to} of state.edges) {
        const visit = next.get(to)
        const way = {from, chars, pool: poolOf(chars), weight: 0}
        if (visit) visit.ways.push(way)
        else next.set(to, {ways: [way], weight: 0})
      }
    }
    layer = next
  }
}

/** Makes each text of letters and digits as likely as the next, and others rare. */
function weigh({visits, length}: Layer): void {
  if (length === 0) return
  let most = 0
  for (const visit of visits) {
    for (const way of visit.ways)
      way.weight = way.from.weight * (way.pool.rank ? 0.1 ** way.pool.rank : way.pool.codes.length)
    visit.weight = sum(visit.ways, weightOf)
    most = Math.max(most, visit.weight)
  }
  // Only the shares within a layer matter, and scaling keeps them clear of overflow.
  for (const visit of visits) visit.weight = Math.max(visit.weight / most, 1e-200)
}

export const weightOf = ({weight}: {weight: number}): number => weight

export function sum<T>(items: T[], amountOf: (item: T) => number): number {
  return items.reduce((total, item) => total + amountOf(item), 0)
}

function pickWeighted<T extends {weight: number}>(random: Random, items: T[]): T {
  if (items.length === 1) return items[0]
  let rest = 0
  for (const {weight} of items) rest += weight
  rest *= random.fraction()
  for (const item of items) if ((rest -= item.weight) < 0) return item
  return items[0]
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
    let visit = pickWeighted(random, random.pick(layers).ends)
    while (visit.ways.length > 0) {
      const {from, pool} = pickWeighted(random, visit.ways)
      codes.push(pool.codes[random.below(pool.codes.length)])
      visit = from
    }
    return textOf(codes.reverse())
  }
}
