import {nameMatches, type PathPattern, parsePathPattern, type Step, stepMatches} from '../../profile/path-pattern.ts'
import type {Plan} from '../plan/plan.ts'
import type {Instance} from './instance.ts'
import {attributesOf, elementsOf, textOf} from './node-view.ts'

/** A script may build a new path for each call. */
const KEPT_PATHS = 1000
const parsed = new WeakMap<Plan, Map<string, PathPattern>>()

/**
 * The value at a path, as seen from a field. Where several nodes fit, those around the field come first: in the
 * third order, `/orders/order/@id` is the id of the third order.
 */
export function follow(field: Instance, path: string): string | undefined {
  const {absolute, steps} = patternOf(field.plan.plan, path)
  if (steps[0]?.axis === 'parent' || steps.length === 0) return search(field, steps, 0, field)
  const lineage = field.lineage()
  // A relative path may also start at the field's parent or, as a script's `path` does, at the document.
  const starts = absolute ? (steps[0].anyDepth ? lineage : lineage.slice(-1)) : [field, lineage[1], lineage.at(-1)!]
  for (const start of starts) {
    const found = search(start, steps, 0, field)
    if (found !== undefined) return found
  }
  return undefined
}

function patternOf(plan: Plan, path: string): PathPattern {
  let known = parsed.get(plan)
  if (!known || known.size > KEPT_PATHS) parsed.set(plan, (known = new Map<string, PathPattern>()))
  let pattern = known.get(path)
  if (!pattern) {
    // `books/0/title` is how a script's `path` spells `books[1]/title`.
    const spelled = path.replace(/\/(\d+)(?=\/|$)/g, (_, index: string) => `[${Number(index) + 1}]`)
    known.set(path, (pattern = parsePathPattern(spelled, plan.source.resolvePrefix)))
  }
  return pattern
}

function search(node: Instance, steps: Step[], at: number, field: Instance): string | undefined {
  if (at === steps.length) return textOf(node)
  const step = steps[at]
  if (step.axis === 'parent') return node.parent && search(node.parent, steps, at + 1, field)
  if (step.axis === 'attribute' && !step.anyDepth) {
    for (let each = node.first; each?.plan.attribute; each = each.next) {
      if (nameMatches(step, each.plan.shape.name)) return search(each, steps, at + 1, field)
    }
    return undefined
  }
  for (const candidate of candidates(node, step, field)) {
    const found = step.anyDepth && candidate === field ? undefined : search(candidate, steps, at + 1, field)
    if (found !== undefined) return found
  }
  if (!step.anyDepth) return undefined
  for (const child of elementsOf(node)) {
    const found = child.first && search(child, steps, at, field)
    if (found !== undefined) return found
  }
  return undefined
}

function* candidates(node: Instance, step: Step, field: Instance): Generator<Instance, void> {
  const fits = ({plan}: Instance): boolean => stepMatches(step, plan.shape.name, plan.attribute)
  if (step.axis === 'attribute') return yield* attributesOf(node).filter(fits)
  let around: Instance | undefined = field
  while (around && around.parent !== node) around = around.parent
  // What the field's own order lacks is missing: it must not be taken from another order.
  if (around && fits(around) && (step.position ?? around.position) === around.position) return void (yield around)
  let position = 0
  for (const child of elementsOf(node, (name) => nameMatches(step, name))) {
    if (step.position === undefined) yield child
    else if (step.position === position++) return void (yield child)
  }
}
