import type {ValueSettings} from '../../values/maker.ts'
import {clark, type QName} from '../../xml/names.ts'
import type {ResolvePrefix} from '../../xsd/datatypes/simple-type.ts'
import {type Markup, MarkupMaker, type MarkupTexts, type Spelling} from '../plan/markup.ts'
import type {NodePlan} from '../plan/node-plan.ts'
import type {Content, Group, Leaf, Particle, Shape, ValueShape} from '../plan/shape.ts'
import type {Source} from '../plan/source.ts'
import {SampleValue} from './sample-value.ts'

const EXAMPLES = 100
const NO_NAME = {uri: '', local: ''}
const UNSPELLED = spellOf({})

/** The table for a value that `escape` must always see. */
export const NOTHING_PLAIN = new Uint8Array(128)

/** The spelling of a node. It may depend on the rules that the node and its parent get. */
export type Spell = (plan: NodePlan) => MarkupTexts & {spelling?: Spelling}

/** One node of a sample. */
export interface SampleShape extends Shape {
  spell: Spell
}

export interface Child {
  shape: SampleShape
  /** `occurs` may add more of its name after the last. */
  growable?: boolean
  /** It is one of a list, even if it is the only one. */
  listed?: boolean
}

/** What all nodes at one path of a sample have in common. */
export class SamplePath {
  readonly values = new Set<string>()
  readonly leaves: Leaf[] = []
  repeats = false
  readonly #below = new Map<string, SamplePath>()

  child({kind, name}: Pick<Shape, 'kind' | 'name'>): SamplePath {
    const key = `${kind} ${clark(name)}`
    if (!this.#below.has(key)) this.#below.set(key, new SamplePath())
    return this.#below.get(key)!
  }
}

/** Builds the shapes of a sample: each node is a particle that occurs once, unless a rule says otherwise. */
export class SampleShapes {
  readonly #settings: ValueSettings
  readonly #spells = new Map<Spelling | undefined, Map<string, Spell>>()

  constructor(settings: ValueSettings) {
    this.#settings = settings
  }

  node(kind: Shape['kind'], name: QName, spell: Spell = UNSPELLED): SampleShape {
    return {kind, name, value: undefined, content: undefined, cost: Number(kind === 'element'), nillable: true, spell}
  }

  /** Text that stands between the nodes, and that no rule can reach. */
  literal(texts: MarkupTexts): SampleShape {
    return this.node('literal', NO_NAME, this.spelled(texts))
  }

  /** Most nodes are spelled like many others, and share this. `ruled` differs for a node with a rule. */
  spelled(texts: MarkupTexts, spelling?: Spelling, ruled?: MarkupTexts): Spell {
    if (spelling && 'own' in spelling) return spellOf(texts, spelling, ruled)
    if (!this.#spells.has(spelling)) this.#spells.set(spelling, new Map())
    const known = this.#spells.get(spelling)!
    const key = JSON.stringify([texts, ruled])
    if (!known.has(key)) known.set(key, spellOf(texts, spelling, ruled))
    return known.get(key)!
  }

  /** `builtin` is the type that the format gives the value, if it has types. */
  value(own: string, path: SamplePath, builtin?: string): ValueShape {
    if (path.values.size < EXAMPLES) path.values.add(own)
    return new SampleValue(own, path.values, builtin, this.#settings)
  }

  fill(parent: SampleShape, path: SamplePath, children: readonly Child[]): void {
    if (children.length === 0) return
    const content: Content = {attributes: [], elements: undefined, leaves: [], names: 0, particles: 0}
    const particleOf = (term: Particle['term'], min: number, max: number, count: number): Particle => {
      return {id: content.particles++, min, max, count, term, shy: false, filler: false}
    }
    const groupOf = (kind: Group['kind'], particles: Particle[]): Group => {
      return {kind, particles, cost: 1, usual: particles, cheapest: particles, alternatives: false, cycles: true}
    }

    const namesakes = new Map<SamplePath, Leaf[]>()
    const paths = children.map(({shape, listed}) => {
      const at = path.child(shape)
      if (!namesakes.has(at)) namesakes.set(at, [])
      const siblings = namesakes.get(at)!
      const nameSlot = siblings[0]?.nameSlot ?? content.names++
      if (!at.repeats && (listed || siblings.length > 0)) for (const each of at.leaves.splice(0)) each.repeats = true
      at.repeats ||= listed === true || siblings.length > 0
      const slot = content.leaves.length
      const leaf: Leaf = {
        kind: 'leaf',
        shape,
        slot,
        nameSlot,
        optional: false,
        repeats: at.repeats,
        grouped: true,
        filler: false,
      }
      for (const list of [content.leaves, siblings, ...(at.repeats ? [] : [at.leaves])]) list.push(leaf)
      return at
    })

    const elements: Particle[] = []
    for (const [slot, leaf] of content.leaves.entries()) {
      const {growable} = children[slot]
      const attribute = leaf.shape.kind === 'attribute'
      const root = parent.kind === 'document' && !growable
      ;(attribute ? content.attributes : elements).push(particleOf(leaf, Number(root), 1, 1))
      const siblings = namesakes.get(paths[slot])!
      if (!growable || leaf !== siblings.at(-1)) continue
      const again = siblings.map((each) => particleOf(each, 1, 1, 1))
      elements.push(particleOf(groupOf('choice', again), 0, Infinity, 0))
    }
    if (elements.length > 0) content.elements = particleOf(groupOf('sequence', elements.slice()), 1, 1, 1)
    // A list that has grown keeps room for more, and a large sample has a million lists.
    parent.content = {...content, attributes: content.attributes.slice(), leaves: content.leaves.slice()}
  }

  source(document: SampleShape, resolvePrefix: ResolvePrefix): Source {
    const maker = new MarkupMaker()
    const made = new Map<Spell, Markup>()
    const markup = (plan: NodePlan): Markup => {
      const {spell} = plan.shape as SampleShape
      const isPlain = !plan.rule && !plan.parent?.rule
      let result = isPlain ? made.get(spell) : undefined
      if (!result) {
        const {spelling, ...texts} = spell(plan)
        result = maker.make(texts, spelling)
        if (isPlain) made.set(spell, result)
      }
      return result
    }
    return {kind: 'sample', document, values: this.#settings, resolvePrefix, markup}
  }
}

function spellOf(texts: MarkupTexts, spelling?: Spelling, ruled?: MarkupTexts): Spell {
  return ({rule}) => ({...texts, ...(rule && ruled), spelling})
}

/** Writes the sample's own value as the sample spelled it, and any other as `spelling` does. */
export function keepingSpelling(own: string, written: string, spelling: Spelling): Spelling & {own?: string} {
  if (own === written && !/[^ -~]|[&<>"'\\]/.test(own)) return spelling
  return {own, plain: NOTHING_PLAIN, escape: (value) => (value === own ? written : spelling.escape(value))}
}
