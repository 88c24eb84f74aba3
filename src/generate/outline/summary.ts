import type {OutlineNode} from './outline.ts'

const LISTED_VALUES = 30

/** One line on a path: its type, how often it occurs, and the values that it allows. */
export function summaryOf(node: OutlineNode): string {
  const {type, value, fixed, derivedTypes} = node
  const facets = Object.entries(value?.facets ?? {}).map(([name, text]) => `${name} ${text}`)
  return [
    type !== undefined && (value && value.builtin !== type ? `${type} (${value.builtin})` : type),
    occurrence(node.occurs),
    node.nillable && 'nillable',
    fixed !== undefined && `always "${fixed}"`,
    ...facets,
    value && value.enumeration.length > 0 && `one of ${list(value.enumeration)}`,
    value?.sample !== undefined && `in the sample "${value.sample}"`,
    derivedTypes.length > 0 && `choose from ${list(derivedTypes)}`,
    node.recurs && 'recursive, so its fields are listed above',
  ]
    .filter(Boolean)
    .join('; ')
}

function occurrence([min, max]: [number, number]): string {
  if (max === 1) return min === 0 ? 'optional' : 'required'
  if (max === Infinity) return `${min} or more`
  return min === max ? `${min} times` : `${min} to ${max}`
}

function list(values: readonly string[]): string {
  const more = values.length - LISTED_VALUES
  return values.slice(0, LISTED_VALUES).join(', ') + (more > 0 ? ` and ${more} more` : '')
}
