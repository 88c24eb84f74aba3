import type {NodePlan} from './node-plan.ts'
import type {Content, Particle} from './shape.ts'

/** One particle of a content model whose plain sequences have been laid end to end. */
export interface Step {
  particle: Particle
  /** The plan of its one node, where there is nothing to decide and no position to count. */
  single: NodePlan | undefined
}

const flattened = new WeakMap<Content, {particle: Particle; alone: boolean}[]>()

/** The attributes, then the elements. */
export function stepsOf(plan: NodePlan, content: Content): Step[] {
  const particles = flattened.get(content) ?? flatten(content)
  // Each content of a sample has one plan, so there would be nothing to gain by keeping it.
  if (plan.plan.source.kind === 'schema') flattened.set(content, particles)
  return particles.map(({particle, alone}) => {
    const {term} = particle
    const settled = alone && term.kind === 'leaf' && !plan.wishes.some((wish) => wish.reaches(term))
    const single = settled ? plan.child(term, 0) : undefined
    return {particle, single: single?.omitted ? undefined : single}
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
  return particles.map((particle) => {
    const {term, count} = particle
    return {particle, alone: distinct && count === 1 && term.kind === 'leaf' && uses[term.nameSlot] === 1}
  })
}
