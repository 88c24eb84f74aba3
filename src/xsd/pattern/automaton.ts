import {limit, limitExceeded} from '../../limits.ts'
import {type CharSet, charRange, codeOf, intersect, subtract, unite, XML_CHARS} from './char-set.ts'
import {type Edge, embed, type Expression, NOTHING, type State} from './expression.ts'

// Every automaton here unfolds only as far as it is walked, so `.{1,50000}` costs no more than `.{1,5}`.

type Moves = Pick<State, 'accepts' | 'edges'>

let nextId = 0

class LazyState implements State {
  readonly id = nextId++
  #unfold: (() => Moves) | Moves

  constructor(unfold: () => Moves) {
    this.#unfold = unfold
  }

  get #moves(): Moves {
    return typeof this.#unfold === 'function' ? (this.#unfold = this.#unfold()) : this.#unfold
  }

  get accepts(): boolean {
    return this.#moves.accepts
  }

  get edges(): readonly Edge[] {
    return this.#moves.edges
  }
}

const idOf = (state: State): number => (state as LazyState).id

/** A name that two sets of states share exactly when they are equal. */
export function setKey(states: Iterable<State>): string {
  return Uint32Array.from(states, idOf).sort().join()
}

/** Gives a function that counts work, in states, and refuses to go past the limit. */
export function stateBudget(): (states?: number) => void {
  let left = limit('patternSize')
  return (states = 1) => {
    if ((left -= states) < 0) throw limitExceeded('patternSize', 'A pattern, with the facets beside it,')
  }
}

/** The states of an automaton, each made once for its key. */
function statesOf<T>(keyOf: (from: T) => unknown, unfold: (from: T, stateOf: (to: T) => State) => Moves) {
  const known = new Map<unknown, State>()
  const spend = stateBudget()
  return function stateOf(from: T): State {
    const key = keyOf(from)
    let state = known.get(key)
    if (!state) {
      spend()
      known.set(key, (state = new LazyState(() => unfold(from, stateOf))))
    }
    return state
  }
}

/** A place in Thompson's construction: it reads a character, or forks without reading one, or is the end. */
type Point = {chars: CharSet; next: Point} | {fork: Point[] | (() => Point[])} | 'end'

function pointOf(expression: Expression, next: Point): Point {
  switch (expression.kind) {
    case 'chars':
      return {chars: expression.chars, next}
    case 'sequence':
      return {fork: () => [expression.items.reduceRight((rest, item) => pointOf(item, rest), next)]}
    case 'choice':
      return {fork: () => expression.options.map((option) => pointOf(option, next))}
    case 'capture':
      return {fork: () => [pointOf(expression.body, next)]}
    case 'backreference':
      throw new Error('A backreference has no automaton.')
    case 'repeat': {
      const {body, min, max} = expression
      const after = (count: number): Point => {
        if (count === max) return next
        const fork = () => {
          if (count < min) return [pointOf(body, after(count + 1))]
          return [next, pointOf(body, max === Infinity ? point : after(count + 1))]
        }
        const point: Point = {fork}
        return point
      }
      return after(0)
    }
    case 'automaton': {
      const points = new Map<State, Point>()
      const at = (state: State): Point => {
        const fork = () => [
          ...state.edges.map(({chars, to}) => ({chars, next: at(to)})),
          ...(state.accepts ? [next] : []),
        ]
        const point = points.get(state) ?? {fork}
        points.set(state, point)
        return point
      }
      return at(expression.start)
    }
  }
}

/** How many points that a state leads to without reading count as one state. */
const POINTS_PER_STATE = 25

export function automatonOf(expression: Expression): State {
  if (expression.kind === 'automaton') return expression.start
  const spend = stateBudget()
  const stateOf = statesOf<Point>(
    (point) => point,
    (from) => {
      const reached = new Set([from])
      const edges: Edge[] = []
      for (const point of reached) {
        spend(1 / POINTS_PER_STATE)
        if (point === 'end') continue
        if ('chars' in point) {
          if (point.chars.length > 0) edges.push({chars: point.chars, to: stateOf(point.next)})
          continue
        }
        if (typeof point.fork === 'function') {
          spend(1 / 4)
          point.fork = point.fork()
        }
        for (const next of point.fork) reached.add(next)
      }
      return {accepts: reached.has('end'), edges}
    },
  )
  return stateOf(pointOf(expression, 'end'))
}

/** The texts that are in every one of the expressions. */
export function intersection(expressions: Expression[]): Expression {
  if (expressions.length === 1) return expressions[0]
  if (expressions.some(({shortest}) => shortest === Infinity)) return NOTHING
  const half = expressions.length >> 1
  const [left, right] = [expressions.slice(0, half), expressions.slice(half)].map(intersection).map(automatonOf)
  const spend = stateBudget()
  const stateOf = statesOf<[State, State]>(
    ([a, b]) => `${idOf(a)} ${idOf(b)}`,
    ([a, b]) => {
      const edges: Edge[] = []
      spend((a.edges.length * b.edges.length) / POINTS_PER_STATE)
      for (const first of a.edges) {
        for (const second of b.edges) {
          const chars = intersect(first.chars, second.chars)
          if (chars.length > 0) edges.push({chars, to: stateOf([first.to, second.to])})
        }
      }
      return {accepts: a.accepts && b.accepts, edges}
    },
  )
  return embed(stateOf([left, right]))
}

interface Part {
  chars: CharSet
  targets: State[]
}

/** Splits all characters so that those of one part lead to the same states. */
function partition(edges: Edge[]): Part[] {
  const targetsOf = new Map<CharSet, State[]>()
  for (const {chars, to} of edges) targetsOf.set(chars, [...(targetsOf.get(chars) ?? []), to])
  let parts: Part[] = [{chars: XML_CHARS, targets: []}]
  for (const [chars, targets] of targetsOf) {
    parts = parts.flatMap((part) => {
      const shared = intersect(part.chars, chars)
      if (shared.length === 0) return part
      const rest = subtract(part.chars, chars)
      const both = {chars: shared, targets: [...new Set([...part.targets, ...targets])]}
      return rest.length > 0 ? [both, {chars: rest, targets: part.targets}] : both
    })
  }
  return parts
}

function subsets(expression: Expression, inverted: boolean): Expression {
  const spend = stateBudget()
  const stateOf = statesOf<State[]>(setKey, (states): Moves => {
    const all = states.flatMap((state) => state.edges)
    spend(4 * all.length)
    const parts = partition(all).filter(({targets}) => inverted || targets.length > 0)
    const edges = parts.map(({chars, targets}) => ({chars, to: stateOf(targets)}))
    return {accepts: states.some((state) => state.accepts) !== inverted, edges}
  })
  return embed(stateOf([automatonOf(expression)]))
}

/** The same texts, with one path for each. */
export const deterministic = (expression: Expression): Expression => subsets(expression, false)

/** The texts that are not in the expression. */
export const complement = (expression: Expression): Expression => subsets(expression, true)

/** An automaton written as code. Its states are plain data, and `step` gives undefined to refuse a character. */
export interface Machine<T> {
  alphabet: string
  start: T
  step: (state: T, character: string) => T | undefined
  accepts: (state: T) => boolean
}

export function machine<T>({alphabet, start, step, accepts}: Machine<T>): Expression {
  const stateOf = statesOf<T>(JSON.stringify, (from) => {
    const targets = new Map<State, CharSet>()
    for (const character of alphabet) {
      const next = step(from, character)
      if (next === undefined) continue
      const to = stateOf(next)
      targets.set(to, unite(targets.get(to) ?? [], charRange(codeOf(character))))
    }
    return {accepts: accepts(from), edges: Array.from(targets, ([to, chars]) => ({chars, to}))}
  })
  return embed(stateOf(start))
}
