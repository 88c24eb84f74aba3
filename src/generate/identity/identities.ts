import {XmlsmithError} from '../../errors.ts'
import {reachableShapes, type Shape} from '../plan/shape.ts'
import {isAttached} from '../run/alter.ts'
import type {Instance} from '../run/instance.ts'
import {applyRule} from '../run/outcome.ts'
import {Repetitions, type Slice} from '../run/slice.ts'
import {advance} from '../run/tally.ts'
import {Allocation, isRuled, type Tuple} from './allocation.ts'
import {dropRow, growTarget, repairRow} from './repair.ts'
import {IDREFS, isWithin, type Row, survey, type Table} from './tables.ts'

/** Each round mends all that it finds; what that adds may need mending in turn. */
const ROUNDS = 60
/** For this many rounds a reference without a target gets one. After that, it goes if it can. */
const GROWING_ROUNDS = 4
/** How many repetitions of a series are searched for keys to point at. */
const SEARCHED_REPETITIONS = 32

/** Mends the structure of a new slice until its IDs, keys and references can all hold. */
export function keepIdentities(slice: Slice): void {
  const identities = new Identities(slice)
  slice.identities = identities
  slice.unsettled = true
}

/**
 * The identity constraints of one slice. Structure is settled first, without calling any strategy, so that the pass
 * that counts ordinals sees the same structure. Values follow when the first is read.
 */
export class Identities {
  readonly #slice: Slice
  #tables: Table[] = []
  #allocation!: Allocation
  readonly #foreign = new Map<Table, Tuple[]>()

  constructor(slice: Slice) {
    this.#slice = slice
    let stuck: Row | undefined
    for (let round = 0; ; round++) {
      this.#tables = survey(slice.root)
      const rows = this.#tables.flatMap((table) => table.rows)
      const repairs = round < ROUNDS ? rows.map(repairRow) : []
      if (repairs.includes(true) || (round === 0 && this.#provideForSeries())) continue
      this.#allocation = this.#allocate(standInForRule, () => [])
      const failed = this.#allocation.failed.filter((row) => !this.#mayHoldLater(row))
      stuck = rows[repairs.indexOf('stuck')] ?? failed[0]
      if (round >= ROUNDS || !this.#mend(this.#allocation.failed, new Set(failed), round)) break
    }
    if (stuck) this.#giveUp(stuck)
    const {counters} = slice.root.plan.plan
    for (const table of this.#tables) {
      if (table.open) table.serial = advance(slice.tally, counters.placeOf(table.constraint), table.rows.length)
    }
  }

  /** With `alone`, references to other slices are left as they are: only the keys are wanted. */
  settleValues(alone = false): void {
    this.#slice.unsettled = false
    this.#commit()
    const isOpen = ({open, rows}: Table): boolean => open && rows.length > 0
    if (!this.#tables.some((table) => isOpen(table) || table.rows.some(({matches}) => matches.flat().some(isRuled))))
      return
    const ruled = (field: Instance, attempt: number): string | undefined => {
      const outcome = attempt === 0 ? (field.outcome ?? applyRule(field, 0)) : applyRule(field, attempt)
      return typeof outcome === 'string' ? outcome : undefined
    }
    this.#allocation = this.#allocate(ruled, (table) => (alone || !table.open ? [] : this.#foreignTuples(table)))
    this.#commit()
    for (const [field, value] of this.#allocation.values) {
      if (isRuled(field) && !value.startsWith('\0')) field.outcome ??= value
    }
  }

  #commit(): void {
    for (const [field, value] of this.#allocation.values) if (!isRuled(field)) (field.particulars ??= {}).preset = value
  }

  #allocate(ruled: (field: Instance, attempt: number) => string | undefined, foreign: (table: Table) => Tuple[]) {
    return new Allocation(this.#tables, {settings: this.#slice.root.plan.plan.source.values, ruled, foreign})
  }

  /** A reference that a rule sets, or that can see other slices, is judged only when values are known. */
  #mayHoldLater({table, matches}: Row): boolean {
    if (table.constraint.category !== 'keyref') return false
    return matches.flat().some(isRuled) || (table.open && this.#seriesIn(table.scope).length > 0)
  }

  /** Returns whether it changed anything. */
  #mend(rows: Row[], hopeless: Set<Row>, round: number): boolean {
    const {root} = this.#slice
    const grown = new Set<Table>()
    let changed = false
    for (const row of rows) {
      const {table} = row
      if (grown.has(table) || !isAttached(row.node)) continue
      const isReference = table.constraint.category === 'keyref'
      const bare = isReference && this.#allocation.tuplesFor(table).length === 0
      const grow = (): boolean =>
        isReference && growTarget(table, this.#tables, root, !bare) && grown.add(table).size > 0
      if (!hopeless.has(row)) changed = (bare && round < GROWING_ROUNDS && grow()) || changed
      else changed = (bare && round < GROWING_ROUNDS && grow()) || dropRow(row) || grow() || changed
    }
    return changed
  }

  /** The references in a series are not made yet, so a target for them is made in advance. */
  #provideForSeries(): boolean {
    const {root} = this.#slice
    const provide = (table: Table): boolean => {
      if (!table.open || table.scope.slice !== this.#slice || !table.constraint.refer) return false
      const keys = this.#tables.filter(({constraint}) => constraint === table.constraint.refer)
      if (keys.some(({rows}) => rows.length > 0)) return false
      const shapes = this.#seriesIn(table.scope).flatMap(({series}) => series!.leaves.map(({shape}) => shape))
      const refers = ({value}: Shape): boolean => table.constraint !== IDREFS || value?.role === 'idref'
      return [...reachableShapes(shapes)].some(refers) && growTarget(table, this.#tables, root, false)
    }
    return this.#tables.map(provide).includes(true)
  }

  #seriesIn(scope: Instance): Instance[] {
    return scope.subtree().filter(({series}) => series)
  }

  /** Keys in the slice that holds the scope, and in the first repetitions of its series. */
  #foreignTuples(table: Table): Tuple[] {
    const owner = table.scope.slice.identities!
    const shared = owner.#tables.find(
      ({constraint, scope}) => constraint === table.constraint && scope === table.scope,
    )!
    if (!owner.#foreign.has(shared)) owner.#foreign.set(shared, owner.#tuplesInSeries(shared, table.scope))
    const inSeries = owner.#foreign.get(shared)!
    if (owner === this) return inSeries
    if (owner.#slice.unsettled) owner.settleValues()
    return [...owner.#allocation.tuplesFor(shared), ...inSeries]
  }

  #tuplesInSeries(table: Table, top: Instance): Tuple[] {
    const tuples: Tuple[] = []
    for (const standIn of this.#seriesIn(top).filter((each) => isWithin(each, table.scope))) {
      const walk = new Repetitions(standIn)
      for (let searched = 0, node; searched < SEARCHED_REPETITIONS && (node = walk.next()); searched++) {
        const identities = node.slice.identities!
        identities.settleValues(true)
        tuples.push(...identities.#allocation.tuplesFor(table))
        if (tuples.length === 0) tuples.push(...identities.#tuplesInSeries(table, node))
      }
    }
    return tuples
  }

  /** With rules at work the user may want just this, so validation has the last word. */
  #giveUp({table: {constraint}, node}: Row): void {
    const {rules, warn} = node.plan.plan
    const cause = constraint.refer
      ? 'there is nothing that it can refer to'
      : 'its fields cannot all be there and differ'
    const message = `The constraint ${constraint.name.local} cannot be met at ${node.plan.path}: ${cause}.`
    const place = constraint.place ?? node.plan.shape.place
    if (rules.length > 0)
      return warn({code: 'XS_IDENTITY_NOT_MET', message, place, remedy: 'Check the rules for that path.'})
    throw new XmlsmithError('XS_NO_VALID_DOCUMENT', message, {
      place,
      remedy: 'Correct the schema there, or pick another root.',
    })
  }
}

/** No strategy is called for structure. A `fixed` rule gives equal values; any other is trusted to vary. */
function standInForRule(field: Instance): string {
  const {strategy, config} = field.plan.rule!
  return strategy === 'fixed' ? String(config.value) : `\0${field.low} ${field.high}`
}
