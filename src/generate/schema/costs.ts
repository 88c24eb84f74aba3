import {type Place, XmlsmithError} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import {type Content, type Group, leastCost, type Particle, type Shape} from '../plan/shape.ts'

/** The cost of a branch that is valid, but not to every validator. */
const LAST_RESORT = 500

/** Works out each shape's cheapest way to be valid. Following it always ends, since every element costs at least 1. */
export function settleCosts(shapes: readonly Shape[]): void {
  const contents = new Set(shapes.flatMap(({content}) => content ?? []))
  const groups = new Map([...contents].map((content) => [content, groupsOf(content)]))
  lowerCosts(shapes, groups)
  const stuck = shapes.filter(({cost, nillable}) => nillable && cost === Infinity)
  for (const shape of stuck) shape.alwaysNil = true
  if (stuck.length > 0) lowerCosts(shapes, groups)

  for (const group of [...groups.values()].flat()) {
    if (group.kind !== 'choice') continue
    const possible = group.particles.filter((particle) => leastCost(particle) < Infinity)
    const usual = possible.filter(({shy}) => !shy)
    // A shy branch may be the only way out of a recursion.
    const wayOut = usual.some((particle) => leastCost(particle) === group.cost)
    group.usual = usual.length > 0 ? usual : possible
    group.cheapest = (wayOut ? usual : possible).filter((particle) => leastCost(particle) === group.cost)
  }
}

/** Inner groups first. */
function groupsOf({elements}: Content): Group[] {
  const groups = new Set<Group>()
  const visit = ({term}: Particle): void => {
    if (term.kind === 'leaf' || groups.has(term)) return
    term.particles.forEach(visit)
    groups.add(term)
  }
  if (elements) visit(elements)
  return [...groups]
}

function lowerCosts(shapes: readonly Shape[], groups: Map<Content, Group[]>): void {
  // Shapes were made from the root down, so going backwards settles most in the first pass.
  const backwards = shapes.toReversed()
  for (let changed = true; changed;) {
    changed = false
    const fresh = new Set<Content>()
    backwards.forEach((shape) => {
      const {content} = shape
      if (content && !fresh.has(content)) groups.get(content)!.forEach((group) => (group.cost = groupCost(group)))
      if (content) fresh.add(content)
      const cost = shapeCost(shape)
      changed ||= cost < shape.cost
      shape.cost = Math.min(shape.cost, cost)
    })
  }
}

function groupCost({kind, particles, hollow}: Group): number {
  if (hollow) return LAST_RESORT
  return kind === 'choice'
    ? particles.reduce((cost, particle) => Math.min(cost, leastCost(particle)), Infinity)
    : particles.reduce((cost, particle) => cost + leastCost(particle), 0)
}

function shapeCost({kind, content, conflict, alwaysNil}: Shape): number {
  if ((conflict && !alwaysNil) || content?.attributes.some((particle) => leastCost(particle) > 0)) return Infinity
  return Number(kind === 'element') + (content?.elements && !alwaysNil ? leastCost(content.elements) : 0)
}

/** Refuses a schema that has no valid document, or only ones too large to write. */
export function requireFinite(document: Shape): void {
  if (document.cost <= limit('requiredElements')) return
  const [root] = document.content!.leaves
  if (document.cost < Infinity) throw limitExceeded('requiredElements', 'The smallest valid document', root.shape.place)
  const {message, place} = conflictIn(document)
  throw new XmlsmithError('XS_NO_VALID_DOCUMENT', `The schema has no valid document: ${message}.`, {
    place,
    remedy: 'Correct the schema there, or pick another element with --root.',
  })
}

/** Follows what is required down to the first thing that cannot be. */
export function conflictIn(top: Shape): {message: string; place?: Place} {
  const steps: string[] = []
  const seen = new Set<Shape>()
  for (let shape = top; ;) {
    const {kind, name, place, content, conflict} = shape
    if (kind !== 'document') steps.push(`${kind === 'attribute' ? '@' : ''}${name.local}`)
    const path = `/${steps.join('/')}`
    if (conflict && !shape.alwaysNil)
      return {message: `${path} can have no value: ${conflict.replace(/\.$/, '')}`, place}
    if (seen.has(shape)) return {message: `${name.local} must contain itself without end (${path})`, place}
    seen.add(shape)
    const impossible = (particle: Particle | undefined) => particle !== undefined && leastCost(particle) === Infinity
    let particle = [...content!.attributes, content!.elements].find(impossible)!
    while (particle.term.kind !== 'leaf') {
      const inner = particle.term.particles.find(impossible)
      const hollow = particle.term.conflict ?? {
        message: 'a required choice has no branches',
        place: particle.origin?.place,
      }
      if (!inner) return {message: `in ${path}, ${hollow.message}`, place: hollow.place ?? place}
      particle = inner
    }
    shape = particle.term.shape
  }
}
