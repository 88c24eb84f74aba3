import {nameMatches} from '../../profile/path-pattern.ts'
import {reachableShapes, type Shape} from '../plan/shape.ts'
import type {Instance} from '../run/instance.ts'
import {Repetitions, type Slice} from '../run/slice.ts'
import {IDREFS, IDS, type Table} from './tables.ts'

/** How many keys of a series are kept for references to choose from, unless each reference needs one of its own. */
const KEPT_KEYS = 5000
/** A series is given up after this many repetitions in a row without a key. */
const PATIENCE = 32

/** The values of a row, and what they are in the value space. */
export interface Tuple {
  values: string[]
  key: string
}

/** The stand-ins of the series below a node. */
export function seriesIn(top: Instance): Instance[] {
  return top.subtree().filter(({series}) => series)
}

/** Whether the repetitions of a series could have rows of a constraint, as far as names tell. */
export function mayHaveRows({series}: Instance, constraint: Table['constraint']): boolean {
  const isRow = ({name, value}: Shape): boolean =>
    constraint === IDS || constraint === IDREFS
      ? value?.role === (constraint === IDS ? 'id' : 'idref')
      : constraint.selector.some(({steps}) => nameMatches(steps.at(-1) ?? {}, name))
  return [...reachableShapes(series!.leaves.map(({shape}) => shape))].some(isRow)
}

/** The keys in a scope that spans several slices. Repetitions are made ahead, as far as needed, and only their keys kept. */
export class SeriesKeys {
  readonly #tuples: Tuple[] = []
  readonly #rest: Iterator<Tuple>
  /** Repetitions are being made for their keys. They are thrown away, so their own references do not matter. */
  reading = false

  /** `keysOf` gives the keys that one slice holds itself. */
  constructor({constraint, scope}: Table, keysOf: (slice: Slice) => Tuple[]) {
    function* keysBelow(top: Instance): Generator<Tuple> {
      yield* keysOf(top.slice)
      for (const standIn of seriesIn(top)) if (mayHaveRows(standIn, constraint.refer!)) yield* keysIn(standIn)
    }
    function* keysIn(standIn: Instance): Generator<Tuple> {
      const walk = new Repetitions(standIn)
      for (let barren = 0, node; barren < PATIENCE && (node = walk.next()); barren++) {
        for (const tuple of keysBelow(node)) {
          barren = -1
          yield tuple
        }
      }
    }
    this.#rest = keysBelow(scope)
  }

  /** The first keys: at least `count` of them, where there are so many. */
  upTo(count: number): {size: number; at(index: number): Tuple} {
    const wanted = Math.max(count, KEPT_KEYS)
    if (!this.reading) this.#read(wanted)
    return {size: Math.min(wanted, this.#tuples.length), at: (index) => this.#tuples[index]}
  }

  #read(count: number): void {
    this.reading = true
    while (this.#tuples.length < count) {
      const next = this.#rest.next()
      if (next.done) break
      this.#tuples.push(next.value)
    }
    this.reading = false
  }
}
