import type {Instance} from '../run/instance.ts'
import {keyOf, namesIn, typeOf} from './fields.ts'
import {gather} from './gather.ts'
import {IDS, isWithin, type Row, type Table} from './tables.ts'

/** A row that has a value in each of its fields. */
export interface Member {
  row: Row
  fields: Instance[]
  /** Its place among the members of its table. */
  index: number
  /** What it holds in the ledger: one key once it has all its values, but each item of a list of IDs is a key. */
  keys: readonly string[]
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key)
  if (list) list.push(value)
  else lists.set(key, [value])
}

/** The values that the fields of a slice have been given. It refuses any that would make two rows of a key equal. */
export class Ledger {
  readonly values = new Map<Instance, string>()
  readonly #members = new Map<Table, Member[]>()
  readonly #memberships = new Map<Instance, Member[]>()
  readonly #holders = new Map<Table, Map<string, Member>>()
  /** The tables of each constraint, by the keys that they have held. */
  readonly #users = new Map<Table['constraint'], Map<string, Table[]>>()

  /** `members` are those of keys and unique constraints. */
  constructor(members: readonly Member[]) {
    for (const member of members) {
      const {table} = member.row
      append(this.#members, table, member)
      for (const field of member.fields) append(this.#memberships, field, member)
      if (!this.#holders.has(table)) this.#holders.set(table, new Map())
      if (!this.#users.has(table.constraint)) this.#users.set(table.constraint, new Map())
    }
  }

  membersOf(table: Table | undefined): readonly Member[] {
    return (table && this.#members.get(table)) ?? []
  }

  membershipsOf(field: Instance): readonly Member[] {
    return this.#memberships.get(field) ?? []
  }

  holderOf(table: Table | undefined, key: string): Member | undefined {
    return table && this.#holders.get(table)?.get(key)
  }

  /** Undefined until every field has a value. */
  valuesOf({fields}: Member): string[] | undefined {
    return fields.every((field) => this.values.has(field)) ? fields.map((field) => this.values.get(field)!) : undefined
  }

  #keysFor(member: Member): string[] {
    const values = this.valuesOf(member)
    if (!values) return []
    const {row, fields} = member
    return row.table.constraint === IDS ? namesIn(typeOf(fields[0]), values[0], 'ID') : [keyOf(fields, values)]
  }

  /** Whether another table of the same constraint, inside `scope`, has a key too. */
  isShared(table: Table, key: string, scope: Instance): boolean {
    const users = this.#users.get(table.constraint)?.get(key) ?? []
    return users.some((other) => other !== table && this.holderOf(other, key) && isWithin(other.scope, scope))
  }

  /** Gives fields these values, in place of any that they have. Where that cannot be, it changes nothing. */
  set(fields: readonly Instance[], values: readonly (string | undefined)[]): boolean {
    const before = fields.map((field) => this.values.get(field))
    if (before.every((value, at) => value === values[at])) return true
    const touched = new Set(gather(fields, (field) => this.membershipsOf(field)))
    if (this.#write(touched, fields, values)) return true
    this.#write(touched, fields, before)
    return false
  }

  #write(touched: Set<Member>, fields: readonly Instance[], values: readonly (string | undefined)[]): boolean {
    for (const member of touched) this.#release(member)
    for (const [at, field] of fields.entries()) {
      const value = values[at]
      if (value === undefined) this.values.delete(field)
      else this.values.set(field, value)
    }
    return [...touched].every((member) => this.#claim(member))
  }

  #release(member: Member): void {
    const holders = this.#holders.get(member.row.table)!
    for (const key of member.keys) if (holders.get(key) === member) holders.delete(key)
    member.keys = []
  }

  #claim(member: Member): boolean {
    const {table} = member.row
    const holders = this.#holders.get(table)!
    member.keys = this.#keysFor(member)
    for (const key of member.keys) {
      if (holders.has(key)) return false
      holders.set(key, member)
      append(this.#users.get(table.constraint)!, key, table)
    }
    return true
  }
}
