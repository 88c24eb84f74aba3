import type {Place} from '../../errors.ts'
import type {Field} from '../../strategy/contract.ts'
import type {FieldMaker, FieldNames} from '../../values/maker.ts'
import type {QName} from '../../xml/names.ts'
import type {SimpleType} from '../../xsd/datatypes/simple-type.ts'
import type {AttributeUse, ElementDeclaration, Type, Particle as SchemaParticle} from '../../xsd/model.ts'

/**
 * What an element or attribute may look like, whichever kind of source it came from. Whatever a schema leaves open
 * (substitutes, `xsi:type`, wildcards) is a plain choice between shapes here. The graph has cycles.
 */
export interface Shape {
  /** A literal is text that stands between the nodes of a sample, such as a comment. */
  kind: 'document' | 'element' | 'attribute' | 'literal'
  name: QName
  value?: ValueShape
  content?: Content
  /** The fewest elements that make a valid one, itself included. Infinity when there is none. */
  cost: number
  nillable: boolean
  /** Nil is its only valid form. */
  alwaysNil?: boolean
  /** Why it can never be valid, if that is its own fault and not its content's. */
  conflict?: string
  /** No rule matches it: it is a namespace declaration. */
  unreachable?: boolean
  /** The slot of the sibling that a literal is omitted with, as the brackets of an array go with its items. */
  goesWith?: number
  xsiType?: QName
  /** The type that it has, after `xsi:type`. */
  type?: Type
  declaration?: ElementDeclaration
  use?: AttributeUse
  place?: Place
}

export interface ValueShape {
  describe(): Pick<Field, 'type' | 'builtin' | 'facets' | 'enumeration' | 'examples' | 'sample'>
  /** A sample's own value, which it keeps when no rule says otherwise. */
  own?: string
  /** What `auto` gives. */
  maker(names: FieldNames): FieldMaker
  typeNames: readonly string[]
  type?: SimpleType
  fixed: boolean
  role?: 'id' | 'idref'
}

export interface Content {
  attributes: Particle[]
  elements?: Particle
  /** Every leaf of both, by its `slot`. */
  leaves: Leaf[]
  /** How many different names the leaves have. */
  names: number
  /** How many particles there are: their `id`s stay below this. */
  particles: number
}

export interface Particle {
  id: number
  min: number
  max: number
  /** How often it occurs, where chance has no say. */
  count?: number
  term: Leaf | Group
  /** Taken only when a rule asks for it or nothing else will do, as a derived type is when the declared one works. */
  shy: boolean
  /** Left out of default documents, as the filler for a wildcard is. */
  filler: boolean
  /** The particle of the schema that this one stands for. */
  origin?: SchemaParticle
}

export type Term = Leaf | Group

export interface Group {
  kind: 'sequence' | 'choice'
  particles: Particle[]
  cost: number
  /** The branches of a choice that can be valid and are not shy or, failing those, the shy ones. */
  usual: Particle[]
  /** The branches that cost no more than the choice must. */
  cheapest: Particle[]
  /** Its branches are the substitutes and types of one element, or what one wildcard allows. */
  alternatives: boolean
  /** A branch with nothing in it, beside others that have something. Xerces overlooks these. */
  hollow?: boolean
  /** A choice that takes its branches in turn. */
  cycles?: boolean
  /** Why a choice has nothing to choose from. */
  conflict?: {message: string; place?: Place}
}

export interface Leaf {
  kind: 'leaf'
  shape: Shape
  slot: number
  /** Shared by the leaves of one name, which count their positions together. */
  nameSlot: number
  /** Its parent can do without it. */
  optional: boolean
  /** Its parent can have several. */
  repeats: boolean
  /** It stands in a group that repeats, so its own particle does not settle how many there are. */
  grouped: boolean
  /** It stands in a particle that is shy or a filler. */
  filler: boolean
  /** The particle of the schema that it fills. */
  origin?: SchemaParticle
  /** The element that it stands in for. */
  head?: QName
}

export function costOf(term: Term): number {
  return term.kind === 'leaf' ? term.shape.cost : term.cost
}

/** The fewest elements that satisfy a particle. */
export function leastCost({min, term}: Particle): number {
  return min === 0 ? 0 : min * costOf(term)
}

export function isAttribute({shape}: Leaf): boolean {
  return shape.kind === 'attribute'
}

/** It has no text of its own: only elements, or nothing. */
export function isContainer(shape: Shape): boolean {
  return shape.value === undefined
}

/** Whether paths can lead to it. */
export function isReachable({kind, unreachable}: Shape): boolean {
  return kind !== 'literal' && !unreachable
}

/** The leaves that a valid document can hold. */
export function possibleLeaves(shape: Shape): Leaf[] {
  const leaves = shape.content?.leaves ?? []
  return leaves.filter(
    (leaf) => isReachable(leaf.shape) && leaf.shape.cost < Infinity && (isAttribute(leaf) || !shape.alwaysNil),
  )
}

/** `from`, and every shape that can stand below it. */
export function reachableShapes(from: Iterable<Shape>): Set<Shape> {
  const shapes = new Set(from)
  const seen = new Set<Content | undefined>()
  for (const shape of shapes) {
    if (seen.has(shape.content)) continue
    if (!shape.alwaysNil) seen.add(shape.content)
    for (const leaf of possibleLeaves(shape)) shapes.add(leaf.shape)
  }
  return shapes
}
