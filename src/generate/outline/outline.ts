import type {Field} from '../../strategy/contract.ts'
import {occurrenceOf} from '../plan/occurrence.ts'
import type {Plan} from '../plan/plan.ts'
import {isAttribute, type Leaf, possibleLeaves, type Shape} from '../plan/shape.ts'

/** One path of a source, as a person who writes rules sees it: all the nodes that a rule for it would match. */
export class OutlineNode {
  readonly path: string
  readonly #shapes: Shape[]
  readonly #leaves: Leaf[]
  readonly #parent: OutlineNode | undefined

  constructor(shapes: Shape[], leaves: Leaf[] = [], parent?: OutlineNode) {
    this.#shapes = shapes
    this.#leaves = leaves
    this.#parent = parent
    this.path = parent ? `${parent.path}/${this.kind === 'attribute' ? '@' : ''}${this.name}` : ''
  }

  get name(): string {
    return this.#shapes[0].name.local
  }

  get kind(): 'element' | 'attribute' {
    return this.#shapes[0].kind === 'attribute' ? 'attribute' : 'element'
  }

  /** What it holds, unless that is only elements. */
  get value(): Omit<Field, 'name' | 'path' | 'kind' | 'nillable'> | undefined {
    return this.#shapes.find(({value}) => value)?.value!.describe()
  }

  get type(): string | undefined {
    return this.value?.type ?? this.#shapes[0].type?.name?.local
  }

  /** The same for all paths that have the same children. */
  get content(): unknown {
    return this.#shapes[0].content
  }

  get nillable(): boolean {
    return this.#shapes[0].declaration?.nillable === true
  }

  get fixed(): string | undefined {
    const {declaration, use} = this.#shapes[0]
    const constraint = (declaration ?? use)?.valueConstraint
    return constraint?.fixed ? constraint.value : undefined
  }

  get documentation(): string | undefined {
    const {declaration, use, type} = this.#shapes[0]
    const ofType = type?.kind === 'complex' ? type.documentation : undefined
    return this.#leaves[0]?.origin?.documentation ?? (declaration ?? use?.declaration)?.documentation ?? ofType
  }

  /** The types that `choose` may name for it. */
  get derivedTypes(): string[] {
    return [
      ...new Set(this.#shapes.flatMap(({xsiType, type}) => (xsiType && type?.kind === 'complex' ? xsiType.local : []))),
    ]
  }

  /** The fewest and the most that one parent can have. */
  get occurs(): [number, number] {
    const leaves = new Set(this.#leaves)
    const bounds = this.#parent!.#shapes.flatMap(({content, xsiType}) => {
      const [min, max] = content ? occurrenceOf(content, leaves) : [0, 0]
      return xsiType && max === 0 ? [] : [[min, max]]
    })
    return [bounds.reduce((a, [min]) => Math.min(a, min), Infinity), bounds.reduce((a, [, max]) => Math.max(a, max), 0)]
  }

  /** It has the content of an element above it, so the paths below it never end. */
  get recurs(): boolean {
    const contents = new Set(this.#shapes.flatMap(({content}) => (content?.elements ? content : [])))
    for (let above = this.#parent; above; above = above.#parent) {
      if (above.#shapes.some(({content}) => content && contents.has(content))) return true
    }
    return false
  }

  /** Its attributes, then its elements. What only a wildcard lets in is left out. */
  children(): OutlineNode[] {
    const byName = new Map<string, Leaf[]>()
    const leaves = this.#shapes.flatMap(possibleLeaves).filter(({origin}) => origin?.term.kind !== 'wildcard')
    for (const leaf of [...leaves.filter(isAttribute), ...leaves.filter((each) => !isAttribute(each))]) {
      const key = `${leaf.shape.kind} ${leaf.shape.name.local}`
      if (byName.has(key)) byName.get(key)!.push(leaf)
      else byName.set(key, [leaf])
    }
    return [...byName.values()].map((same) => new OutlineNode([...new Set(same.map(({shape}) => shape))], same, this))
  }
}

/** The node above the root elements. */
export function outlineOf(plans: readonly Plan[]): OutlineNode {
  return new OutlineNode(plans.map(({source}) => source.document))
}
