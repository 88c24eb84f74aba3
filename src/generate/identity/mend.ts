import {memo} from '../../xsd/datatypes/memo.ts'
import {dropTogether, isAttached} from '../run/alter.ts'
import type {Instance} from '../run/instance.ts'
import type {Slice} from '../run/slice.ts'
import {Allocation} from './allocation.ts'
import {isRuled} from './fields.ts'
import {gather} from './gather.ts'
import {Growth} from './growth.ts'
import type {Ledger} from './ledger.ts'
import {dropRow, growTarget, repairRow} from './repair.ts'
import {mayHaveRows, seriesIn} from './series-keys.ts'
import {hasOwnValues, standInForRule} from './stand-ins.ts'
import {fieldsOf, numberTables, type Row, survey, type Table} from './tables.ts'

/** Each round mends all that it finds; what that adds may need mending in turn. */
const ROUNDS = 60
/** For this many rounds a reference without a target gets one. After that, it goes if it can. */
const GROWING_ROUNDS = 4
/** The same for a row that lacks a field. In a recursion, each field that is added may bring a new row. */
const COMPLETING_ROUNDS = 8
/** Where every mended row brings new ones to mend, the rows may multiply by this, and some more. */
const GROWTH = 4
const SPARE_ROWS = 2000

export interface Mended {
  tables: Table[]
  /** Values that satisfy the tables, with stand-ins for those of rules. */
  ledger: Ledger
  /** A row that breaks its constraint, and that nothing could be done about. */
  stuck?: Row
}

/** Adds and removes nodes of a slice until there are values that satisfy its constraints. */
export function mend({root, tally}: Slice): Mended {
  let mostRows: number | undefined
  for (let round = 0; ; round++) {
    const tables = survey(root, true)
    const rows = gather(tables, (table) => table.rows)
    mostRows ??= rows.length * GROWTH + SPARE_ROWS
    const mayChange = round < ROUNDS && rows.length <= mostRows
    const approach = !mayChange ? 'look' : round < COMPLETING_ROUNDS ? 'complete' : 'drop'
    const repairs = rows.map((row) => repairRow(row, approach))
    if (repairs.includes('changed')) continue
    if (round < GROWING_ROUNDS && tables.filter((table) => provideAhead(table, root)).length > 0) continue

    numberTables(tables, tally.slice())
    const allocation = new Allocation(tables, {ruled: standInForRule})
    const failed = allocation.run()
    if (mayChange && failed.length > 0 && mendFailures(failed, round < GROWING_ROUNDS)) continue
    const stuck = [...rows.filter((_, at) => repairs[at] === 'stuck'), ...failed.filter((row) => !mayHoldLater(row))]
    return {tables, ledger: allocation.ledger, stuck: stuck.find(({doubtful}) => !doubtful)}
  }
}

/** Returns whether it changed anything. */
function mendFailures(failed: Row[], growing: boolean): boolean {
  const growth = new Growth(failed[0].node.slice.root)
  const wantsKey = (row: Row): boolean => (growing && lacksTarget(row.table)) || wantsOwnKey(row)
  const unserved = failed.filter((row) => !(row.table.constraint.refer && wantsKey(row) && growth.serve(row.table)))
  const hopeless = unserved.filter((row) => !mayHoldLater(row))
  let dropped = dropTogether(hopeless.filter(goesWhole).map(({node}) => node))
  const rivals = new Map<Table, Row[]>()
  for (const row of hopeless) {
    if (!isAttached(row.node)) continue
    if (dropRow(row)) dropped = true
    else if (row.table.constraint.refer) growth.serve(row.table)
    else if (makeRoom(row, rivals)) dropped = true
  }
  return dropped || growth.happened
}

/** A row that must stay may have found every value taken by rows that can go. `rivals` keeps those not yet tried. */
function makeRoom(row: Row, rivals: Map<Table, Row[]>): boolean {
  const {table, matches} = row
  if (table.open || row.doubtful || matches.flat().some(isRuled)) return false
  if (!rivals.has(table)) rivals.set(table, table.rows.filter(fieldsOf))
  const untried = rivals.get(table)!
  for (let rival = untried.pop(); rival; rival = untried.pop())
    if (isAttached(rival.node) && dropRow(rival)) return true
  return false
}

function goesWhole({table, matches}: Row): boolean {
  return table.constraint.category === 'key' || matches.flat().every(({plan}) => !plan.leaf!.optional)
}

function lacksTarget(table: Table): boolean {
  return !hasKeys(table) && !(table.outer && hasKeys(table.outer))
}

function hasKeys({target}: Table): boolean {
  return target?.rows.some((row) => !row.doubtful && fieldsOf(row)) ?? false
}

/** Its rule names a key, and one more key could take that name. */
function wantsOwnKey({table: {target, open}, matches}: Row): boolean {
  return !open && matches.flat().some(hasOwnValues) && target?.rows[0]?.matches.flat().some(isRuled) !== true
}

/** A reference that a rule sets, or that may find its key in another slice, is judged only when values are known. */
function mayHoldLater({table, matches}: Row): boolean {
  if (!table.constraint.refer) return false
  if (matches.flat().some(isRuled)) return true
  const shared = table.outer ?? table
  return table.open && ((shared !== table && hasKeys(shared)) || inSeries(shared).keys)
}

/** What the series in the scope of a table of references may come to hold. */
const inSeries = memo((table: Table) => {
  const series = seriesIn(table.scope)
  const mayHave = (constraint: Table['constraint']) => series.some((standIn) => mayHaveRows(standIn, constraint))
  return {keys: mayHave(table.constraint.refer!), references: mayHave(table.constraint)}
})

/** References in other slices cannot add a key to this one, so a scope and its first repetition get one in advance. */
function provideAhead(table: Table, root: Instance): boolean {
  const {constraint, open, outer} = table
  // Xerces wants the element that declares the key, even where nothing refers to it.
  if (constraint.refer && !table.target && !open) return growTarget(table, root)
  if (!open || !constraint.refer || hasKeys(table)) return false
  const needed = outer
    ? root.position === 0 && !hasKeys(outer) && (outer.rows.length > 0 || inSeries(outer).references)
    : inSeries(table).references
  return needed && growTarget(table, root)
}
