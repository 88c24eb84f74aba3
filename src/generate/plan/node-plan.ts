import {limit, limitExceeded} from '../../limits.ts'
import {hashText} from '../../random/random.ts'
import type {BoundRule, Giver} from '../../strategy/bound-rule.ts'
import type {Field} from '../../strategy/contract.ts'
import type {FieldMaker, FieldNames} from '../../values/maker.ts'
import {clark} from '../../xml/names.ts'
import type {Press} from '../run/press.ts'
import type {Markup} from './markup.ts'
import {branchBounds, fillingsOf, type Odds, oddsOf} from './odds.ts'
import type {Plan} from './plan.ts'
import {type RuleState, valueRule} from './rule-wishes.ts'
import {type Group, isAttribute, isContainer, isReachable, type Leaf, type Particle, type Shape} from './shape.ts'
import {type Step, stepsOf} from './steps.ts'
import type {Wish} from './wish.ts'

/** Past either of these, an element gets only what it must have. */
const DEEPEST_OPTIONAL = 48
const RECURSIONS = 3

/**
 * All that is known about the nodes at one path before any is made. A recursive schema has endless paths, so each
 * plan is compiled when a document first reaches it, and kept.
 */
export class NodePlan {
  readonly plan: Plan
  readonly shape: Shape
  readonly parent: NodePlan | undefined
  readonly leaf: Leaf | undefined
  readonly state: RuleState
  readonly attribute: boolean
  /** It may have siblings of its name. */
  readonly repeats: boolean
  /** The document is at 0, and the root element at 1. */
  readonly depth: number
  /** How many of its ancestors, itself included, are optional. */
  readonly optionalDepth: number
  /** It or an ancestor has the content of an element above it. */
  readonly recurs: boolean
  /** It is too deep, or too far into a recursion, for anything optional. */
  readonly exhausted: boolean
  /** The two halves of its name's share in a node's key. */
  readonly saltLow: number
  readonly saltHigh: number
  readonly rule: BoundRule | undefined
  /** Known without asking the strategy, so that what is below need not be made or counted. */
  readonly omitted: boolean
  readonly nilled: boolean
  readonly hasOutcome: boolean
  readonly hasContent: boolean
  /** Where its rule's firings are counted, or -1. */
  readonly counter: number
  readonly wishes: readonly Wish[]
  /** For the slices that start here. Each job has its own, since one may start in the middle of another. */
  writingPress: Press | undefined = undefined
  countingPress: Press | undefined = undefined
  foreseeingPress: Press | undefined = undefined
  #steps: Step[] | undefined = undefined
  #markup: Markup | undefined = undefined
  #maker: FieldMaker | undefined = undefined
  #strategy: Giver | undefined = undefined
  readonly #odds: (Odds | undefined)[] = []
  #fillings: {leaf: Leaf; appeal: number}[] | undefined = undefined
  #bounds: Map<Group, number[]> | undefined = undefined
  readonly #children: (NodePlan | undefined)[]
  /** For each leaf, the plans of the positions that rules single out. */
  readonly #singled: (Map<number, NodePlan> | undefined)[] = []

  constructor(plan: Plan, shape: Shape, state: RuleState, parent?: NodePlan, leaf?: Leaf) {
    this.plan = plan
    this.shape = shape
    this.parent = parent
    this.leaf = leaf
    this.state = state
    this.attribute = shape.kind === 'attribute'
    this.repeats = leaf?.repeats === true || state.matched.some(({occurs}) => occurs && occurs[1] > 1)
    this.depth = parent ? parent.depth + 1 : 0
    if (this.depth > DEEPEST_OPTIONAL && shape.kind === 'element' && this.depth > limit('nesting')) {
      throw limitExceeded('nesting', 'The document', shape.place)
    }
    this.optionalDepth = (parent?.optionalDepth ?? 0) + Number(leaf?.optional ?? false)
    const recursions = parent?.exhausted ? RECURSIONS : this.#recursions()
    this.recurs = recursions > 0 || parent?.recurs === true
    this.exhausted = recursions >= RECURSIONS || this.depth > DEEPEST_OPTIONAL
    const name = `${this.attribute ? '@' : ''}${clark(shape.name)}`
    this.saltLow = hashText(name, 0)
    this.saltHigh = hashText(name, 1)
    const rule = isReachable(shape) ? valueRule(state, shape) : undefined
    this.rule = rule?.strategy === 'keep' || (rule?.strategy === 'auto' && isContainer(shape)) ? undefined : rule
    const companion = shape.goesWith === undefined ? undefined : parent!.shape.content!.leaves[shape.goesWith]
    this.omitted = companion ? parent!.child(companion, -1).omitted : this.rule?.strategy === 'omit'
    this.nilled = this.rule ? this.rule.strategy === 'nil' : shape.alwaysNil === true
    this.hasOutcome = this.rule !== undefined || shape.value !== undefined || this.nilled
    this.counter = this.rule ? plan.counterOf(this.rule, this) : -1
    this.#children = new Array<undefined>(shape.content?.leaves.length ?? 0)
    this.hasContent = shape.content !== undefined
    this.wishes = plan.wishesOf(this)
    plan.size++
  }

  /** Local names from the root: `/orders/order/@id`. */
  get path(): string {
    return `/${this.#names().slice(0, -1).concat(this.step).join('/')}`
  }

  get step(): string {
    return `${this.attribute ? '@' : ''}${this.shape.name.local}`
  }

  /** How its content is made. Undefined when it has no attributes or children. */
  get steps(): Step[] | undefined {
    return this.hasContent ? (this.#steps ??= stepsOf(this, this.shape.content!)) : undefined
  }

  get markup(): Markup {
    return (this.#markup ??= this.plan.source.markup(this))
  }

  get maker(): FieldMaker {
    return (this.#maker ??= this.#compileMaker())
  }

  get strategy(): Giver {
    return (this.#strategy ??= this.plan.strategyOf(this))
  }

  get field(): Field {
    const {name, nillable, value, type} = this.shape
    const container = {
      type: type?.name?.local ?? 'anyType',
      builtin: 'anyType',
      facets: {},
      enumeration: [],
      examples: [],
    }
    const kind = this.attribute ? 'attribute' : 'element'
    return {name: name.local, path: this.path, kind, nillable, ...(value?.describe() ?? container)}
  }

  odds(particle: Particle): Odds {
    return (this.#odds[particle.id] ??= oddsOf(this, particle, this.plan.settings))
  }

  /** The branch that a draw from 0 up to 1 falls on. Those that real senders use get more room. */
  pick(choice: Group, branches: Particle[], draw: number): Particle {
    if (branches.length === 1 || branches !== choice.usual || !this.plan.settings.sparing)
      return branches[Math.floor(draw * branches.length)]
    let bounds = (this.#bounds ??= new Map<Group, number[]>()).get(choice)
    if (!bounds) this.#bounds.set(choice, (bounds = branchBounds(this, branches)))
    return branches[bounds.findIndex((bound) => draw < bound)]
  }

  /** The children that may save it from being empty, each with how likely a real sender is to fill it. */
  get fillings(): {leaf: Leaf; appeal: number}[] {
    return (this.#fillings ??= fillingsOf(this))
  }

  /** The plan of a child. Position -1 stands for any that no rule singles out. */
  child(leaf: Leaf, position: number): NodePlan {
    const usual = this.#children[leaf.slot] ?? this.#compileChild(leaf)
    return this.#singled.length === 0 ? usual : (this.#singled[leaf.slot]?.get(position) ?? usual)
  }

  /** Every plan that a child may have, by its position. */
  variantsOf(leaf: Leaf): NodePlan[] {
    return [this.child(leaf, -1), ...(this.#singled[leaf.slot]?.values() ?? [])]
  }

  /** The names by which `auto` knows a child. */
  namesOf(leaf: Leaf): FieldNames {
    const child = leaf.shape
    return {
      repeats: [leaf.repeats, ...this.lineage().map(({repeats}) => repeats)].reverse(),
      path: [...this.#names(), child.name.local],
      attribute: child.kind === 'attribute',
      typeNames: child.value?.typeNames ?? (child.type?.name ? [child.type.name.local] : []),
      parentTypeName: this.shape.type?.name?.local,
    }
  }

  /** Itself and its ancestors, nearest first, without the document. */
  lineage(): NodePlan[] {
    const plans: NodePlan[] = this.parent ? [this] : []
    for (let above = this.parent; above?.parent; above = above.parent) plans.push(above)
    return plans
  }

  /** Whether a child of this shape would have the content of an element around it. */
  wouldRecur({content}: Shape): boolean {
    return content?.elements !== undefined && this.lineage().some(({shape}) => shape.content === content)
  }

  #names(): string[] {
    return this.lineage()
      .map(({shape}) => shape.name.local)
      .reverse()
  }

  #recursions(): number {
    const {content} = this.shape
    return content?.elements ? this.lineage().filter(({shape}) => shape.content === content).length - 1 : 0
  }

  #compileMaker(): FieldMaker {
    const {value} = this.shape
    const own = value?.own ?? ''
    const drawn = value && (value.own === undefined || this.rule?.strategy === 'auto')
    return drawn ? value.maker(this.parent!.namesOf(this.leaf!)) : () => own
  }

  #compileChild(leaf: Leaf): NodePlan {
    const [{name}, attribute] = [leaf.shape, isAttribute(leaf)]
    const planAt = (position?: number): NodePlan =>
      new NodePlan(this.plan, leaf.shape, this.state.child(name, attribute, position), this, leaf)
    const positions = this.state.positionsOf(name, attribute)
    if (positions.length > 0) this.#singled[leaf.slot] = new Map(positions.map((each) => [each, planAt(each)]))
    return (this.#children[leaf.slot] = planAt())
  }
}
