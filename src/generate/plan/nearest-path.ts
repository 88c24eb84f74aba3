import {distance} from 'fastest-levenshtein'
import type {BoundRule} from '../../strategy/bound-rule.ts'
import type {Plan} from './plan.ts'
import {type Content, isAttribute, possibleLeaves, type Shape} from './shape.ts'

/** Leaving out a step, or getting one quite wrong, against a slip of one letter at about 0.1. */
const SKIPPED_STEP = 0.6
const WRONG_KIND = 0.3
/** Keeps a path that is free to skip steps from growing longer than it must. */
const FREE_STEP = 0.001

interface Way {
  shape: Shape
  path: string
  /** How many of the rule's steps are used up. */
  at: number
  cost: number
}

/** The real path that is fewest edits away from a rule's, where an edit changes, adds or drops a step. */
export function nearestPath(plan: Plan, rule: BoundRule): string | undefined {
  const {steps} = plan.start.ahead.find(({pattern}) => pattern.rule === rule)!.pattern
  let best: Way | undefined
  const lowest = steps.map(() => new Map<Content, number>())
  const queue: Way[] = []
  function offer(way: Way): void {
    if (way.cost >= (best?.cost ?? Infinity)) return
    if (way.at === steps.length) return void (way.path === '' || (best = way))
    const {content} = way.shape
    if (!content || way.cost >= (lowest[way.at].get(content) ?? Infinity)) return
    lowest[way.at].set(content, way.cost)
    queue.push(way)
  }

  offer({shape: plan.source.document, path: '', at: 0, cost: 0})
  for (const way of queue) {
    const {local, axis, anyDepth} = steps[way.at]
    if (way.at < steps.length - 1) offer({...way, at: way.at + 1, cost: way.cost + SKIPPED_STEP})
    for (const leaf of possibleLeaves(way.shape)) {
      const {shape} = leaf
      const [wanted, name] = [(local ?? shape.name.local).toLowerCase(), shape.name.local.toLowerCase()]
      const slip = distance(wanted, name) / Math.max(wanted.length, name.length)
      const kind = isAttribute(leaf) === (axis === 'attribute') ? 0 : WRONG_KIND
      const path = `${way.path}/${isAttribute(leaf) ? '@' : ''}${shape.name.local}`
      offer({shape, path, at: way.at + 1, cost: way.cost + 2 * slip + kind})
      offer({shape, path, at: way.at, cost: way.cost + (anyDepth ? FREE_STEP : SKIPPED_STEP)})
    }
  }
  return best?.path
}
