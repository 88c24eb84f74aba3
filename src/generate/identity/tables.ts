import {nameMatches} from '../../profile/path-pattern.ts'
import type {IdentityConstraint, IdentityPath} from '../../xsd/model.ts'
import type {Instance} from '../run/instance.ts'

/** IDs are a key of the whole document, and IDREFs a keyref to it. */
export const IDS: IdentityConstraint = {category: 'unique', name: {uri: '', local: 'xs:ID'}, selector: [], fields: [[]]}
export const IDREFS: IdentityConstraint = {...IDS, category: 'keyref', name: {uri: '', local: 'xs:IDREF'}, refer: IDS}

/** What one constraint selects in one slice, below one element that declares it. */
export interface Table {
  constraint: IdentityConstraint
  scope: Instance
  rows: Row[]
  /** Other slices may add rows: the scope is around this slice, or has a series in it. */
  open: boolean
  /** The first of the numbers that this slice has drawn for its rows, out of a count for the whole document. */
  serial: number
}

export interface Row {
  table: Table
  node: Instance
  /** The nodes that each field of the constraint finds. A valid row has at most one for each. */
  matches: Instance[][]
}

/** The fields of a row that has all of them. */
export function fieldsOf({matches}: Row): Instance[] | undefined {
  return matches.every((found) => found.length === 1) ? matches.map(([field]) => field) : undefined
}

export function isWithin(node: Instance, scope: Instance): boolean {
  let each: Instance | undefined = node
  while (each && each.plan.depth > scope.plan.depth) each = each.parent
  return each === scope
}

/** Finds what each constraint selects in a slice. The first two tables are those of the IDs and the IDREFs. */
export function survey(root: Instance): Table[] {
  const above = root.lineage().slice(1).reverse()
  const tableOf = (constraint: IdentityConstraint, scope: Instance): Table => {
    return {constraint, scope, rows: [], open: scope.slice !== root.slice, serial: 0}
  }
  const declaredOn = (node: Instance): Table[] =>
    node.plan.shape.declaration?.identityConstraints.map((constraint) => tableOf(constraint, node)) ?? []

  const [ids, idrefs] = [IDS, IDREFS].map((constraint) => tableOf(constraint, above[0] ?? root))
  const active = above.flatMap(declaredOn)
  const tables = [ids, idrefs, ...active]
  for (let node: Instance | undefined = root; node; node = node.following(root)) {
    const {shape, depth, nilled} = node.plan
    while (active.length > 0 && active.at(-1)!.scope.plan.depth >= depth) active.pop()
    if (node.series) {
      for (const table of [ids, idrefs, ...active]) table.open = true
      continue
    }
    if (shape.value?.role && !nilled && !node.particulars?.nil) {
      const table = shape.value.role === 'id' ? ids : idrefs
      table.rows.push({table, node, matches: [[node]]})
    }
    if (!shape.declaration) continue
    if (shape.declaration.identityConstraints.length > 0) {
      const own = declaredOn(node)
      active.push(...own)
      tables.push(...own)
    }
    for (const table of active) select(table, node)
  }
  return tables
}

function select(table: Table, node: Instance): void {
  const {selector, fields} = table.constraint
  if (!selector.some((path) => leadsFrom(table.scope, node, path))) return
  table.rows.push({
    table,
    node,
    matches: fields.map((paths) => [...new Set(paths.flatMap((path) => find(node, path)))]),
  })
}

function leadsFrom(scope: Instance, node: Instance, {descendant, steps}: IdentityPath): boolean {
  const distance = node.plan.depth - scope.plan.depth
  if (descendant ? distance < steps.length : distance !== steps.length) return false
  let each = node
  for (let at = steps.length - 1; at >= 0; at--, each = each.parent!) {
    if (!nameMatches(steps[at], each.plan.shape.name)) return false
  }
  return true
}

function find(node: Instance, {descendant, steps, attribute}: IdentityPath): Instance[] {
  const isElement = ({plan, series}: Instance): boolean => !plan.attribute && !series
  let found = descendant ? node.subtree().filter(isElement) : [node]
  for (const step of steps) {
    found = found
      .flatMap((each) => each.held())
      .filter((each) => isElement(each) && nameMatches(step, each.plan.shape.name))
  }
  if (!attribute) return found
  return found
    .flatMap((each) => each.held())
    .filter(({plan}) => plan.attribute && nameMatches(attribute, plan.shape.name))
}
