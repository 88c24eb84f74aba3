import {parsePathPattern} from '../../profile/path-pattern.ts'
import type {Rule} from '../../profile/profile.ts'
import type {NodePlan} from './node-plan.ts'
import type {Plan} from './plan.ts'
import {statesAt} from './rule-wishes.ts'
import {isAttribute, type Leaf, possibleLeaves} from './shape.ts'

/** The rules that may have made a document invalid at a path such as `/orders/order[2]/@id`, likeliest first. */
export function rulesAt(plan: Plan, path: string): Rule[] {
  if (!path.startsWith('/') || path === '/') return []
  let node = plan.document
  for (const {local, axis, position = 0} of parsePathPattern(path, () => '').steps) {
    const named = (leaf: Leaf) => leaf.shape.name.local === local && isAttribute(leaf) === (axis === 'attribute')
    const leaf = possibleLeaves(node.shape).find(named)
    if (!leaf) return []
    node = node.child(leaf, position)
  }
  // A validator reports a missing or surplus child at its parent, or at the sibling that comes in its place.
  const around = node.parent ? [node, node.parent] : [node]
  const suspects = [
    node.rule?.strategy === 'auto' ? undefined : node.rule,
    ...around.flatMap(breakingRules),
    // More rows than there are keys, or than there are values for a key.
    ...(plan.source.identity ? node.lineage().map(countingRule) : []),
    ...around.flatMap(shapingRules),
    ...childPlans(node).flatMap((child) => (child.attribute ? child.rule : [])),
  ]
  return [...new Set(suspects.filter((rule) => rule !== undefined))]
}

function childPlans(node: NodePlan): NodePlan[] {
  return possibleLeaves(node.shape).flatMap((leaf) =>
    [-1, ...node.state.positionsOf(leaf.shape.name, isAttribute(leaf))].map((position) => node.child(leaf, position)),
  )
}

function countingRule({parent, leaf}: NodePlan): Rule | undefined {
  return statesAt(parent!.state, leaf!)
    .flatMap(({matched}) => matched)
    .find(({occurs}) => occurs)
}

/** The rules that take a required child from a node, or repeat one that may not repeat. */
function breakingRules(node: NodePlan): (Rule | undefined)[] {
  const children = childPlans(node)
  const breaksBounds = (child: NodePlan): boolean => {
    const [least, most] = countingRule(child)?.occurs ?? [1, 1]
    return (least === 0 && !child.leaf!.optional) || (most > 1 && !child.leaf!.repeats)
  }
  return [
    ...children.filter(({omitted, leaf}) => omitted && !leaf!.optional).map(({rule}) => rule),
    ...children.filter(breaksBounds).map(countingRule),
  ]
}

/** The rules that leave out or count any child of a node, those on required children first. */
function shapingRules(node: NodePlan): (Rule | undefined)[] {
  const children = childPlans(node).sort((a, b) => Number(a.leaf!.optional) - Number(b.leaf!.optional))
  return [...children.filter(({omitted}) => omitted).map(({rule}) => rule), ...children.map(countingRule)]
}
