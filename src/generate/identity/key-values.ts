import {lengthSpan} from '../../xsd/datatypes/facets.ts'
import type {Instance} from '../run/instance.ts'
import {accepts, isFree, isRuled, spaceOf, typeOf} from './fields.ts'
import type {Ledger, Member} from './ledger.ts'
import {Sweeps} from './sweep.ts'
import {IDS, type Table} from './tables.ts'

/** Fresh draws keep values believable; after these many, values are taken in order. */
const REDRAWS = 8
/** How often a rule is asked again. One that draws from twenty values all but surely finds the last. */
export const RULE_REDRAWS = 256
/** How many values of a type are tried in order, in search of one with some rare property. */
const SOME_VALUES = 200
/** A text that may be this long has room for a word and a number. */
const ROOMY = 20

/** The value that a field's rule, or else `auto`, gives it on some attempt. */
export type Draw = (field: Instance, attempt: number) => string

/** Finds values that set the rows of keys, unique constraints and IDs apart. */
export class KeyValues {
  readonly #ledger: Ledger
  readonly #draw: Draw
  readonly #sweeps = new Sweeps<Table>()

  constructor(ledger: Ledger, draw: Draw) {
    this.#ledger = ledger
    this.#draw = draw
  }

  /** Fills the fields of a member that have no value yet. */
  distinguish(member: Member): boolean {
    const blank = member.fields.filter((field) => !this.#ledger.values.has(field))
    if (blank.length === 0) return true
    for (const values of this.#candidates(member, blank)) if (this.#ledger.set(blank, values)) return true
    return false
  }

  /** The most believable come first. */
  *#candidates(member: Member, fields: Instance[]): Generator<string[]> {
    const {table} = member.row
    const free = fields.filter(isFree)
    const first = fields.map((field) => this.#draw(field, 0))
    const withFree = (values: string[]): string[] => fields.map((field, at) => values[free.indexOf(field)] ?? first[at])
    if (free.length === 0) {
      yield first
    } else {
      const serial = table.serial + member.index
      const drawn = free.map((field) => first[fields.indexOf(field)])
      const marked = table.constraint === IDS ? namedId(free[0], drawn[0], serial) : undefined
      if (marked !== undefined) yield [marked]
      else if (table.open && isUsedUp(member, free)) return
      else if (table.open) yield withFree(serialValues(free, drawn, serial))
      yield first
      for (let attempt = 1; attempt < REDRAWS; attempt++) yield withFree(free.map((each) => this.#draw(each, attempt)))
      for (const number of this.#sweeps.of(table).over(combinations(free))) yield withFree(numbered(free, number))
    }
    if (!fields.some(isRuled)) return
    for (let attempt = 1; attempt < RULE_REDRAWS; attempt++) yield fields.map((field) => this.#draw(field, attempt))
  }
}

/** A few believable values of a field, and then the first of its type. */
export function* someValues(field: Instance, draw: Draw): Generator<string> {
  for (let attempt = 0; attempt < REDRAWS; attempt++) yield draw(field, attempt)
  if (!isFree(field)) return
  const space = spaceOf(field)
  for (let index = 0; index < Math.min(space.size, SOME_VALUES); index++) yield space.at(index)
}

function combinations(fields: Instance[]): number {
  return fields.reduce((product, field) => product * spaceOf(field).size, 1)
}

/** Each number below `combinations` gives other values. */
function numbered(fields: Instance[], number: number): string[] {
  let rest = number
  return fields.map((field) => {
    const space = spaceOf(field)
    const value = space.at(rest % space.size)
    rest = Math.floor(rest / space.size)
    return value
  })
}

/** An ID after its element, as in `order-7`. */
function namedId(field: Instance, drawn: string, serial: number): string | undefined {
  if (field.particulars?.chosen) return undefined
  const name = `${(field.plan.attribute ? field.parent! : field).plan.shape.name.local}-${serial + 1}`
  const items = drawn.split(' ').map((_, item) => `${name}.${item + 1}`)
  const value = typeOf(field).variety === 'list' ? items.join(' ') : name
  return accepts(field, value) ? value : undefined
}

/** Values that differ from those of every other serial, so that rows in different slices need not be compared. */
function serialValues(fields: Instance[], drawn: string[], serial: number): string[] {
  const {primitive, facets} = typeOf(fields[0])
  const isText = primitive === 'string' && facets.patterns.length === 0 && lengthSpan(facets).max >= ROOMY
  // An email address stays one.
  const stamped = drawn[0].replace(/(?=@[^@]*$)|$/, `-${serial + 1}`)
  return isText && accepts(fields[0], stamped) ? drawn.with(0, stamped) : numbered(fields, serial)
}

function isUsedUp(member: Member, free: Instance[]): boolean {
  return free.length === member.fields.length && rowsBefore(member) >= combinations(free)
}

/** At least how many rows come before one of an open table. Serials run on from one scope to the next. */
export function rowsBefore({row: {table, node}, index}: Member): number {
  const {root} = node.slice
  if (table.scope.lineage().every(({plan}) => !plan.repeats)) return table.serial + index
  return root.parent === table.scope ? root.position : 0
}
