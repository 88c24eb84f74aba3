import {nameMatches} from '../../profile/path-pattern.ts'
import type {IdentityConstraint, IdentityPath} from '../../xsd/model.ts'
import type {Instance} from '../run/instance.ts'
import {advance, type Tally} from '../run/tally.ts'
import {gather} from './gather.ts'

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
  /** For references: the keys that they see. Of several inner scopes it is the last, since Xerces remembers no other. */
  target?: Table
  /** For references whose scope is around this slice: their table in the slice that holds the scope. */
  outer?: Table
}

export interface Row {
  table: Table
  node: Instance
  /** The nodes that each field of the constraint finds. A valid row has at most one for each. */
  matches: Instance[][]
  /** Only Xerces selects it: there, `.//a` also finds the scope itself if that is an `a`. */
  doubtful?: boolean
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
export function survey(root: Instance, withDoubtful = false): Table[] {
  const above = root.lineage().slice(1).reverse()
  const tableOf = (constraint: IdentityConstraint, scope: Instance): Table => {
    const open = scope.slice !== root.slice
    const isOuter = (table: Table): boolean => table.constraint === constraint && table.scope === scope
    const outer = open && constraint.refer ? scope.slice.identities?.tables.find(isOuter) : undefined
    return {constraint, scope, rows: [], open, serial: 0, target: undefined, outer}
  }
  const declaredOn = (node: Instance): Table[] =>
    node.plan.shape.declaration?.identityConstraints.map((constraint) => tableOf(constraint, node)) ?? []

  const [ids, idrefs] = [IDS, IDREFS].map((constraint) => tableOf(constraint, above[0] ?? root))
  const active = gather(above, declaredOn)
  const tables = [ids, idrefs, ...active]
  linkTargets(tables, tables)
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
      linkTargets(active, own)
    }
    for (const table of active) select(table, node, withDoubtful)
  }
  return tables
}

/** Gives each open table its serial, out of a tally. */
export function numberTables(tables: readonly Table[], tally: Tally): void {
  for (const table of tables) {
    const {open, constraint, scope, rows} = table
    if (open && !constraint.refer)
      table.serial = advance(tally, scope.plan.plan.counters.placeOf(constraint), rows.length)
  }
}

/** A key in the references' own scope beats those of inner scopes. */
function linkTargets(references: readonly Table[], keys: readonly Table[]): void {
  for (const table of references) {
    if (!table.constraint.refer || table.target?.scope === table.scope) continue
    const visible = keys.filter(
      (each) => each.constraint === table.constraint.refer && isWithin(each.scope, table.scope),
    )
    table.target = visible.find(({scope}) => scope === table.scope) ?? visible.at(-1) ?? table.target
  }
}

function select(table: Table, node: Instance, withDoubtful: boolean): void {
  const {selector, fields} = table.constraint
  const distance = node.plan.depth - table.scope.plan.depth
  const doubtful = !selector.some((path) => leadsTo(node, distance, path))
  if (doubtful && !(withDoubtful && selector.some((path) => path.descendant && leadsTo(node, distance + 1, path))))
    return
  const matches = fields.map((paths) => [...new Set(gather(paths, (path) => find(node, path)))])
  table.rows.push({table, node, matches, doubtful})
}

/** Whether a path leads to a node from `distance` levels above it. */
function leadsTo(node: Instance, distance: number, {descendant, steps}: IdentityPath): boolean {
  if (descendant ? distance < steps.length : distance !== steps.length) return false
  let each = node
  for (let at = steps.length - 1; at >= 0; at--, each = each.parent!) {
    if (!nameMatches(steps[at], each.plan.shape.name)) return false
  }
  return true
}

/** The nodes at the end of a field's path. */
export function find(node: Instance, {descendant, steps, attribute}: IdentityPath): Instance[] {
  const isElement = ({plan, series}: Instance): boolean => !plan.attribute && !series
  let found = descendant ? node.subtree().filter(isElement) : [node]
  for (const step of steps) {
    found = gather(found, (each) => each.held()).filter(
      (each) => isElement(each) && nameMatches(step, each.plan.shape.name),
    )
  }
  if (!attribute) return found
  return gather(found, (each) => each.held()).filter(
    ({plan}) => plan.attribute && nameMatches(attribute, plan.shape.name),
  )
}
