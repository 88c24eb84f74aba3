import type {Instance} from '../run/instance.ts'
import {drawValue} from '../run/outcome.ts'
import {isFree, isRuled, typeOf} from './fields.ts'
import {gather} from './gather.ts'
import {type Draw, KeyValues} from './key-values.ts'
import {Ledger, type Member} from './ledger.ts'
import {References} from './references.ts'
import type {SeriesKeys} from './series-keys.ts'
import {fieldsOf, type Row, type Table} from './tables.ts'

export interface AllocationOptions {
  /** The value of a field that a rule sets. */
  ruled: Draw
  /** The keys of all slices that an open table of references may point at. */
  across?: (table: Table) => SeriesKeys
  /** Called as soon as a row has its values, since the rule of a later one may read them. */
  onSettled?: (field: Instance, value: string) => void
}

/** Gives the fields of a slice's tables values that satisfy all of them, row by row and without going back. */
export class Allocation {
  readonly ledger: Ledger
  readonly #options: AllocationOptions
  readonly #keys: Member[]
  readonly #references: Member[]
  readonly #keyValues: KeyValues
  readonly #referenceValues: References

  constructor(tables: readonly Table[], options: AllocationOptions) {
    const draw: Draw = (field, attempt) => (isRuled(field) ? options.ruled(field, attempt) : unruled(field, attempt))
    this.#options = options
    this.#keys = gather(tables, (table) => (table.constraint.refer ? [] : membersOf(table)))
    this.#references = gather(tables, (table) => (table.constraint.refer ? membersOf(table) : []))
    this.ledger = new Ledger(this.#keys)
    this.#keyValues = new KeyValues(this.ledger, draw)
    this.#referenceValues = new References(this.ledger, draw)
  }

  /** Returns the rows that no values could be found for. */
  run(): Row[] {
    const failed: Member[] = []
    const referring = new Set(gather(this.#references, ({fields}) => fields))
    // A key that is a reference too has its value once that points at something.
    const waits = ({fields}: Member): boolean =>
      fields.some((each) => referring.has(each) && !this.ledger.values.has(each))
    const distinguish = (key: Member): void => {
      if (this.#keyValues.distinguish(key)) this.#report(key)
      else failed.push(key)
    }
    const dangles = (reference: Member): boolean => !this.#point(reference) && !this.#referenceValues.insist(reference)

    let keys = this.#keys.toSorted((a, b) => urgency(b) - urgency(a))
    let references = this.#references
    for (let left = Infinity; keys.length + references.length < left;) {
      left = keys.length + references.length
      for (const key of keys.filter((each) => !waits(each))) distinguish(key)
      keys = keys.filter(waits)
      // A key can change to suit a choosy reference only while no other points at it.
      if (keys.length === 0) references = references.filter((each) => !isChoosy(each) || dangles(each))
      references = references.filter((reference) => !this.#point(reference))
    }
    // What is left refers to itself, to a key that must change first, or to nothing.
    references = references.filter(dangles)
    keys.forEach(distinguish)
    if (keys.length > 0) references = references.filter(dangles)
    return [...failed, ...references].map(({row}) => row)
  }

  #point(reference: Member): boolean {
    const {table} = reference.row
    const across = table.open ? this.#options.across?.(table) : undefined
    const found =
      (across && this.#referenceValues.pointAcross(reference, across)) || this.#referenceValues.point(reference)
    if (found) this.#report(reference)
    return found
  }

  #report({fields}: Member): void {
    for (const field of fields) this.#options.onSettled?.(field, this.ledger.values.get(field)!)
  }
}

function membersOf({rows}: Table): Member[] {
  const hasValue = ({plan, particulars}: Instance): unknown => plan.shape.value && !plan.nilled && !particulars?.nil
  const members: Member[] = []
  for (const row of rows) {
    const fields = fieldsOf(row)
    if (fields?.every(hasValue)) members.push({row, fields, index: members.length, keys: []})
  }
  return members
}

/** Rows that cannot change go first, so that the others can make way. */
function urgency({row, fields}: Member): number {
  return row.doubtful ? 0 : fields.some(isFree) ? 1 : 2
}

function isChoosy({fields}: Member): boolean {
  return fields.some(
    (field) => !isFree(field) || typeOf(field).facets.enumeration || typeOf(field).facets.patterns.length,
  )
}

function unruled(field: Instance, attempt: number): string {
  if (typeof field.outcome === 'string') return field.outcome
  return (attempt === 0 ? field.particulars?.chosen : undefined) ?? drawValue(field, attempt)
}
