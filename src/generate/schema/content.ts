import {NameMap, type QName} from '../../xml/names.ts'
import type {ElementDeclaration, ModelGroup, Particle as SchemaParticle, Wildcard} from '../../xsd/model.ts'
import type {Content, Group, Leaf, Particle, Shape} from '../plan/shape.ts'

/** One way to fill the place of an element or a wildcard. */
export interface Alternative {
  shape: Shape
  shy: boolean
  head?: QName
}

export interface Alternatives {
  list: Alternative[]
  /** Why the list is empty, if it is. */
  conflict?: Group['conflict']
}

export type AlternativesOf = (term: ElementDeclaration | Wildcard) => Alternatives

/** What the particles around a leaf make of it. */
type Standing = Pick<Leaf, 'optional' | 'repeats' | 'grouped' | 'filler'>

const ONCE = {min: 1, max: 1, shy: false}
const ONCE_IF_ASKED = {min: 1, max: 1, shy: true}

/** Turns the attributes and the content model of one type into particles of shapes. */
export class ContentCompiler {
  readonly #content: Content
  readonly #alternativesOf: AlternativesOf
  readonly #nameSlots = new NameMap<number>()
  /** A group that is referred to twice is compiled once, or nested references could multiply without end. */
  readonly #groups = new Map<ModelGroup, Map<string, Group>>()

  constructor(content: Content, alternativesOf: AlternativesOf) {
    this.#content = content
    this.#alternativesOf = alternativesOf
  }

  addAttribute(shape: Shape, required: boolean, shy: boolean): void {
    const leaf = this.#leaf({shape, shy}, {optional: !required, repeats: false, grouped: false, filler: shy})
    this.#content.attributes.push(this.#particle(leaf, {min: Number(required), max: 1, shy: shy && !required}))
  }

  setElements(particle: SchemaParticle): void {
    this.#content.elements = this.#compile(particle, {optional: false, repeats: false, grouped: false, filler: false})
  }

  #compile(origin: SchemaParticle, outer: Standing): Particle {
    const {min, max, term} = origin
    const filler = term.kind === 'wildcard'
    const standing = {
      optional: outer.optional || min === 0,
      repeats: outer.repeats || max > 1,
      grouped: outer.repeats,
      filler: outer.filler || filler,
    }
    if (term.kind !== 'element' && term.kind !== 'wildcard') {
      const inner = this.#group(term, {...standing, grouped: standing.repeats})
      const onlyFillers = inner.particles.length > 0 && inner.particles.every((particle) => particle.filler)
      return this.#particle(inner, {min, max, origin, filler: onlyFillers})
    }
    const {list, conflict} = this.#alternativesOf(term)
    const shy = min === 0 && list.every((alternative) => alternative.shy)
    if (list.length === 1) return this.#particle(this.#leaf(list[0], standing, origin), {min, max, origin, filler, shy})

    const lone = list.filter((alternative) => !alternative.shy).length === 1
    const usual = {...standing, optional: standing.optional || !lone, grouped: standing.repeats}
    const spare = {...usual, optional: true}
    const branches = list.map((alternative) => {
      const leaf = this.#leaf(alternative, alternative.shy ? spare : usual, origin)
      return this.#particle(leaf, alternative.shy ? ONCE_IF_ASKED : ONCE)
    })
    const choice: Group = {
      kind: 'choice',
      particles: branches,
      cost: Infinity,
      usual: [],
      cheapest: [],
      alternatives: true,
      conflict,
    }
    return this.#particle(choice, {min, max, origin, filler, shy})
  }

  #group(model: ModelGroup, standing: Standing): Group {
    const key = Object.values(standing).join()
    if (!this.#groups.has(model)) this.#groups.set(model, new Map())
    const known = this.#groups.get(model)!
    if (!known.has(key)) {
      // The order in which `all` lists its particles is as valid as any, and the easiest to read.
      const kind = model.kind === 'choice' ? 'choice' : 'sequence'
      const inner = {...standing, optional: standing.optional || (kind === 'choice' && model.particles.length > 1)}
      const particles = model.particles.map((particle) =>
        kind === 'choice' && isHollow(particle) && !model.particles.every(isHollow)
          ? this.#hollow()
          : this.#compile(particle, inner),
      )
      known.set(key, {kind, particles, cost: Infinity, usual: [], cheapest: [], alternatives: false})
    }
    return known.get(key)!
  }

  #hollow(): Particle {
    const group: Group = {
      kind: 'sequence',
      particles: [],
      cost: Infinity,
      usual: [],
      cheapest: [],
      alternatives: false,
      hollow: true,
    }
    return this.#particle(group, ONCE_IF_ASKED)
  }

  #leaf({shape, head, shy}: Alternative, standing: Standing, origin?: SchemaParticle): Leaf {
    // No two attributes of a type have one name.
    let nameSlot = shape.kind === 'attribute' ? this.#content.names++ : this.#nameSlots.get(shape.name)
    if (nameSlot === undefined) this.#nameSlots.set(shape.name, (nameSlot = this.#content.names++))
    const {leaves} = this.#content
    const leaf: Leaf = {
      kind: 'leaf',
      shape,
      slot: leaves.length,
      nameSlot,
      optional: standing.optional,
      repeats: standing.repeats,
      grouped: standing.grouped,
      filler: standing.filler || shy,
      origin,
      head,
    }
    leaves.push(leaf)
    return leaf
  }

  #particle(term: Particle['term'], details: Pick<Particle, 'min' | 'max'> & Partial<Particle>): Particle {
    const {min, max, shy = false, filler = false, origin} = details
    return {id: this.#content.particles++, min, max, count: min === max ? min : undefined, term, shy, filler, origin}
  }
}

/** It is made of empty sequences alone. */
function isHollow({term}: SchemaParticle): boolean {
  if (term.kind === 'element' || term.kind === 'wildcard') return false
  return term.particles.every(isHollow) && (term.kind !== 'choice' || term.particles.length > 0)
}
