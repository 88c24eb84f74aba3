import type {PlanEngine} from '../../generate/plan-engine.ts'
import type {Plan} from '../../generate/plan/plan.ts'
import {isAttribute, isContainer, possibleLeaves} from '../../generate/plan/shape.ts'

/** For each path that rules match, their positions in the profile, the winner first. */
export function matchesOf({plans}: PlanEngine, paths: string[]): Record<string, number[]> {
  const rulesAt = (path: string) => [...new Set(plans.flatMap((plan) => rulesFor(plan, path)))]
  const entries = paths.map((path) => [path, rulesAt(path)] as const)
  return Object.fromEntries(entries.filter(([, rules]) => rules.length > 0))
}

function rulesFor({source, start}: Plan, path: string): number[] {
  let shapes = [source.document]
  let state = start
  for (const step of path.split('/').slice(1)) {
    if (state.ahead.length === 0) return []
    const leaves = shapes
      .flatMap(possibleLeaves)
      .filter((leaf) => `${isAttribute(leaf) ? '@' : ''}${leaf.shape.name.local}` === step)
    if (leaves.length === 0) return []
    shapes = [...new Set(leaves.map(({shape}) => shape))]
    state = state.child(shapes[0].name, isAttribute(leaves[0]))
  }
  const container = shapes.every(isContainer)
  return state.matched.flatMap(({index, binding, occurs, choose}) =>
    index !== undefined && (!container || !binding || binding.containers || occurs || choose) ? index : [],
  )
}
