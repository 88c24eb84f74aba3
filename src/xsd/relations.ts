import {clark, type QName} from '../xml/names.ts'
import type {Derivation, ElementDeclaration, Schema, Type, Wildcard} from './model.ts'

export function wildcardAllows(wildcard: Wildcard, name: QName): boolean {
  return wildcard.namespaces.includes(name.uri) !== wildcard.negated && !wildcard.excludedNames?.has(clark(name))
}

const methodOf = (type: Type): Derivation => (type.kind === 'complex' ? type.derivation : 'restriction')

const isAnyType = (type: Type): boolean => type.kind === 'complex' && type.base === undefined

/** A type and, for a union, its members, which count as derived from it unless it has facets (Part 1, 3.14.6). */
function withMembers(type: Type): Set<Type> {
  const types = new Set([type])
  for (const each of types) {
    if (each.kind === 'complex' || each.facets.enumeration || each.facets.patterns.length > 0) continue
    for (const member of each.memberTypes ?? []) types.add(member)
  }
  return types
}

/** Substitution Group OK (Part 1, 3.3.6). The `block` of every type on the way counts, unlike for `xsi:type`. */
export function maySubstitute(member: ElementDeclaration, head: ElementDeclaration): boolean {
  if (head.block.has('substitution')) return false
  const goals = withMembers(head.type)
  const blocked = new Set<string>(head.block)
  const used = new Set<Derivation>()
  let type: Type | undefined = member.type
  while (type && !goals.has(type)) {
    used.add(methodOf(type))
    type = type.base
    if (type?.kind === 'complex') for (const method of type.block) blocked.add(method)
  }
  if (type && type !== head.type) used.add('restriction')
  return (type !== undefined || isAnyType(head.type)) && ![...used].some((method) => blocked.has(method))
}

interface Hierarchy {
  children: Map<Type, Type[]>
  /** The position of each of the schema's named types. */
  order: Map<Type, number>
}

const hierarchies = new WeakMap<Schema, Hierarchy>()

function hierarchyOf(schema: Schema): Hierarchy {
  const known = hierarchies.get(schema)
  if (known) return known
  const children = new Map<Type, Type[]>()
  const types = new Set(schema.types.values())
  const order = new Map([...types].map((type, at) => [type, at]))
  for (const type of types) {
    if (type === schema.anyType) continue
    const base = type.base ?? schema.anyType
    if (!children.has(base)) children.set(base, [])
    children.get(base)!.push(type)
    types.add(base)
  }
  hierarchies.set(schema, {children, order})
  return {children, order}
}

/** The schema's named, non-abstract types that `xsi:type` may name on an element, in document order, without its own. */
export function derivedTypes(schema: Schema, element: ElementDeclaration): Type[] {
  const {children, order} = hierarchyOf(schema)
  const own = element.type
  if (own.kind === 'complex' && !children.has(own)) return []
  const blocked = (method: Derivation): boolean =>
    element.block.has(method) || (own.kind === 'complex' && own.block.has(method))
  const reached = blocked('restriction') ? new Set([own]) : withMembers(own)
  for (const type of reached) {
    for (const child of children.get(type) ?? []) if (!blocked(methodOf(child))) reached.add(child)
  }
  return [...reached]
    .filter((type) => type !== own && order.has(type) && !(type.kind === 'complex' && type.abstract))
    .sort((one, other) => order.get(one)! - order.get(other)!)
}
