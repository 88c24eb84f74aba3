import type {Leaf} from '../plan/shape.ts'
import {Wish} from '../plan/wish.ts'
import {reshape} from './expand.ts'
import type {Instance} from './instance.ts'

/** Heavier than a rule's wish for presence, lighter than its `choose`. */
const WEIGHT = 2.5

const childrenAt = (node: Instance, leaf: Leaf): Instance[] =>
  node.held().filter(({plan, series}) => plan.leaf === leaf && !series)

/** Whether a node is still part of its slice. */
export function isAttached(node: Instance): boolean {
  const lineage = node.lineage()
  return lineage.slice(0, lineage.indexOf(node.slice.root)).every((each) => !each.particulars?.detached)
}

/** Gives an element from `least` to `most` of a leaf, if its content model and its earlier wishes allow. */
function alter(node: Instance, leaf: Leaf, terms: {least?: number; most?: number}, without: Instance[] = []): boolean {
  const before = node.held()
  const positions = before.map(({position}) => position)
  const particulars = (node.particulars ??= {})
  const earlier = particulars.wishes ?? []
  const kept = earlier.filter((wish) => !wish.leaves.has(leaf) || (terms.least !== undefined && wish.most < Infinity))
  particulars.wishes = [...kept, new Wish([leaf], {...terms, weight: WEIGHT})]
  const unwanted = new Set(without)
  reshape(
    node,
    before.filter((child) => !unwanted.has(child)),
  )

  const after = node.held()
  const isMet = ({leaves, least, most, weight}: Wish): boolean => {
    const count = after.filter(({plan}) => leaves.has(plan.leaf!)).length
    return count <= most && (count >= least || weight < WEIGHT)
  }
  if (particulars.wishes.every(isMet)) {
    const stays = new Set(after)
    for (const child of before) if (!stays.has(child)) (child.particulars ??= {}).detached = true
    return true
  }
  particulars.wishes = earlier
  node.first = before[0]
  before.forEach((child, at) => Object.assign(child, {next: before[at + 1], position: positions[at]}))
  return false
}

/** Removes siblings that have one leaf, if their parent can do without them or has something to put in their place. */
function remove(siblings: Instance[]): boolean {
  const [parent, leaf] = [siblings[0].parent!, siblings[0].plan.leaf!]
  const hasAlternative = () =>
    parent.plan.shape.content!.leaves.some((each) => each !== leaf && each.origin === leaf.origin)
  if (!leaf.optional && !leaf.repeats && !hasAlternative()) return false
  return alter(parent, leaf, {most: childrenAt(parent, leaf).length - siblings.length}, siblings)
}

/** A count that a rule asks for stands, even where it cannot be valid. */
function isCounted({parent, plan}: Instance): boolean {
  return parent!.plan.wishes.some(({exact, leaves}) => exact && leaves.has(plan.leaf!))
}

/** Removes a node or, where it is required, the nearest ancestor below `top` that is not. */
export function drop(node: Instance, top: Instance): boolean {
  for (let each = node; each !== top && each !== node.slice.root && !isCounted(each); each = each.parent!) {
    if (remove([each])) return true
  }
  return false
}

/**
 * Removes many nodes, or the repetitions that they are in, making each parent's content again once and not once for
 * each. It leaves those that have no such siblings, or cannot all go, to `drop`. Returns whether it removed any.
 */
export function dropTogether(nodes: readonly Instance[]): boolean {
  const families = new Map<Instance, Map<Leaf, Set<Instance>>>()
  for (let node of nodes) {
    while (node !== node.slice.root && !node.plan.leaf!.optional && !node.plan.repeats) node = node.parent!
    if (node === node.slice.root || isCounted(node)) continue
    const family = families.get(node.parent!) ?? new Map<Leaf, Set<Instance>>()
    families.set(
      node.parent!,
      family.set(node.plan.leaf!, (family.get(node.plan.leaf!) ?? new Set<Instance>()).add(node)),
    )
  }
  const groups = [...families.values()].flatMap((family) => [...family.values()].map((siblings) => [...siblings]))
  return groups.filter((siblings) => siblings.length > 1 && siblings.every(isAttached) && remove(siblings)).length > 0
}

/**
 * Makes sure that there is a node at the end of a route, and returns it. With `another`, the last step that can repeat
 * gets a new element, whatever is there.
 */
export function grow(from: Instance, route: readonly Leaf[], another = false): Instance | undefined {
  const fresh = another ? route.findLastIndex(({repeats}) => repeats) : -1
  let node = from
  for (const [at, leaf] of route.entries()) {
    const count = childrenAt(node, leaf).length
    if ((count === 0 || at === fresh) && !alter(node, leaf, {least: count + 1})) return undefined
    // A series may have met the wish, and nothing in one can be changed.
    const child = childrenAt(node, leaf).at(at === fresh ? -1 : 0)
    if (!child) return undefined
    node = child
  }
  return node
}
