import {nameMatches} from '../../profile/path-pattern.ts'
import type {IdentityPath} from '../../xsd/model.ts'
import {isAttribute, type Leaf, possibleLeaves, type Shape} from '../plan/shape.ts'

/** What a route should lead to: a node at the end of a path that passes a test. */
export interface Goal {
  path: IdentityPath
  accepts(shape: Shape): boolean
}

/** Any element, and any attribute, at any depth. */
export const ANYWHERE: IdentityPath[] = [
  {descendant: true, steps: [], attribute: {}},
  {descendant: true, steps: [{}]},
]

const ROUTES = 6

/** The shortest few ways down from a shape to a goal. Those through wildcards and derived types come last. */
export function routesTo(from: Shape, goals: Goal[]): Leaf[][] {
  const detours = (route: Leaf[]): number => route.filter(({filler}) => filler).length
  return goals
    .flatMap((goal) => [...search(from, goal, false), ...search(from, goal, true).filter(detours)])
    .sort((a, b) => detours(a) - detours(b) || a.length - b.length)
    .slice(0, ROUTES)
}

function search(from: Shape, goal: Goal, fillers: boolean): Leaf[][] {
  const {descendant, steps, attribute} = goal.path
  const routes: Leaf[][] = []
  const seen = [...steps, attribute].map(() => new Set<unknown>())
  const queue = [{shape: from, at: 0, route: [] as Leaf[]}]
  for (const {shape, at, route} of queue) {
    if (routes.length >= ROUTES) break
    for (const leaf of possibleLeaves(shape)) {
      if (leaf.filler && !fillers) continue
      const {name, content} = leaf.shape
      const arrive = (): unknown => goal.accepts(leaf.shape) && routes.push([...route, leaf])
      const descend = (to: number): void => {
        if (content && !seen[to].has(content)) queue.push({shape: leaf.shape, at: to, route: [...route, leaf]})
        seen[to].add(content)
      }
      if (isAttribute(leaf)) {
        if (at === steps.length && attribute && nameMatches(attribute, name)) arrive()
        continue
      }
      if (at < steps.length && nameMatches(steps[at], name)) {
        if (at + 1 === steps.length && !attribute) arrive()
        else descend(at + 1)
      }
      if (at === 0 && descendant) descend(0)
    }
  }
  return routes
}
