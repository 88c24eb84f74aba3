import type {OutlineNode} from '../../generate/outline/outline.ts'
import type {AnswerOf, Branches, Field} from '../api.ts'

/** "Expand all" stops at this many fields. */
const MOST_SHOWN = 1500
const MOST_FOUND = 200
/** A schema such as UBL has millions of paths. Past this many, a search enters each kind of element only once. */
const MOST_SEARCHED = 20_000
const MOST_VALUES = 300

export function branchesOf(top: OutlineNode, paths: string[], all = false): Branches {
  const children: Branches['children'] = {}
  const onTheWay = ({path}: OutlineNode) => paths.some((each) => `${each}/`.startsWith(`${path}/`))
  const queue = [top]
  let shown = 0
  let partial = false
  for (const node of queue) {
    if (all && node !== top && (shown >= MOST_SHOWN || node.recurs)) {
      partial ||= !node.recurs
      continue
    }
    const below = node.children().map((child) => ({child, field: fieldOf(child)}))
    children[node.path] = below.map(({field}) => field)
    shown += below.length
    for (const {child, field} of below) if (field.hasChildren && (all || onTheWay(child))) queue.push(child)
  }
  return {children, partial}
}

/** Fields whose path has every word of the query, and whose own name has the last. The shallowest come first. */
export function searchFields(top: OutlineNode, query: string): AnswerOf<'search'> {
  const words = query
    .toLowerCase()
    .split(/[\s/]+/)
    .filter(Boolean)
  const found: Field[] = []
  const entered = new Set<string>()
  const queue = top.children()
  let partial = false
  for (const node of queue) {
    const name = `${node.kind === 'attribute' ? '@' : ''}${node.name.toLowerCase()}`
    if (name.includes(words.at(-1) ?? '') && words.every((word) => node.path.toLowerCase().includes(word))) {
      if (found.length === MOST_FOUND) return {fields: found, partial: true}
      found.push(fieldOf(node))
    }
    if (node.kind === 'attribute') continue
    const kind = `${node.name} ${node.type}`
    const again = entered.has(kind)
    if (again && queue.length >= MOST_SEARCHED) partial = true
    else if (!again || !node.recurs) for (const child of node.children()) queue.push(child)
    entered.add(kind)
  }
  return {fields: found, partial}
}

function fieldOf(node: OutlineNode): Field {
  const {path, name, kind, type, value, fixed, nillable, recurs, derivedTypes} = node
  const [min, max] = node.occurs
  const children = node.children()
  const optional = children.filter((child) => child.kind === 'element' && child.occurs[0] === 0)
  return {
    ...{path, name, kind, type, fixed, nillable, recurs},
    builtin: value?.builtin,
    occurs: [min, max === Infinity ? null : max],
    documentation: node.documentation,
    facets: value?.facets ?? {},
    enumeration: value?.enumeration.slice(0, MOST_VALUES) ?? [],
    sample: value?.sample,
    hasValue: value !== undefined,
    hasChildren: children.length > 0,
    choices: [...derivedTypes, ...(optional.length > 1 ? optional.map((child) => child.name) : [])],
  }
}
