import {mix} from '../../random/random.ts'
import {distinctValues} from '../../values/distinct.ts'
import type {ValueSettings} from '../../values/maker.ts'
import {checkValue, valueKey} from '../../xsd/datatypes/check.ts'
import type {Instance} from '../run/instance.ts'
import {drawValue} from '../run/outcome.ts'
import {fieldsOf, IDREFS, IDS, isWithin, type Row, type Table} from './tables.ts'

/** Fresh draws keep values believable; after these many, values are taken in order. */
const REDRAWS = 8

export interface AllocationOptions {
  settings: ValueSettings
  /** The value that a field's rule gives on some attempt, or undefined when it gives none. */
  ruled(field: Instance, attempt: number): string | undefined
  /** Rows in other slices that a table of references may point at. */
  foreign(table: Table): Tuple[]
}

/** The values of a row, and what they are in the value space. */
export interface Tuple {
  values: string[]
  key: string
}

interface Member {
  row: Row
  fields: Instance[]
}

/** A rule that only passes on the value of `auto` leaves the field free. */
export function isRuled({plan: {rule}}: Instance): boolean {
  return rule !== undefined && rule.strategy !== 'auto' && rule.strategy !== 'keep'
}

/** Gives the fields of a slice's tables values that satisfy all of them, row by row and without going back. */
export class Allocation {
  readonly values = new Map<Instance, string>()
  /** The rows that no values could be found for. */
  readonly failed: Row[] = []
  readonly #options: AllocationOptions
  readonly #tables: Table[]
  readonly #taken = new Map<Table, Map<string, Member>>()
  /** The rows of keys and unique constraints that each field is part of. */
  readonly #memberships = new Map<Instance, Member[]>()
  readonly #referredTo = new Set<string>()
  readonly #ids = new Set<string>()
  readonly #cursors = new Map<Table, number>()

  constructor(tables: Table[], options: AllocationOptions) {
    this.#tables = tables
    this.#options = options
    const members = tables.flatMap(({rows}) => rows.map((row) => ({row, fields: fieldsOf(row) ?? []})))
    const whole = members.filter(
      ({fields}) => fields.length > 0 && fields.every(({plan}) => plan.shape.value && !plan.nilled),
    )
    const keys = whole.filter(({row}) => row.table.constraint.category !== 'keyref')
    let references = whole.filter(({row}) => row.table.constraint.category === 'keyref')
    for (const table of tables) this.#taken.set(table, new Map())
    for (const member of keys) {
      for (const field of member.fields) this.#memberships.set(field, [...(this.#memberships.get(field) ?? []), member])
    }

    const referring = new Set(references.flatMap(({fields}) => fields))
    const isReady = ({fields}: Member): boolean => fields.every((each) => this.values.has(each) || !referring.has(each))
    // Rows that cannot change go first, so that the others can make way.
    const isPinned = ({fields}: Member): boolean => !fields.some(isFree)
    let waiting = [...keys.filter(isPinned), ...keys.filter((member) => !isPinned(member))]
    for (let left = Infinity; waiting.length + references.length < left;) {
      left = waiting.length + references.length
      const ready = new Set(waiting.filter(isReady))
      for (const member of ready) this.#distinguish(member)
      waiting = waiting.filter((member) => !ready.has(member))
      references = references.filter((member) => !this.#point(member))
    }
    // What is left refers to itself or to nothing.
    for (const member of waiting) this.#distinguish(member)
    this.failed.push(...references.filter((member) => !this.#point(member) && !this.#adopt(member)).map(({row}) => row))
  }

  /** The rows of this slice that a table of references can see. */
  tuplesFor({constraint, scope}: Table): Tuple[] {
    const tables = this.#keyTables(constraint.refer!, scope)
    // A key that several inner scopes hold is ambiguous (Part 1, 3.11.5), and Xerces remembers only the last scope.
    const [seen, ...others] = tables[0]?.scope === scope ? tables.slice(0, 1) : tables.toReversed()
    return [...(this.#taken.get(seen) ?? [])]
      .filter(([key]) => !others.some((other) => this.#taken.get(other)!.has(key)))
      .map(([key, {fields}]) => ({key, values: fields.map((field) => this.values.get(field)!)}))
  }

  #keyTables(key: Table['constraint'], scope: Instance): Table[] {
    return this.#tables.filter((table) => table.constraint === key && isWithin(table.scope, scope))
  }

  #distinguish({row, fields}: Member): void {
    const open = fields.filter((field) => !this.values.has(field))
    if (open.length === 0) return
    for (const values of this.#candidates(row, open)) {
      // Each item of a list of IDs is an ID.
      const ids = row.table.constraint === IDS ? values[0].trim().split(/ +/) : []
      if (new Set(ids).size < ids.length || ids.some((id) => this.#ids.has(id)) || !this.#settle(open, values)) continue
      for (const id of ids) this.#ids.add(id)
      return
    }
    this.failed.push(row)
  }

  *#candidates(row: Row, fields: Instance[]): Generator<string[]> {
    const {table} = row
    const draw = (attempt: number, ruleAttempt: number): string[] =>
      fields.map((field) => this.#valueOf(field, isRuled(field) ? ruleAttempt : attempt))
    const free = fields.filter(isFree)
    const spaceOf = (field: Instance) => distinctValues(field.plan.shape.value!.type!, this.#options.settings)
    const numbered = (number: number): string[] => {
      const values = draw(0, 0)
      let rest = number
      for (const field of free) {
        const space = spaceOf(field)
        values[fields.indexOf(field)] = space.at(rest % space.size)
        rest = Math.floor(rest / space.size)
      }
      return values
    }

    if (free.length > 0 && (table.open || table.constraint === IDS)) {
      const number = table.serial + this.#taken.get(table)!.size
      const [field] = free
      const name = `${(field.plan.attribute ? field.parent! : field).plan.shape.name.local}-${number + 1}`
      const isList = field.plan.shape.value!.type!.variety === 'list'
      const names = isList
        ? this.#valueOf(field, 0)
            .split(' ')
            .map((_, item) => `${name}.${item + 1}`)
            .join(' ')
        : name
      const named = table.constraint === IDS && !field.particulars?.chosen && this.#accepts(field, names)
      if (named) yield [names]
      else if (table.open) yield numbered(number)
    }
    for (let attempt = 0; attempt < (free.length > 0 ? REDRAWS : 1); attempt++) yield draw(attempt, 0)
    const size = free.reduce((product, field) => product * spaceOf(field).size, Number(free.length > 0))
    const tries = Math.min(size, 4 * this.values.size + 16)
    for (let tried = 0; tried < tries; tried++) {
      const cursor = this.#cursors.get(table) ?? 0
      this.#cursors.set(table, cursor + 1)
      yield numbered(cursor % size)
    }
    if (fields.some(isRuled)) for (let attempt = 1; attempt < 8 * REDRAWS; attempt++) yield draw(attempt, attempt)
  }

  #valueOf(field: Instance, attempt: number): string {
    if (isRuled(field)) return this.#options.ruled(field, attempt) ?? `\0absent ${field.low}`
    const settled = typeof field.outcome === 'string' ? field.outcome : undefined
    return settled ?? (attempt === 0 ? field.particulars?.chosen : undefined) ?? drawValue(field, attempt)
  }

  /** Sets fields, unless that would make some row equal to another. */
  #settle(fields: Instance[], values: string[]): boolean {
    const fresh = fields.filter((field) => !this.values.has(field))
    fields.forEach((field, at) => this.values.has(field) || this.values.set(field, values[at]))
    const claimed: [Map<string, Member>, string][] = []
    for (const member of new Set(fresh.flatMap((field) => this.#memberships.get(field) ?? []))) {
      if (!member.fields.every((field) => this.values.has(field))) continue
      const taken = this.#taken.get(member.row.table)!
      const key = this.#keyOf(member)
      if (taken.has(key)) {
        for (const [table, each] of claimed) table.delete(each)
        for (const field of fresh) this.values.delete(field)
        return false
      }
      taken.set(key, member)
      claimed.push([taken, key])
    }
    return true
  }

  #keyOf({row, fields}: Member, values = fields.map((field) => this.values.get(field)!)): string {
    const {constraint} = row.table
    if (constraint === IDS || constraint === IDREFS) return values[0].trim().split(' ')[0]
    const keyOf = (field: Instance, value: string): string =>
      this.#accepts(field, value)
        ? valueKey(field.plan.shape.value!.type!, value, field.plan.plan.source.resolvePrefix)
        : value
    return fields.map((field, at) => keyOf(field, values[at])).join('\0')
  }

  #accepts({plan}: Instance, value: string): boolean {
    return !checkValue(plan.shape.value!.type!, value, plan.plan.source.resolvePrefix)
  }

  /** Points a reference at a row, starting the search at a place of its own. */
  #point(member: Member): boolean {
    const {row, fields} = member
    const held = fields.map((field) => this.values.get(field) ?? (isFree(field) ? undefined : this.#valueOf(field, 0)))
    const tuples = [...this.#options.foreign(row.table), ...this.#cachedTuples(row.table)]
    if (row.table.constraint === IDREFS && held[0] !== undefined) {
      return (
        held[0].split(' ').every((token) => token === '' || tuples.some(({key}) => key === token)) &&
        this.#settle(fields, [held[0]])
      )
    }
    const start = mix(row.node.low) >>> 0
    for (let tried = 0; tried < tuples.length; tried++) {
      const at = (start + tried) % tuples.length
      const values = held.map((value, column) => value ?? tuples[at].values[column])
      if (row.table.constraint === IDREFS) values[0] = this.#idrefs(fields[0], tuples, at)
      else if (this.#keyOf(member, values) !== tuples[at].key) continue
      const valid = fields.every((field, column) => held[column] !== undefined || this.#accepts(field, values[column]))
      if (!valid || !this.#settle(fields, values)) continue
      for (const key of row.table.constraint === IDREFS ? values[0].split(' ') : [tuples[at].key])
        this.#referredTo.add(key)
      return true
    }
    return false
  }

  readonly #tuples = new Map<Table, {settled: number; tuples: Tuple[]}>()

  #cachedTuples(table: Table): Tuple[] {
    let known = this.#tuples.get(table)
    if (!known) this.#tuples.set(table, (known = {settled: -1, tuples: []}))
    const tables = this.#keyTables(table.constraint.refer!, table.scope)
    const settled = tables.reduce((sum, each) => sum + this.#taken.get(each)!.size, 0)
    if (known.settled !== settled) Object.assign(known, {settled, tuples: this.tuplesFor(table)})
    return known.tuples
  }

  /** As many IDs as the field's own value has items, but no more than there are unless its type insists. */
  #idrefs(field: Instance, tuples: Tuple[], at: number): string {
    const list = (length: number) =>
      Array.from({length}, (_, item) => tuples[(at + item) % tuples.length].key).join(' ')
    const {length} = field.plan.shape.value!.type!.variety === 'list' ? this.#valueOf(field, 0).split(' ') : [field]
    const shorter = list(Math.min(length, tuples.length))
    return this.#accepts(field, shorter) ? shorter : list(length)
  }

  /** Where no key fits a reference, a key that nothing points at yet takes the reference's value. */
  #adopt(member: Member): boolean {
    const {table} = member.row
    const own = member.fields.map((field) => this.values.get(field) ?? this.#valueOf(field, 0))
    const wanted = table.constraint === IDREFS ? [...new Set(own[0].split(' '))].map((token) => [token]) : [own]
    const keys = this.#keyTables(table.constraint.refer!, table.scope).at(-1)
    if (!keys || keys.open) return false
    const taken = this.#taken.get(keys)!
    const adopt = (values: string[]): boolean => {
      const key = this.#keyOf(member, values)
      const isSpare = ([old, target]: [string, Member]): boolean =>
        !this.#referredTo.has(old) &&
        target.fields.every((field, at) => isFree(field) && this.#accepts(field, values[at])) &&
        this.#keyOf(target, values) === key
      const spare = taken.has(key) ? undefined : [...taken].find(isSpare)?.[1]
      if (spare) this.#replace(spare.fields, values)
      this.#referredTo.add(key)
      return taken.has(key)
    }
    this.#tuples.clear()
    return wanted.every(adopt) && this.#settle(member.fields, own)
  }

  #replace(fields: Instance[], values: string[]): void {
    const old = fields.map((field) => this.values.get(field)!)
    for (const member of fields.flatMap((field) => this.#memberships.get(field)!)) {
      if (member.fields.every((field) => this.values.has(field)))
        this.#taken.get(member.row.table)!.delete(this.#keyOf(member))
    }
    for (const field of fields) this.values.delete(field)
    if (!this.#settle(fields, values)) this.#settle(fields, old)
  }
}

/** Its value is ours to choose: no rule or schema fixes it, and nothing has read it yet. */
function isFree(field: Instance): boolean {
  return !isRuled(field) && !field.plan.shape.value!.fixed && field.outcome === undefined
}
