import type {Content, Leaf, Particle} from './shape.ts'

export type Bounds = [min: number, max: number]

/** The fewest and the most of some leaves that one element can hold, through all the groups around them. */
export function occurrenceOf({attributes, elements}: Content, leaves: ReadonlySet<Leaf>): Bounds {
  const known = new Map<Particle, Bounds>()

  function ofParticle(particle: Particle): Bounds {
    const {term, count} = particle
    if (term.kind === 'leaf') return leaves.has(term) ? [count ?? particle.min, count ?? particle.max] : [0, 0]
    if (!known.has(particle)) {
      const inner = term.particles.map(ofParticle)
      const [min, max] = term.kind === 'choice' ? either(inner) : sum(inner)
      const times = count ?? particle.max
      known.set(particle, [min * (count ?? particle.min), max && times && max * times])
    }
    return known.get(particle)!
  }
  return sum([...attributes, ...(elements ? [elements] : [])].map(ofParticle))
}

function sum(bounds: Bounds[]): Bounds {
  return bounds.reduce(([a, b], [min, max]) => [a + min, b + max], [0, 0])
}

function either(bounds: Bounds[]): Bounds {
  return bounds.reduce(([a, b], [min, max]) => [Math.min(a, min), Math.max(b, max)], bounds[0] ?? [0, 0])
}
