import {nameMatches} from '../../profile/path-pattern.ts'
import type {IdentityConstraint, IdentityPath} from '../../xsd/model.ts'
import type {NodePlan} from '../plan/node-plan.ts'
import type {Leaf, Shape} from '../plan/shape.ts'
import {drop, grow, isAttached} from '../run/alter.ts'
import type {Instance} from '../run/instance.ts'
import {gather} from './gather.ts'
import {ANYWHERE, routesTo} from './routes.ts'
import {fieldsOf, find, IDREFS, IDS, type Row, type Table} from './tables.ts'

type Test = (shape: Shape) => boolean

/** A field must have a simple type, and that of a key must not be nillable (Part 1, 3.11.4, clauses 3 and 4.2.3). */
function fitsAsField({category}: IdentityConstraint): Test {
  return ({type, declaration}) =>
    (type?.kind === 'simple' || type?.content.kind === 'simple') && !(category === 'key' && declaration?.nillable)
}

function routesAlong(from: Shape, paths: IdentityPath[], accepts: Test): Leaf[][] {
  const goals = paths.map((path) => ({path, accepts}))
  return routesTo(from, goals)
}

function growAlong(from: Instance, paths: IdentityPath[], accepts: Test, another = false): boolean {
  return routesAlong(from.plan.shape, paths, accepts).some((route) => grow(from, route, another))
}

function growFields({node, matches, table: {constraint}}: Row): boolean {
  const fits = fitsAsField(constraint)
  return matches.every((found, at) => found.length > 0 || growAlong(node, constraint.fields[at], fits))
}

/** Takes a row out of its table: by an optional field where a row may lack one, or else whole. */
export function dropRow({node, matches, table}: Row): boolean {
  const whole = (): boolean => drop(node, node.slice.root)
  if (table.constraint.category === 'key') return whole()
  const byField = (): boolean => matches.flat().some((field) => !hasDefault(field.plan.shape) && drop(field, node))
  // Validators disagree about rows that have only some of their fields.
  return matches.length === 1 ? byField() || whole() : whole() || byField()
}

/** An absent attribute with a default still counts. */
function hasDefault({use}: Shape): boolean {
  return use?.valueConstraint !== undefined
}

/** What to try first on a row that lacks a field, or `look` for changing nothing. */
export type Approach = 'complete' | 'drop' | 'look'

/** Gives a row one fitting node for each field, or removes it. */
export function repairRow(row: Row, approach: Approach): 'sound' | 'changed' | 'stuck' {
  const {node, table} = row
  const {constraint} = table
  if (constraint === IDS || constraint === IDREFS || !isAttached(node)) return 'sound'
  const surplus = surplusOf(row)
  if (surplus.length === 0 && (fieldsOf(row) || (constraint.category !== 'key' && !isBegun(row)))) return 'sound'
  const mendFields = (): boolean => (surplus.length > 0 ? dropSurplus(row, surplus) : growFields(row))
  const remove = (): boolean => drop(node, node.slice.root)
  const remedies = {complete: [mendFields, remove], drop: [remove, mendFields], look: []}[approach]
  if (!isMeant(row) && remedies.some((remedy) => remedy())) return 'changed'
  return surplus.length > 0 || constraint.category === 'key' ? 'stuck' : 'sound'
}

/** The nodes that cannot be a field, and those that come after the one that is. */
function surplusOf({matches, table: {constraint}}: Row): Instance[] {
  const fits = fitsAsField(constraint)
  const isFit = ({plan}: Instance): boolean => fits(plan.shape) && !(plan.nilled && constraint.category === 'key')
  return gather(matches, (found) => {
    const kept = found.find(isFit)
    return found.filter((each) => each !== kept)
  })
}

function dropSurplus({node, matches}: Row, surplus: Instance[]): boolean {
  return surplus.toReversed().every((field) => {
    const rivals = matches.find((found) => found.includes(field))!.filter((each) => each !== field)
    return !isAttached(field) || drop(field, node) || rivals.some((each) => isAttached(each) && drop(each, node))
  })
}

/** It has some of its fields, if only by default. */
function isBegun({node, matches, table}: Row): boolean {
  const isDefaulted = ({attribute, ...owners}: IdentityPath): boolean =>
    attribute !== undefined &&
    find(node, owners).some(({plan}) =>
      plan.shape.content?.leaves.some(({shape}) => hasDefault(shape) && nameMatches(attribute, shape.name)),
    )
  return matches.some((found, at) => found.length > 0 || table.constraint.fields[at].some(isDefaulted))
}

/** A rule leaves out one of its fields or makes it nil, so the user wants the row as it is. */
function isMeant({node, matches, table}: Row): boolean {
  if (node.plan.plan.rules.length === 0) return false
  const isOmitted = (route: Leaf[]): boolean => {
    let plan: NodePlan = node.plan
    return route.some((leaf) => (plan = plan.child(leaf, 0)).omitted)
  }
  return matches.some((found, at) => {
    if (found.length > 0) return found.some(({plan}) => plan.nilled && plan.rule)
    const routes = routesAlong(node.plan.shape, table.constraint.fields[at], () => true)
    return routes.length > 0 && routes.every(isOmitted)
  })
}

/** Adds a key, in the slice of `root`, for a table of references to point at. */
export function growTarget({constraint, scope, target}: Table, root: Instance): boolean {
  const key = constraint.refer!
  const from = scope.slice === root.slice ? scope : root
  if (!target)
    return growAlong(from, ANYWHERE, ({declaration}) => declaration?.identityConstraints.includes(key) === true)
  const another = target.rows.length > 0
  if (key === IDS) return growAlong(from, ANYWHERE, ({value}) => value?.role === 'id', another)
  if (target.rows.some((row) => !row.doubtful && !fieldsOf(row) && isAttached(row.node) && growFields(row))) return true

  // A scope around the slice is left by the steps that lead down to the slice.
  const start = target.scope.slice === root.slice ? target.scope : root
  const taken = start
    .lineage()
    .slice(0, start.plan.depth - target.scope.plan.depth)
    .reverse()
  return routesAlong(target.scope.plan.shape, key.selector, (shape) => canHaveFields(shape, key))
    .filter((route) => route.length > taken.length && taken.every(({plan}, at) => plan.leaf === route[at]))
    .some((route) => grow(start, route.slice(taken.length), another))
}

function canHaveFields(shape: Shape, key: IdentityConstraint): boolean {
  const fits = fitsAsField(key)
  const isSelf = ({steps, attribute}: IdentityPath): boolean => steps.length === 0 && !attribute
  return key.fields.every((paths) => (paths.some(isSelf) && fits(shape)) || routesAlong(shape, paths, fits).length > 0)
}
