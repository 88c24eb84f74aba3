import type {OutlineNode} from '../../generate/outline/outline.ts'
import type {AnswerOf, Branches, Field} from '../api.ts'

const MOST_FOUND = 200
/** A schema such as UBL has millions of paths. Past this many, a search enters each kind of element only once. */
const MOST_SEARCHED = 10_000
const MOST_VALUES = 300

export function branchesTo(top: OutlineNode, paths: string[]): Branches {
  const children: Branches['children'] = {}
  const queue = [top]
  for (const node of queue) {
    const below = node.children()
    children[node.path] = below.map(fieldOf)
    for (const child of below) if (paths.some((path) => `${path}/`.startsWith(`${child.path}/`))) queue.push(child)
  }
  return {children, partial: false}
}

/** The root is unfolded however many fields it has, and a recursive element never. */
export function upperBranches(top: OutlineNode, most: number): Branches {
  const children: Branches['children'] = {}
  const queue = [top]
  let shown = 0
  for (const [at, node] of queue.entries()) {
    const below = node.children()
    const isRoot = at === 0 || (at === 1 && children[''].length === 1)
    if ((shown += below.length) > most && !isRoot) return {children, partial: true}
    const fields = (children[node.path] = below.map(fieldOf))
    for (const [place, child] of below.entries()) if (fields[place].hasChildren && !child.recurs) queue.push(child)
  }
  return {children, partial: false}
}

/** Fields whose path has every word of the query, and whose own name has the last. The shallowest come first. */
export function searchFields(top: OutlineNode, query: string): AnswerOf<'search'> {
  const words = query
    .toLowerCase()
    .split(/[\s/]+/)
    .filter(Boolean)
  const last = words.pop() ?? ''
  const found: Field[] = []
  const entered = new Set<string>()
  const queue = top.children()
  // Paths that have the earlier words already get an allowance of their own.
  const searched = [0, 0]
  let partial = false
  for (const node of queue) {
    const path = node.path.toLowerCase()
    const promising = Number(words.every((word) => path.includes(word)))
    if (promising && path.slice(path.lastIndexOf('/')).includes(last)) {
      if (found.length === MOST_FOUND) return {fields: found, partial: true}
      found.push(fieldOf(node))
    }
    if (node.kind === 'attribute') continue
    const kind = `${promising} ${node.name} ${node.type}`
    const isCutOff = entered.has(kind) && searched[promising] >= MOST_SEARCHED
    partial ||= isCutOff
    if (isCutOff || (entered.has(kind) && node.recurs)) continue
    entered.add(kind)
    const below = node.children()
    searched[promising] += below.length
    for (const child of below) queue.push(child)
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
