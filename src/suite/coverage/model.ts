import type {NodePlan} from '../../generate/plan/node-plan.ts'
import {occurrenceOf} from '../../generate/plan/occurrence.ts'
import type {Plan} from '../../generate/plan/plan.ts'
import {type Content, isAttribute, type Leaf, leastCost, type Particle, type Shape} from '../../generate/plan/shape.ts'
import {conflictIn} from '../../generate/schema/costs.ts'
import type {AttributeUse, ElementDeclaration, Type} from '../../xsd/model.ts'
import {type Goal, type GoalKind, isOnValue, type Site, type Slot} from './goal.ts'
import {CODE_LIST, enumerationOf, ValueGoals} from './value-goals.ts'

/** A `maxOccurs` up to this is met exactly. A larger or unbounded one counts as met by `MANY` occurrences. */
const EXACT_UP_TO = 100
const MANY = 5

/** A map with two keys. */
class Grid<A, B, V> {
  readonly #rows = new Map<A, Map<B, V>>()

  get(a: A, b: B): V | undefined {
    return this.#rows.get(a)?.get(b)
  }

  ensure(a: A, b: B, make: () => V): V {
    if (!this.#rows.has(a)) this.#rows.set(a, new Map())
    const row = this.#rows.get(a)!
    if (!row.has(b)) row.set(b, make())
    return row.get(b)!
  }
}

/** Everything that the root of a schema can reach, as goals on its components. Each component counts once. */
export class CoverageModel {
  readonly document: Site
  readonly goals: Goal[]
  /** Breadth first, without the document. */
  readonly sites: Site[] = []
  readonly slots = new Map<Content | undefined, Slot[]>()
  readonly values = new Map<Shape, ValueGoals>()
  readonly nils = new Map<ElementDeclaration | undefined, Goal>()
  /** The goal that a leaf meets by being the one of several that fills its slot. */
  readonly alternatives = new Map<Leaf, Goal>()
  readonly #shapes = new Grid<ElementDeclaration | AttributeUse | undefined, Type | undefined, Shape>()
  readonly #shared = new Grid<unknown, unknown, Goal>()
  readonly #codeLists = new Map<unknown, ValueGoals>()

  constructor(plan: Plan) {
    this.document = {plan: plan.document, children: [], goals: [], home: true}
    // What a rule omits is visited last, so that a type has its home elsewhere if it can.
    const queues: Site[][] = [[this.document], []]
    for (const [round, queue] of queues.entries()) {
      for (const site of queue) {
        const {content, cost} = site.plan.shape
        if (!content || cost === Infinity || this.slots.has(content)) continue
        site.home = true
        this.#survey(site, content)
        for (const child of site.children) queues[round || Number(child.plan.omitted)].push(child)
      }
    }
    this.goals = this.sites.flatMap(({goals}) => goals)
  }

  shapeOf(component: ElementDeclaration | AttributeUse | undefined, type: Type | undefined): Shape | undefined {
    return this.#shapes.get(component, type)
  }

  #survey(parent: Site, content: Content): void {
    const components = new Map<Slot['component'], Leaf[]>()
    for (const leaf of content.leaves) {
      const component = leaf.shape.use ?? leaf.origin!
      const {xsiType, type} = leaf.shape
      // Not goals: what a wildcard lets in, and the simple types that could stand in for a wider one.
      if (leaf.origin?.term.kind === 'wildcard' || (xsiType && type!.kind === 'simple')) continue
      if (parent.plan.shape.alwaysNil && !isAttribute(leaf)) continue
      components.set(component, [...(components.get(component) ?? []), leaf])
    }
    const {branches, usable} = contextsIn(content)
    const slots = [...components].map(([component, leaves]) => {
      const sites = leaves.map((leaf) => this.#site(parent, parent.plan.child(leaf, -1)))
      const reasons = leaves.map((leaf) => whyUnusable(leaf, usable))
      sites.forEach((site, at) => this.#describe(site, leaves.length > 1, reasons[at]))
      const first = Math.max(0, reasons.indexOf(undefined))
      return this.#slot(component, leaves, sites[first], {branch: branches.has(leaves[0]), reason: reasons[first]})
    })
    this.slots.set(content, slots)
  }

  #site(parent: Site, plan: NodePlan): Site {
    const site = {plan, parent, children: [], goals: [], home: false}
    parent.children.push(site)
    this.sites.push(site)
    return site
  }

  /** The goal for two keys. The first site to ask gets it. */
  #goal(keys: [unknown, unknown], site: Site, kind: GoalKind, text: string, reason?: string): Goal {
    return this.#shared.ensure(...keys, () => {
      const {leaf, shape} = site.plan
      const goal = {kind, text, site, reason, place: leaf!.origin?.place ?? shape.use?.place ?? shape.place}
      site.goals.splice(site.goals.findLastIndex((each) => !isOnValue(each)) + 1, 0, goal)
      return goal
    })
  }

  #slot(component: Slot['component'], leaves: Leaf[], site: Site, how: {branch: boolean; reason?: string}): Slot {
    const [min, max] = occurrenceOf(site.parent!.plan.shape.content!, new Set(leaves))
    const top = max <= EXACT_UP_TO ? max : Math.max(MANY, min + 1)
    const goal = (kind: GoalKind, text: string) => this.#goal([component, text], site, kind, text, how.reason)
    const slot: Slot = {component, leaves, min, max, top}
    slot.present = how.branch ? goal('branch', 'is chosen') : goal('present', 'is present')
    if (how.reason) return slot
    if (min === 0) slot.absent = goal('absent', 'is absent')
    if (min > 0 && max > min) slot.least = goal('least', min === 1 ? 'occurs once' : `occurs ${min} times`)
    if (max > 1 && max > min) slot.most = goal('most', `occurs ${top} times${top < max ? ' or more' : ''}`)
    return slot
  }

  /** Adds the goals that belong to a leaf's own shape. */
  #describe(site: Site, oneOfSeveral: boolean, reason: string | undefined): void {
    const {shape, leaf} = site.plan
    const {declaration, use, type, xsiType, value} = shape
    this.#shapes.ensure(declaration ?? use, type, () => shape)
    if (oneOfSeveral) {
      const [kind, text] = xsiType
        ? (['type', `has the type ${xsiType.local}`] as const)
        : (['substitute', leaf!.head ? `stands in for ${leaf!.head.local}` : 'stands for itself'] as const)
      const ownType = !xsiType && !leaf!.head && declaration!.substitutes.length === 0
      const keys: [unknown, unknown] = [leaf!.origin!.term, shape]
      this.alternatives.set(
        leaf!,
        ownType
          ? this.#goal(keys, site, 'type', 'has its own type', reason)
          : this.#goal(keys, site, kind, text, reason),
      )
    }
    if (reason) return
    if (shape.nillable) this.nils.set(declaration, this.#goal([declaration, 'nil'], site, 'nil', 'is nil'))
    if (!value || value.fixed || shape.alwaysNil || this.values.has(shape)) return
    const enumeration = value.type!.facets.enumeration
    const codeList = enumerationOf(value.type!).length > CODE_LIST ? (enumeration ?? value.type) : undefined
    const goals = this.#codeLists.get(codeList) ?? new ValueGoals(site, shape, site.plan.plan.source.values)
    if (codeList) this.#codeLists.set(codeList, goals)
    this.values.set(shape, goals)
  }
}

function whyUnusable(leaf: Leaf, usable: Set<Leaf>): string | undefined {
  if (leaf.shape.cost === Infinity) return conflictIn(leaf.shape).message
  return usable.has(leaf) ? undefined : 'it needs a sibling that can never be valid'
}

/** Which leaves are branches of a choice, and which stand in no group that can never be complete. */
function contextsIn({attributes, elements}: Content): {branches: Set<Leaf>; usable: Set<Leaf>} {
  const [branches, usable] = [new Set<Leaf>(), new Set<Leaf>()]
  const seen = new Set<Particle>()
  function visit(particle: Particle, chosen: boolean): void {
    const {term} = particle
    if (seen.has(particle) || leastCost({...particle, min: 1}) === Infinity) return
    seen.add(particle)
    if (term.kind === 'leaf') return void (usable.add(term) && chosen && branches.add(term))
    const choice = term.kind === 'choice' && term.particles.length > 1
    for (const each of term.particles) visit(each, term.alternatives ? chosen : choice)
  }
  for (const particle of [...attributes, ...(elements ? [elements] : [])]) visit(particle, false)
  return {branches, usable}
}
