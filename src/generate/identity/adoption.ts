import type {Instance} from '../run/instance.ts'
import {accepts, isFree, keyOf} from './fields.ts'
import {type Draw, someValues} from './key-values.ts'
import type {Ledger, Member} from './ledger.ts'
import {Sweeps} from './sweep.ts'
import type {Table} from './tables.ts'

/** The value of each field of a reference, where that is not ours to choose. */
export type Held = (string | undefined)[]

/** Changes keys that nothing points at yet, to suit references that fit no key. */
export class Adoption {
  readonly #ledger: Ledger
  readonly #draw: Draw
  readonly #sweeps = new Sweeps<Table>()
  readonly #locked = new Set<Instance>()

  constructor(ledger: Ledger, draw: Draw) {
    this.#ledger = ledger
    this.#draw = draw
  }

  /** From now on, a reference depends on the values of these fields. */
  lock(fields: readonly Instance[]): void {
    for (const field of fields) this.#locked.add(field)
  }

  provideId(ids: Table, name: string): boolean {
    const holder =
      this.#ledger.holderOf(ids, name) ??
      this.#changeSpare(ids, ({fields: [id]}) => (accepts(id, name) ? [name] : undefined))
    if (holder) this.lock(holder.fields)
    return holder !== undefined
  }

  /** Gives some key values that the fields of a reference can have too, and returns it. */
  provideKey(keys: Table, fields: readonly Instance[], held: Held): Member | undefined {
    return this.#changeSpare(keys, (spare) => {
      const values = spare.fields.map((key, at) => this.#commonValue(key, fields[at], held[at]))
      return values.every((value) => value !== undefined) ? values : undefined
    })
  }

  #changeSpare(keys: Table, valuesFor: (spare: Member) => string[] | undefined): Member | undefined {
    const members = this.#ledger.membersOf(keys)
    for (const index of this.#sweeps.of(keys).over(members.length)) {
      const spare = members[index]
      const values = !spare.row.doubtful && spare.fields.some((field) => this.#mayChange(field)) && valuesFor(spare)
      if (values && this.#ledger.set(spare.fields, values)) return spare
    }
    return undefined
  }

  #mayChange(field: Instance): boolean {
    return isFree(field) && !this.#locked.has(field)
  }

  #commonValue(key: Instance, reference: Instance, held: string | undefined): string | undefined {
    const isCommon = (value: string): boolean =>
      accepts(key, value) && accepts(reference, value) && keyOf([key], [value]) === keyOf([reference], [held ?? value])
    const current = this.#ledger.values.get(key)
    if (current !== undefined && isCommon(current)) return current
    if (!this.#mayChange(key)) return undefined
    if (held !== undefined) return isCommon(held) ? held : undefined
    for (const field of [reference, key]) {
      for (const value of someValues(field, this.#draw)) if (isCommon(value)) return value
    }
    return undefined
  }
}
