import type {Instance} from '../run/instance.ts'
import {growTarget} from './repair.ts'
import type {Table} from './tables.ts'

/** Adds keys for references. One key may serve many, so in one round a table's keys grow by half at most. */
export class Growth {
  happened = false
  readonly #root: Instance
  readonly #added = new Map<Table, number>()
  readonly #barren = new Set<Table>()

  constructor(root: Instance) {
    this.#root = root
  }

  /** Whether the table has got a new key in this round. */
  serve(table: Table): boolean {
    const added = this.#added.get(table) ?? 0
    if (!this.#barren.has(table) && added < Math.max(1, (table.target?.rows.length ?? 0) / 2)) {
      if (growTarget(table, this.#root)) this.#added.set(table, added + 1)
      else this.#barren.add(table)
    }
    this.happened ||= this.#added.has(table)
    return this.#added.has(table)
  }
}
