import {mix} from '../../random/random.ts'
import type {Instance} from '../run/instance.ts'
import {Adoption, type Held} from './adoption.ts'
import {accepts, isFree, isRuled, keyOf, namesIn, typeOf} from './fields.ts'
import {type Draw, rowsBefore, RULE_REDRAWS, someValues} from './key-values.ts'
import type {Ledger, Member} from './ledger.ts'
import type {SeriesKeys, Tuple} from './series-keys.ts'
import {Sweeps} from './sweep.ts'
import {IDREFS, type Table} from './tables.ts'

/** How many keys are tried from a reference's own place on, before the search is left to the sweep. */
const PROBES = 16

/** What a reference could point at. A row without values leaves a gap. */
interface Targets {
  size: number
  at(index: number): (Tuple & {local?: true}) | undefined
}

/** Finds values that make the rows of keyrefs, and IDREFs, point at something. */
export class References {
  readonly #ledger: Ledger
  readonly #draw: Draw
  readonly #sweeps = new Sweeps<Table>()
  readonly #adoption: Adoption
  /** For a key that is made of references: what is left of its serial once some of them have taken their digit. */
  readonly #rests = new Map<Member, number>()

  constructor(ledger: Ledger, draw: Draw) {
    this.#ledger = ledger
    this.#draw = draw
    this.#adoption = new Adoption(ledger, draw)
  }

  /** Points a reference at a key of this slice. */
  point(reference: Member, attempt = 0): boolean {
    const held = this.#held(reference, attempt)
    if (held.every((value) => value !== undefined)) return this.#confirm(reference, held)
    return this.#search(reference, held, this.#targetsOf(reference.row.table), mix(reference.row.node.low) >>> 0)
  }

  /** Points a reference at a key of any slice. One that is itself part of a key counts through them by its serial. */
  pointAcross(reference: Member, keys: SeriesKeys): boolean {
    const held = this.#held(reference, 0)
    if (!held.includes(undefined)) return false
    const keyed = reference.fields.flatMap((field) => this.#ledger.membershipsOf(field)).find(({row}) => row.table.open)
    if (!keyed) return this.#search(reference, held, keys.upTo(0), mix(reference.row.node.low) >>> 0)
    const rest = this.#rests.get(keyed) ?? keyed.row.table.serial + keyed.index
    const targets = keys.upTo(rest + 1)
    const isWholeKey = keyed.fields.every((field) => reference.fields.includes(field))
    if (targets.size === 0 || (isWholeKey && rowsBefore(keyed) >= targets.size)) return false
    this.#rests.set(keyed, Math.floor(rest / targets.size) + (rest % targets.size))
    return this.#search(reference, held, targets, rest)
  }

  /** Where no key fits a reference: a key that nothing points at changes to fit, or the reference is drawn again. */
  insist(reference: Member): boolean {
    const {row, fields} = reference
    // Its key may be in another slice.
    if (row.table.open) return false
    if (this.#adopt(reference)) return true
    if (fields.some(isRuled)) {
      for (let attempt = 1; attempt < RULE_REDRAWS; attempt++) if (this.point(reference, attempt)) return true
    } else if (row.table.constraint === IDREFS && !this.#ledger.values.has(fields[0])) {
      // Another member of a union needs no ID.
      for (const value of someValues(fields[0], this.#draw)) if (this.#confirm(reference, [value])) return true
    }
    return false
  }

  #adopt(reference: Member): boolean {
    const {row, fields} = reference
    const {target, constraint} = row.table
    if (!target) return false
    const held = this.#held(reference, 0)
    if (constraint === IDREFS) {
      const own = held[0] ?? this.#draw(fields[0], 0)
      const names = namesIn(typeOf(fields[0]), own, 'IDREF')
      if (names.every((name) => this.#adoption.provideId(target, name))) return this.#confirm(reference, [own])
    }
    const spare = this.#adoption.provideKey(target, fields, held)
    // The key may share fields with the reference, which then have their values now.
    return (
      spare !== undefined &&
      this.#tryTarget(reference, this.#held(reference, 0), this.#targetsOf(row.table), spare.index)
    )
  }

  #held({fields}: Member, attempt: number): Held {
    return fields.map(
      (field) => this.#ledger.values.get(field) ?? (isFree(field) ? undefined : this.#draw(field, attempt)),
    )
  }

  #targetsOf(table: Table): Targets {
    const members = this.#ledger.membersOf(table.target)
    const at = (index: number) => {
      const member = members[index]
      const key = member.keys.at(0)
      if (key === undefined || !this.#sees(table, member, key)) return undefined
      return {local: true as const, key, values: this.#ledger.valuesOf(member)!}
    }
    return {size: members.length, at}
  }

  /** A key that several inner scopes hold is ambiguous (Part 1, 3.11.5). */
  #sees({scope}: Table, {row}: Member, key: string): boolean {
    return !row.doubtful && (row.table.scope === scope || !this.#ledger.isShared(row.table, key, scope))
  }

  /** Gives a reference these values, if each key that they name is there. */
  #confirm({row: {table}, fields}: Member, values: string[]): boolean {
    const keys = table.constraint === IDREFS ? namesIn(typeOf(fields[0]), values[0], 'IDREF') : [keyOf(fields, values)]
    const holders = keys.map((key) => this.#ledger.holderOf(table.target, key))
    if (!holders.every((holder, at) => holder && this.#sees(table, holder, keys[at]))) return false
    if (!this.#ledger.set(fields, values)) return false
    this.#adoption.lock([...fields, ...holders.flatMap((holder) => holder!.fields)])
    return true
  }

  #search(reference: Member, held: Held, targets: Targets, start: number): boolean {
    const {size} = targets
    const tryAt = (index: number): boolean => this.#tryTarget(reference, held, targets, index)
    for (let probe = 0; probe < Math.min(size, PROBES); probe++) if (tryAt((start + probe) % size)) return true
    if (size > PROBES)
      for (const index of this.#sweeps.of(reference.row.table).over(size)) if (tryAt(index)) return true
    return false
  }

  #tryTarget(reference: Member, held: Held, targets: Targets, index: number): boolean {
    const {row, fields} = reference
    const target = targets.at(index)
    if (!target) return false
    const byId = row.table.constraint === IDREFS
    const values = byId ? [this.#idrefs(fields[0], targets, index)] : held.map((each, at) => each ?? target.values[at])
    if (!fields.every((field, at) => held[at] !== undefined || accepts(field, values[at]))) return false
    if (!byId && keyOf(fields, values) !== target.key) return false
    return target.local ? this.#confirm(reference, values) : this.#ledger.set(fields, values)
  }

  /** As many IDs as the field's own value has items, but no more than there are unless its type insists. */
  #idrefs(field: Instance, targets: Targets, start: number): string {
    const length = typeOf(field).variety === 'list' ? this.#draw(field, 0).split(' ').length : 1
    const first = targets.at(start)!.key
    const keys = Array.from({length}, (_, item) => targets.at((start + item) % targets.size)?.key ?? first)
    const choices = [[...new Set(keys)], keys, keys.map(() => first)].map((each) => each.join(' '))
    return choices.find((value) => accepts(field, value)) ?? first
  }
}
