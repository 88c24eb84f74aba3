import type {NodePlan} from './node-plan.ts'
import type {Odds} from './odds.ts'
import {type Content, costOf, type Leaf, type Particle} from './shape.ts'

/** One particle of a content model whose plain sequences have been laid end to end. */
export interface Step {
  particle: Particle
  /** Its own share in the draws of its element. */
  salt: number
  /** Present where chance alone says whether it occurs. */
  odds: Odds | undefined
  /** Its leaf, where no other has that name and no wish reaches it. Its nodes are then simply counted from 0. */
  lone: Leaf | undefined
  /** The plan of its one node, where there is nothing to decide either. */
  single: NodePlan | undefined
}

const flattened = new WeakMap<Content, {particle: Particle; alone: boolean}[]>()

/** `round` tells the repetitions of the groups around the particle apart. */
export function saltOf({id}: Particle, round: number): number {
  return (round + id * 4) | 0
}

/** The attributes, then the elements. */
export function stepsOf(plan: NodePlan, content: Content): Step[] {
  const particles = flattened.get(content) ?? flatten(content)
  // Each content of a sample has one plan, so there would be nothing to gain by keeping it.
  if (plan.plan.source.kind === 'schema') flattened.set(content, particles)
  return particles.map(({particle, alone}) => {
    const {term, count} = particle
    const free = !plan.wishes.some((wish) => wish.reaches(term))
    const lone = free && alone && term.kind === 'leaf' ? term : undefined
    const single = lone && count === 1 ? plan.child(lone, 0) : undefined
    const odds = free && count === undefined && costOf(term) < Infinity ? plan.odds(particle) : undefined
    return {particle, salt: saltOf(particle, 0), odds, lone, single: single?.omitted ? undefined : single}
  })
}

function flatten({attributes, elements, leaves, names}: Content): {particle: Particle; alone: boolean}[] {
  const spread = (particle: Particle): Particle[] => {
    const {term, min, max} = particle
    return term.kind === 'sequence' && min === 1 && max === 1 ? term.particles.flatMap(spread) : [particle]
  }
  const particles = [...attributes, ...(elements ? spread(elements) : [])]
  const uses = new Uint32Array(names)
  for (const {nameSlot} of leaves) uses[nameSlot]++
  // A group that is referred to twice has the same leaves twice.
  const distinct = new Set(particles).size === particles.length
  const nested = new Set(particles.flatMap(({term}) => (term.kind === 'leaf' ? [] : term.particles)))
  for (const {term} of nested) if (term.kind !== 'leaf') for (const particle of term.particles) nested.add(particle)
  return particles.map((particle) => {
    const {term} = particle
    return {particle, alone: distinct && term.kind === 'leaf' && uses[term.nameSlot] === 1 && !nested.has(particle)}
  })
}
