import {isWithin, survey} from '../../generate/identity/tables.ts'
import {NodePlan} from '../../generate/plan/node-plan.ts'
import {isAttribute, type Leaf, type Particle, type Shape} from '../../generate/plan/shape.ts'
import {Wish} from '../../generate/plan/wish.ts'
import {Instance} from '../../generate/run/instance.ts'
import {type Site, sitesTo, type Slot} from '../coverage/goal.ts'
import type {Breach} from './breach.ts'

/** One more than this is too large for a small document. */
const LARGEST_EXCEEDED = 1000
/** How many branches a description names. */
const NAMED = 8

export function routeTo(site: Site): Leaf[] {
  return sitesTo(site).map(({plan}) => plan.leaf!)
}

function relink(parent: Instance, children: Instance[]): void {
  parent.first = children[0]
  children.forEach((child, at) => (child.next = children[at + 1]))
}

/** Too few and too many of one slot of the element at `site`. */
export function* countBreaches(site: Site, {leaves, min, max, component}: Slot): Generator<Breach> {
  const leaf = leaves
    .filter(({shape}) => shape.cost < Infinity)
    .sort((a, b) => a.shape.cost - b.shape.cost)
    .at(0)
  if (!leaf) return
  const {step, path} = site.plan.child(leaf, -1)
  const common = {path, place: component.place, route: routeTo(site)}
  if (min > 0) {
    yield {
      ...common,
      kind: 'missing',
      constraint: isAttribute(leaf) ? 'required' : 'minOccurs',
      description:
        min === 1 ? `The required ${step} is missing.` : `${step} occurs ${min - 1} times, and must occur ${min}.`,
      wishes: [new Wish(leaves, {most: min})],
      commit(node) {
        const last = node.held().findLast(({plan}) => leaves.includes(plan.leaf!))
        if (last)
          relink(
            node,
            node.held().filter((child) => child !== last),
          )
        return last?.path
      },
    }
  }
  if (isAttribute(leaf) || max > LARGEST_EXCEEDED) return
  const description = `${step} occurs ${max + 1} times, and may occur ${max}.`
  const tooMany = {...common, kind: 'too-many', constraint: 'maxOccurs', description} as const
  // The generator goes past a bound only where one particle sets it. Elsewhere the last is copied.
  if (leaf.grouped)
    yield {...tooMany, wishes: [new Wish([leaf], {least: max, weight: 4})], commit: (node) => repeatLast(node, leaf)}
  else yield {...tooMany, wishes: [new Wish([leaf], {least: max + 1, most: max + 1, exact: true, weight: 4})]}
}

/** Copies the last child of a leaf. */
function repeatLast(parent: Instance, leaf: Leaf): string | undefined {
  const last = parent.held().findLast(({plan}) => plan.leaf === leaf)
  // No identity constraint would look after its values, and validators stop checking at the surplus element.
  if (!last || survey(parent.slice.root).some(({rows}) => rows.some(({node}) => isWithin(node, last)))) return undefined
  const copyOf = (node: Instance, above: Instance, position: number): Instance => {
    const copy = new Instance(node.plan, above, position, node.slice, node.budget)
    copy.outcome = node.outcome
    relink(
      copy,
      node.held().map((child) => copyOf(child, copy, child.position)),
    )
    return copy
  }
  last.next = Object.assign(copyOf(last, parent, last.position + 1), {next: last.next})
  return last.next.path
}

/** What can be wrong with the content of the element at `site` as a whole. */
export function* contentBreaches(site: Site): Generator<Breach> {
  const {path, shape} = site.plan
  const {type, content} = shape
  if (type?.kind !== 'complex') return
  const common = {path, place: type.place ?? shape.place, route: routeTo(site)}
  const elements = content!.leaves.filter((leaf) => !isAttribute(leaf))

  for (const choice of content!.elements ? requiredChoices(content!.elements) : []) {
    const leaves = leavesOf(choice)
    yield {
      ...common,
      place: choice.origin?.place,
      kind: 'missing',
      constraint: 'choice',
      description: `None of ${[...new Set(leaves.map(({shape}) => shape.name.local))].slice(0, NAMED).join(', ')} is there, and one must be.`,
      commit(node) {
        relink(
          node,
          node.held().filter(({plan}) => !leaves.includes(plan.leaf!)),
        )
        return node.path
      },
    }
  }
  const pair = content!.elements && neighboursIn(content!.elements)
  if (pair) {
    yield {
      ...common,
      kind: 'order',
      constraint: 'sequence',
      description: `${pair[1].shape.name.local} comes before ${pair[0].shape.name.local}.`,
      wishes: pair.map((leaf) => new Wish([leaf], {least: 1, weight: 4})),
      commit(node) {
        const children = node.held()
        const at = children.findIndex(({plan, next}) => plan.leaf === pair[0] && next?.plan.leaf === pair[1])
        if (at >= 0) relink(node, children.toSpliced(at, 2, children[at + 1], children[at]))
        return at >= 0 ? children[at + 1].path : undefined
      },
    }
  }
  if (content!.elements && !elements.some(({origin}) => origin?.term.kind === 'wildcard')) {
    const name = {uri: elements[0]?.shape.name.uri ?? '', local: 'unexpectedElement'}
    const description = 'It holds an element that its type does not declare.'
    yield {
      ...common,
      kind: 'unknown',
      constraint: 'element',
      description,
      commit: (node) => intrude(node, 'element', name),
    }
  }
  if (!type.attributeWildcard) {
    const description = 'It has an attribute that its type does not declare.'
    const name = {uri: '', local: 'unexpectedAttribute'}
    yield {
      ...common,
      kind: 'unknown',
      constraint: 'attribute',
      description,
      commit: (node) => intrude(node, 'attribute', name),
    }
  }
}

/** The choices that every element of a type must make, and that no branch leaves empty. */
function requiredChoices(particle: Particle): Particle[] {
  const {term, min} = particle
  if (term.kind === 'leaf' || term.alternatives || min === 0 || term.cost === 0) return []
  return term.kind === 'choice' && term.particles.length > 1 ? [particle] : term.particles.flatMap(requiredChoices)
}

function leavesOf({term}: Particle): Leaf[] {
  return term.kind === 'leaf' ? [term] : term.particles.flatMap(leavesOf)
}

/** Two elements that follow one another in a sequence that does not repeat, required ones if there are such. */
function neighboursIn({term, max, origin}: Particle): [Leaf, Leaf] | undefined {
  if (term.kind === 'leaf' || max > 1 || origin?.term.kind === 'all') return undefined
  const leaves = term.particles.map(({term: inner, filler}) => {
    const usual = inner.kind !== 'leaf' && inner.alternatives ? inner.usual.at(0)?.term : inner
    return usual?.kind === 'leaf' && !filler && usual.shape.cost < Infinity ? usual : undefined
  })
  const pairs =
    term.kind === 'choice'
      ? []
      : leaves.flatMap((first, at): [Leaf, Leaf][] => {
          const second = leaves[at + 1]
          return first && second && first.nameSlot !== second.nameSlot ? [[first, second]] : []
        })
  return (
    pairs.find((pair) => pair.every(({optional}) => !optional)) ??
    pairs[0] ??
    term.particles.map(neighboursIn).find(Boolean)
  )
}

function intrude(parent: Instance, kind: 'element' | 'attribute', name: Shape['name']): string {
  const shape: Shape = {kind, name, cost: 1, nillable: false, unreachable: true}
  const plan = new NodePlan(parent.plan.plan, shape, parent.plan.plan.start, parent.plan)
  const intruder = new Instance(plan, parent, 0, parent.slice, parent.budget)
  intruder.outcome = 'text'
  relink(parent, kind === 'attribute' ? [intruder, ...parent.held()] : [...parent.held(), intruder])
  return intruder.path
}
