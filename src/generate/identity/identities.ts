import type {Instance} from '../run/instance.ts'
import {applyRule} from '../run/outcome.ts'
import type {Slice} from '../run/slice.ts'
import {Allocation} from './allocation.ts'
import {reportConflict} from './conflict.ts'
import {isFree, isRuled, UNKNOWN} from './fields.ts'
import type {Ledger} from './ledger.ts'
import {mend} from './mend.ts'
import {SeriesKeys, type Tuple} from './series-keys.ts'
import {numberTables, type Row, type Table} from './tables.ts'

/** Mends the structure of a new slice until its IDs, keys and references can all hold. */
export function keepIdentities(slice: Slice): void {
  slice.identities = new Identities(slice)
  slice.unsettled = true
}

/**
 * The identity constraints of one slice. Structure is settled first, without calling any strategy, so that the pass
 * that counts ordinals sees the same structure. Values follow when the first is read.
 */
export class Identities {
  readonly tables: readonly Table[]
  readonly #slice: Slice
  #ledger: Ledger
  /** For the open tables of references whose scope is in this slice. */
  readonly #seriesKeys = new Map<Table, SeriesKeys>()

  constructor(slice: Slice) {
    const {tables, ledger, stuck} = mend(slice)
    this.#slice = slice
    this.tables = tables
    this.#ledger = ledger
    if (stuck) reportConflict(stuck)
    numberTables(tables, slice.tally)
  }

  settleValues(): void {
    this.#slice.unsettled = false
    for (const [field, value] of this.#ledger.values) preset(field, value)
    if (!this.tables.some(isProvisional)) return

    const allocation = new Allocation(this.tables, {ruled, across: (table) => this.#keysFor(table), onSettled: preset})
    this.#ledger = allocation.ledger
    const broken = allocation.run().find((row) => this.#isBroken(row))
    for (const [field, value] of this.#ledger.values) {
      if (!isRuled(field)) preset(field, value)
      else if (!value.startsWith(UNKNOWN)) field.outcome ??= value
    }
    if (broken) reportConflict(broken)
  }

  /** A reference that a rule sets may name a key of any repetition, and those are not all known. */
  #isBroken({table, matches, doubtful}: Row): boolean {
    const fields = matches.flat()
    if (doubtful || fields.some((field) => isRuled(field) && ruled(field, 0).startsWith(UNKNOWN))) return false
    return !table.open || !table.constraint.refer || (fields.every(isFree) && !this.#keysFor(table).reading)
  }

  #keysFor(table: Table): SeriesKeys {
    const owner = table.scope.slice.identities!
    const shared = table.outer ?? table
    let keys = owner.#seriesKeys.get(shared)
    if (!keys) {
      keys = new SeriesKeys(shared, (slice) => slice.identities!.#tuplesFor(shared))
      owner.#seriesKeys.set(shared, keys)
    }
    return keys
  }

  /** The keys in this slice that a table of references can see. */
  #tuplesFor(shared: Table): Tuple[] {
    if (this.#slice.unsettled) this.settleValues()
    const ledger = this.#ledger
    const {target} = this.tables.find((table) => (table.outer ?? table) === shared)!
    return ledger
      .membersOf(target)
      .filter(({row}) => !row.doubtful)
      .flatMap((member) => member.keys.map((key) => ({key, values: ledger.valuesOf(member)!})))
      .filter(({key}) => !key.includes(UNKNOWN))
  }
}

/** Its values depend on rules or on other slices, and neither was asked while the structure was mended. */
function isProvisional({constraint, open, rows}: Table): boolean {
  return rows.some(({matches}) => (open && constraint.refer) || matches.some((found) => found.some(isRuled)))
}

function preset(field: Instance, value: string): void {
  if (!isRuled(field) && !value.startsWith(UNKNOWN)) (field.particulars ??= {}).preset = value
}

function ruled(field: Instance, attempt: number): string {
  const outcome = field.outcome ?? applyRule(field, attempt)
  return typeof outcome === 'string' ? outcome : `${UNKNOWN}${field.low} ${field.high}`
}
