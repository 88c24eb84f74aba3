import type {IdentityConstraint, IdentityPath} from '../../xsd/model.ts'
import type {Shape} from '../plan/shape.ts'
import {drop, grow, isAttached} from '../run/alter.ts'
import type {Instance} from '../run/instance.ts'
import {ANYWHERE, routesTo} from './routes.ts'
import {fieldsOf, IDREFS, IDS, isWithin, type Row, type Table} from './tables.ts'

/** A field must have a simple type, and that of a key must not be nillable (Part 1, 3.11.4, clauses 3 and 4.2.3). */
function canBeField({type, declaration}: Shape, {category}: IdentityConstraint): boolean {
  const simple = type?.kind === 'simple' || type?.content.kind === 'simple'
  return simple && !(category === 'key' && declaration?.nillable)
}

function growAlong(from: Instance, paths: IdentityPath[], accepts: (shape: Shape) => boolean, another = false) {
  const goals = paths.map((path) => ({path, accepts}))
  for (const route of routesTo(from.plan.shape, goals)) {
    const grown = grow(from, route, another)
    if (grown) return grown
  }
  return undefined
}

function growFields({node, matches, table: {constraint}}: Row): boolean {
  const accepts = (shape: Shape): boolean => canBeField(shape, constraint)
  return matches.every((found, at) => found.length > 0 || growAlong(node, constraint.fields[at], accepts))
}

/** Takes a row out of its table: by an optional field where a row may lack one, or else whole. */
export function dropRow({node, matches, table}: Row): boolean {
  const fields = matches.flat().filter(({plan}) => !plan.shape.use?.valueConstraint)
  const byField = table.constraint.category !== 'key' && matches.length === 1
  return (
    (byField && fields.some((field) => drop(field, node))) ||
    drop(node, node.slice.root) ||
    (table.constraint.category !== 'key' && fields.some((field) => drop(field, node)))
  )
}

/** Gives a row one fitting node for each field. Returns whether it had to change anything, or 'stuck'. */
export function repairRow(row: Row): boolean | 'stuck' {
  const {node, matches, table} = row
  const {constraint} = table
  if (constraint === IDS || constraint === IDREFS || !isAttached(node)) return false
  const isUnfit = ({plan}: Instance): boolean => plan.nilled || !canBeField(plan.shape, constraint)
  const surplus = matches.flatMap((found) =>
    found.filter(isUnfit).concat(found.filter((each) => !isUnfit(each)).slice(1)),
  )
  const removeSurplus = (field: Instance): boolean => {
    const others = matches.find((found) => found.includes(field))!.filter((each) => each !== field)
    return !isAttached(field) || drop(field, node) || others.some((each) => isAttached(each) && drop(each, node))
  }
  if (surplus.some(({plan}) => !plan.nilled || constraint.category === 'key')) {
    return surplus.toReversed().every(removeSurplus) || drop(node, node.slice.root) || 'stuck'
  }
  if (fieldsOf(row)) return false
  if (constraint.category === 'key') return growFields(row) || drop(node, node.slice.root) || 'stuck'
  // An absent attribute with a default still counts, and validators disagree about rows that have only some fields.
  const isDefaulted = ({use}: Shape): boolean => use?.valueConstraint !== undefined
  const defaulted = (paths: IdentityPath[]): boolean =>
    paths.some((path) => path.attribute) &&
    routesTo(
      node.plan.shape,
      paths.map((path) => ({path, accepts: isDefaulted})),
    ).length > 0
  const begun = matches.some((found, at) => found.length > 0 || defaulted(constraint.fields[at]))
  return begun && (growFields(row) || drop(node, node.slice.root))
}

/** Adds a row, in this slice, for a table of references to point at. */
export function growTarget({constraint, scope}: Table, tables: Table[], root: Instance, another: boolean): boolean {
  const key = constraint.refer!
  const from = scope.slice === root.slice ? scope : root
  if (key === IDS) return growAlong(from, ANYWHERE, ({value}) => value?.role === 'id', another) !== undefined

  const keys = tables.findLast((table) => table.constraint === key && isWithin(table.scope, scope))
  if (!keys) {
    const declares = ({declaration}: Shape): boolean => declaration?.identityConstraints.includes(key) === true
    return growAlong(from, ANYWHERE, declares) !== undefined
  }
  if (keys.rows.some((row) => !fieldsOf(row) && isAttached(row.node) && growFields(row))) return true
  const hasFields = (shape: Shape): boolean =>
    key.fields.every((paths) => {
      const accepts = (each: Shape): boolean => canBeField(each, key)
      const isSelf = ({steps, attribute}: IdentityPath): boolean => steps.length === 0 && !attribute
      return (
        (paths.some(isSelf) && accepts(shape)) ||
        routesTo(
          shape,
          paths.map((path) => ({path, accepts})),
        ).length > 0
      )
    })
  return (
    keys.scope.slice === root.slice &&
    growAlong(keys.scope, key.selector, hasFields, keys.rows.length > 0) !== undefined
  )
}
