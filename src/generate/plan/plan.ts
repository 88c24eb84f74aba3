import type {Warn} from '../../errors.ts'
import {startMatching} from '../../profile/match.ts'
import type {BoundRule, Giver} from '../../strategy/bound-rule.ts'
import {NodePlan} from './node-plan.ts'
import type {StructureSettings} from './odds.ts'
import {type RuleState, ruleWishes} from './rule-wishes.ts'
import type {Source} from './source.ts'
import type {Wish} from './wish.ts'

/** A long batch from a schema such as UBL keeps finding new paths. Past this many, their plans are made afresh. */
const KEPT_PLANS = 40_000

/** Gives each thing that is counted its place in a tally. The files of one source share it. */
export class Counters {
  readonly #places = new Map<unknown, number>()

  placeOf(key: unknown): number {
    if (!this.#places.has(key)) this.#places.set(key, this.#places.size)
    return this.#places.get(key)!
  }
}

export interface PlanOptions {
  rules: readonly BoundRule[]
  settings: StructureSettings
  counters: Counters
  warn: Warn
}

/** One file of a source, with a profile's rules bound to its fields. */
export class Plan {
  readonly source: Source
  readonly rules: readonly BoundRule[]
  readonly settings: StructureSettings
  readonly counters: Counters
  readonly warn: Warn
  readonly start: RuleState
  /** Some rule may read `ordinal`. */
  readonly counts: boolean
  /** Some rule may want to hear of occurrences beforehand. */
  readonly foresees: boolean
  /** A rule, or whoever steers the documents, makes elements nil. */
  mayNil: boolean
  /** How many node plans have been compiled. */
  size = 0
  #document: NodePlan | undefined
  readonly #strategies = new Map<string, Giver>()
  readonly #wishes = new Map<RuleState, Map<unknown, Wish[]>>()

  constructor(source: Source, {rules, settings, counters, warn}: PlanOptions) {
    this.source = source
    this.rules = rules
    this.settings = settings
    this.counters = counters
    this.warn = warn
    this.start = startMatching(rules, source.resolvePrefix)
    this.mayNil = rules.some(({strategy}) => strategy === 'nil')
    this.foresees = rules.some(({binding}) => binding?.foresees)
    this.counts = rules.some(({binding}) => binding) || source.identity === true
  }

  get document(): NodePlan {
    if (!this.#document || (this.source.kind === 'schema' && this.size > KEPT_PLANS)) {
      this.size = 0
      this.#document = new NodePlan(this, this.source.document, this.start)
    }
    return this.#document
  }

  /** The nodes at one path of a sample are one field, however many there are. */
  strategyOf(node: NodePlan): Giver {
    const create = () => node.rule!.binding!.create(node.field)
    if (this.source.kind === 'schema') return create()
    const key = `${this.rules.indexOf(node.rule!)} ${node.path}`
    if (!this.#strategies.has(key)) this.#strategies.set(key, create())
    return this.#strategies.get(key)!
  }

  counterOf(rule: BoundRule, node: NodePlan): number {
    const {scope, group} = rule.binding!.counting
    const owner = group === undefined ? `rule ${this.rules.indexOf(rule)}` : `group ${group}`
    return this.counters.placeOf(`${scope} ${owner} ${scope === 'path' ? node.path : ''}`)
  }

  wishesOf({state, shape, exhausted}: NodePlan): Wish[] {
    if (!shape.content || this.rules.length === 0) return []
    if (exhausted || shape.alwaysNil) return ruleWishes(state, shape, exhausted)
    if (!this.#wishes.has(state)) this.#wishes.set(state, new Map())
    const known = this.#wishes.get(state)!
    if (!known.has(shape.content)) known.set(shape.content, ruleWishes(state, shape, false))
    return known.get(shape.content)!
  }
}
