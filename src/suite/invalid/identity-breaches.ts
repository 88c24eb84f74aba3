import {routesTo} from '../../generate/identity/routes.ts'
import {fieldsOf, IDREFS, IDS, survey} from '../../generate/identity/tables.ts'
import type {Leaf, Shape} from '../../generate/plan/shape.ts'
import type {Instance} from '../../generate/run/instance.ts'
import {distinctValues} from '../../values/distinct.ts'
import {valueKey} from '../../xsd/datatypes/check.ts'
import type {IdentityConstraint, IdentityPath} from '../../xsd/model.ts'
import type {Site} from '../coverage/goal.ts'
import type {Breach} from './breach.ts'
import {routeTo} from './structure-breaches.ts'

type Detours = NonNullable<Breach['detours']>

const pathOf = (route: readonly Leaf[]): string =>
  route.map(({shape}) => `/${shape.kind === 'attribute' ? '@' : ''}${shape.name.local}`).join('')

/** Routes to two rows, given the routes to one each: a step that repeats, or else another place. */
function twoOf(routes: Leaf[][], from: number): Detours | undefined {
  for (const route of routes) {
    const twice = route.findLastIndex(({repeats}) => repeats)
    if (twice >= from) return [{route, twice}]
  }
  return routes.length > 1 ? routes.slice(0, 2).map((route) => ({route})) : undefined
}

/** The complete rows of a constraint, in the first table that has any. */
function rowsOf(node: Instance, constraint: IdentityConstraint): Instance[][] {
  const tables = survey(node.slice.root).filter((table) => table.constraint === constraint)
  const rows = tables.map((table) => table.rows.flatMap((row) => (fieldsOf(row) ? [fieldsOf(row)!] : [])))
  return rows.reduce((most, each) => (each.length > most.length ? each : most), [])
}

const duplicate = (constraint: IdentityConstraint) => (node: Instance) => {
  const [first, second] = rowsOf(node, constraint).slice(-2)
  if (!second) return undefined
  // What referred to the second row must not be left dangling.
  const references = survey(node.slice.root).filter((table) => table.constraint.refer === constraint)
  const pointsAtSecond = (fields: Instance[]) => fields.every(({outcome}, at) => outcome === second[at].outcome)
  const rows = references.flatMap((table) => table.rows.map((row) => fieldsOf(row) ?? [])).filter(pointsAtSecond)
  for (const fields of [...rows, second]) fields.forEach((field, at) => (field.outcome = first[at].outcome))
  return second[0].path
}

/** Gives a reference a value that its type allows and that no field of the document has. */
const dangle = (constraint: IdentityConstraint) => (node: Instance) => {
  const field =
    constraint === IDREFS
      ? node
      : rowsOf(node, constraint)
          .at(0)
          ?.find(({plan}) => !plan.shape.value!.fixed)
  if (!field) return undefined
  const {values, resolvePrefix} = field.plan.plan.source
  const keyOf = ({value}: Shape, text: string): string => valueKey(value!.type!, text, resolvePrefix)
  const keys = survey(node.slice.root).filter((table) => table.constraint === constraint.refer)
  const fields = keys.flatMap(({rows}) => rows.flatMap(({matches}) => matches.flat()))
  const taken = new Set(fields.map(({plan, outcome}) => keyOf(plan.shape, String(outcome))))
  const {size, at} = distinctValues(field.plan.shape.value!.type!, values)
  for (let index = 0; index < Math.min(size, taken.size + 1); index++) {
    if (taken.has(keyOf(field.plan.shape, at(index)))) continue
    field.outcome = at(index)
    return field.path
  }
  return undefined
}

/** A duplicate for each key and unique constraint of the element at `site`, and a dangling reference for each keyref. */
export function* constraintBreaches(site: Site): Generator<Breach> {
  const {shape} = site.plan
  const route = routeTo(site)
  const ways = (from: Shape, paths: IdentityPath[]): Leaf[][] => {
    const self = paths.some(({steps, attribute}) => steps.length === 0 && !attribute)
    return self
      ? [[]]
      : routesTo(
          from,
          paths.map((path) => ({path, accepts: () => true})),
        )
  }
  for (const constraint of shape.declaration?.identityConstraints ?? []) {
    const {category, name, selector, fields, place} = constraint
    const routes = ways(shape, selector).map((way) => [...route, ...way])
    const rows = category === 'keyref' ? routes.slice(0, 1).map((each) => ({route: each})) : twoOf(routes, route.length)
    if (!rows?.length) continue
    const detours = rows.flatMap((row) => [
      row,
      ...fields.map((paths) => ({
        ...row,
        route: [...row.route, ...(ways(row.route.at(-1)!.shape, paths).at(0) ?? [])],
      })),
    ])
    const common = {constraint: category, path: pathOf(rows[0].route), place, route, detours}
    yield category === 'keyref'
      ? {
          ...common,
          kind: 'dangling',
          description: `Nothing has the value that ${name.local} refers to.`,
          commit: dangle(constraint),
        }
      : {
          ...common,
          kind: 'duplicate',
          description: `Two nodes have the same value for ${name.local}.`,
          commit: duplicate(constraint),
        }
  }
}

/** One duplicate ID for the document, and a dangling reference for each of some sites with an IDREF. */
export function* idBreaches(sites: Site[]): Generator<Breach> {
  const withRole = (role: string): Site[] =>
    sites.filter(({plan}) => plan.shape.value?.role === role && !plan.shape.value.fixed)
  const ids = withRole('id')
  const detours = twoOf(ids.map(routeTo), 0)
  if (detours) {
    const [{route}] = detours
    const description = 'Two nodes have the same ID.'
    yield {
      kind: 'duplicate',
      constraint: 'ID',
      path: pathOf(route),
      place: route.at(-1)!.shape.place,
      description,
      route,
      detours,
      commit: duplicate(IDS),
    }
  }
  for (const site of withRole('idref')) {
    const {path, shape} = site.plan
    const description = 'No node has the ID that it refers to.'
    yield {
      kind: 'dangling',
      constraint: 'IDREF',
      path,
      place: shape.place,
      description,
      route: routeTo(site),
      commit: dangle(IDREFS),
    }
  }
}
