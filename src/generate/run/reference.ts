import {nameMatches, type PathPattern, parsePathPattern, type Step, stepMatches} from '../../profile/path-pattern.ts'
import type {Plan} from '../plan/plan.ts'
import {withPositions} from '../plan/read-names.ts'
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

export function patternOf(plan: Plan, path: string): PathPattern {
  let known = parsed.get(plan)
  if (!known || known.size > KEPT_PATHS) parsed.set(plan, (known = new Map<string, PathPattern>()))
  let pattern = known.get(path)
  if (!pattern) known.set(path, (pattern = parsePathPattern(withPositions(path), plan.source.resolvePrefix)))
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
  if (!step.anyDepth) return searchChildren(node, steps, at, field)
  return searchChildren(node, steps, at, field) ?? searchBelow(node, steps, at, field)
}

/** Takes one step from a node, and the rest from there. */
function searchChildren(node: Instance, steps: Step[], at: number, field: Instance): string | undefined {
  const step = steps[at]
  const fits = ({plan}: Instance): boolean => stepMatches(step, plan.shape.name, plan.attribute)
  const among = (candidates: Iterable<Instance>): string | undefined => {
    for (const candidate of candidates) {
      const found = step.anyDepth && candidate === field ? undefined : search(candidate, steps, at + 1, field)
      if (found !== undefined) return found
    }
    return undefined
  }
  if (step.axis === 'attribute') return among(attributesOf(node).filter(fits))
  const around = childAround(node, field)
  // What the field's own order lacks is missing: it must not be taken from another order.
  if (around && fits(around) && (step.position ?? around.position) === around.position) return among([around])
  const scan = (): string | undefined => among(childrenAt(node, step))
  const shared = around !== field && around?.plan.repeats && steps.slice(at).every(({axis}) => axis !== 'parent')
  return shared ? remembered(amongChildren, node, step, scan) : scan()
}

/** Takes a `//` step from each element below a node, in document order. */
function searchBelow(top: Instance, steps: Step[], at: number, field: Instance): string | undefined {
  const around = childAround(top, field)
  function scan(): string | undefined {
    const walks = [elementsOf(top)]
    while (walks.length > 0) {
      const next = walks.at(-1)!.next()
      if (next.done) walks.pop()
      // `follow` has come up through the nodes around the field.
      if (next.done || !next.value.first || (at === 0 && next.value === around)) continue
      const found = searchChildren(next.value, steps, at, field)
      if (found !== undefined) return found
      walks.push(elementsOf(next.value))
    }
    return undefined
  }
  return around?.slice === top.slice || !around ? scan() : remembered(belowChildren, top, steps[at], scan)
}

function childAround(node: Instance, field: Instance): Instance | undefined {
  let around: Instance | undefined = field
  while (around && around.plan.depth > node.plan.depth + 1) around = around.parent
  return around?.parent === node ? around : undefined
}

function* childrenAt(node: Instance, step: Step): Generator<Instance> {
  let position = 0
  for (const child of elementsOf(node, (name) => nameMatches(step, name))) {
    if (step.position === undefined || step.position === position) yield child
    if (step.position === position++) return
  }
}

type Memory = WeakMap<Instance, Map<Step, string | undefined>>
const amongChildren: Memory = new WeakMap()
const belowChildren: Memory = new WeakMap()

/** Each of a million orders may ask the same of the element around them all. */
function remembered(memory: Memory, node: Instance, step: Step, scan: () => string | undefined): string | undefined {
  let known = memory.get(node)
  if (!known) memory.set(node, (known = new Map<Step, string | undefined>()))
  if (known.size > KEPT_PATHS) known.clear()
  if (!known.has(step)) known.set(step, scan())
  return known.get(step)
}
