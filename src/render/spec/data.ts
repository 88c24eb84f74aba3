// Specifications were written for Python, so data is tested and printed as Python would.
import {isoText, zoneOf} from './dates.ts'

export type Fields = Record<string, unknown>

/** Data in layers: a file record or a list item lies over what encloses it. */
export interface Scope {
  fields: Fields
  outer?: Scope
}

/** A number that is written as the data spells it, such as `1.0` or one of twenty digits. */
export class Numeral {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

/** What to compare and compute with. */
export const bare = (value: unknown): unknown => (value instanceof Numeral ? Number(value.text) : value)

export function isFields(value: unknown): value is Fields {
  return typeof bare(value) === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)
}

/** Own keys only: nothing that an object inherits can be reached from a template. */
export function fieldOf(value: unknown, ...spellings: string[]): unknown {
  if (!isFields(value)) return undefined
  const key = spellings.find((each) => Object.hasOwn(value, each))
  const found = key === undefined ? undefined : value[key]
  return typeof found === 'function' ? undefined : found
}

/** One leading underscore counts for nothing, in the template and in the data. */
export function spellings(name: string): string[] {
  return [name, name.startsWith('_') ? name.slice(1) : `_${name}`]
}

/** The value in the innermost layer that has one of `spellings`. */
export function valueIn(scope: Scope, ...spellings: string[]): unknown {
  for (let layer: Scope | undefined = scope; layer; layer = layer.outer) {
    const value = fieldOf(layer.fields, ...spellings)
    if (value !== undefined) return value
  }
  return undefined
}

export function isTruthy(value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0
  return isFields(value) ? Object.keys(value).length > 0 : Boolean(bare(value))
}

/** What a loop over `value` visits: items, keys or characters. */
export function itemsOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value
  if (typeof value === 'string') return [...value]
  return isFields(value) ? Object.keys(value) : []
}

const DEEPEST_PRINTED = 20

export function print(value: unknown, depth = 0): string {
  if (typeof value === 'string') return depth === 0 ? value : `'${value}'`
  if (typeof value === 'number' || typeof value === 'bigint') return String(value)
  if (typeof value === 'boolean') return value ? 'True' : 'False'
  if (value === null) return 'None'
  if (value instanceof Numeral) return value.text
  if (value instanceof Date) return isoText({date: value}, zoneOf(value) ?? 'UTC')
  if (depth > DEEPEST_PRINTED) return '...'
  if (Array.isArray(value)) return `[${value.map((item) => print(item, depth + 1)).join(', ')}]`
  if (!isFields(value)) return ''
  const entries = Object.entries(value).map(([key, item]) => `'${key}': ${print(item, depth + 1)}`)
  return `{${entries.join(', ')}}`
}

/** `data` with `value` at a dotted `name` such as `mets.LABEL`. */
export function withValue(data: Fields, name: string, value: unknown): Fields {
  const dot = name.indexOf('.')
  if (dot < 0) return {...data, [name]: value}
  const key = name.slice(0, dot)
  const inner = fieldOf(data, key)
  return {...data, [key]: withValue(isFields(inner) ? inner : {}, name.slice(dot + 1), value)}
}
