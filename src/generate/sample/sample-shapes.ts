import {autoMaker} from '../../values/believable/auto.ts'
import type {ValueSettings} from '../../values/maker.ts'
import {clark, type QName} from '../../xml/names.ts'
import {builtinType} from '../../xsd/datatypes/builtins.ts'
import type {ResolvePrefix} from '../../xsd/datatypes/simple-type.ts'
import {type Markup, MarkupMaker, type MarkupTexts, type Spelling} from '../plan/markup.ts'
import type {NodePlan} from '../plan/node-plan.ts'
import type {Content, Group, Leaf, Particle, Shape, ValueShape} from '../plan/shape.ts'
import type {Source} from '../plan/source.ts'

const EXAMPLES = 100
const NO_NAME = {uri: '', local: ''}

/** What `auto` takes a sample's value for. */
const LOOKS: [RegExp, string][] = [
  [/^(true|false)$/, 'boolean'],
  [/^-?(0|[1-9]\d{0,8})$/, 'integer'],
  [/^-?\d+\.\d+$/, 'decimal'],
  [/^\d{4}-\d\d-\d\d$/, 'date'],
  [/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/, 'dateTime'],
  [/^\d\d:\d\d:\d\d$/, 'time'],
]

/** The table for a value that `escape` must always see. */
export const NOTHING_PLAIN = new Uint8Array(128)

/** One node of a sample. It knows its own spelling, which may depend on the rule that it gets. */
export interface SampleShape extends Shape {
  spell(plan: NodePlan): MarkupTexts & {spelling?: Spelling}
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

  constructor(settings: ValueSettings) {
    this.#settings = settings
  }

  node(kind: Shape['kind'], name: QName, spell: SampleShape['spell']): SampleShape {
    return {kind, name, value: undefined, content: undefined, cost: Number(kind === 'element'), nillable: true, spell}
  }

  /** Text that stands between the nodes, and that no rule can reach. */
  literal(texts: MarkupTexts): SampleShape {
    return this.node('literal', NO_NAME, () => texts)
  }

  /** `builtin` is the type that the format gives the value, if it has types. */
  value(own: string, path: SamplePath, builtin?: string): ValueShape {
    if (path.values.size < EXAMPLES) path.values.add(own)
    const looks = LOOKS.find(([pattern]) => pattern.test(own))?.[1] ?? 'string'
    const type =
      builtin ?? (looks === 'integer' || looks === 'decimal' ? 'decimal' : looks === 'boolean' ? looks : 'string')
    return {
      typeNames: [],
      fixed: false,
      own,
      describe() {
        const examples = [...path.values]
        return {type, builtin: type, facets: {}, enumeration: [], examples, sample: examples[0]}
      },
      maker: (names) =>
        autoMaker(builtinType(builtin === 'decimal' && looks === 'string' ? 'integer' : looks)!, names, this.#settings),
    }
  }

  fill(parent: SampleShape, path: SamplePath, children: readonly Child[]): void {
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
    if (elements.length > 0) content.elements = particleOf(groupOf('sequence', elements), 1, 1, 1)
    if (children.length > 0) parent.content = content
  }

  source(document: SampleShape, resolvePrefix: ResolvePrefix): Source {
    const maker = new MarkupMaker()
    const markup = (plan: NodePlan): Markup => {
      const {spelling, ...texts} = (plan.shape as SampleShape).spell(plan)
      return maker.make(texts, spelling)
    }
    return {kind: 'sample', document, values: this.#settings, resolvePrefix, markup}
  }
}

/** Writes the sample's own value as the sample spelled it, and any other as `spelling` does. */
export function keepingSpelling(own: string, written: string, spelling: Spelling): Spelling {
  if (own === written && !/[^ -~]|[&<>"'\\]/.test(own)) return spelling
  return {plain: NOTHING_PLAIN, escape: (value) => (value === own ? written : spelling.escape(value))}
}
