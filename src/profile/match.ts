import {XmlsmithError} from '../errors.ts'
import {clark, type QName} from '../xml/names.ts'
import type {ResolvePrefix} from '../xsd/datatypes/simple-type.ts'
import {parsePathPattern, type Step, stepMatches} from './path-pattern.ts'
import type {Rule} from './profile.ts'

/** A rule with its path parsed. A `match` rule has no steps. */
export interface PathRule<R extends Rule> {
  rule: R
  steps: Step[]
  /** Its place in the order of precedence; 0 wins. */
  rank: number
}

/** A rule that has matched its steps before `at`. */
export interface Progress<R extends Rule> {
  pattern: PathRule<R>
  at: number
}

/** The rules that may still match, and the states that share them, by the ranks of the rules that each has matched. */
interface Prospect<R extends Rule> {
  ahead: Progress<R>[]
  states: Map<string, MatchState<R>>
}

/**
 * How far each rule has come along a path. Equal states are one object and remember where each name leads, so a
 * recursive schema has finitely many, and matching costs nothing once a plan is built.
 */
export class MatchState<R extends Rule> {
  /** The rules that match here, the winner first. */
  readonly matched: R[]
  /** The rules that may match further down, in order of precedence. */
  readonly ahead: Progress<R>[]
  readonly #prospect: Prospect<R>
  readonly #known: Map<string, Prospect<R>>
  readonly #transitions = new Map<string, MatchState<R>>()

  constructor(matched: R[], prospect: Prospect<R>, known: Map<string, Prospect<R>>) {
    this.matched = matched
    this.ahead = prospect.ahead
    this.#prospect = prospect
    this.#known = known
  }

  /** The positions that rules single out among the children of this name. */
  positionsOf(name: QName, attribute: boolean): number[] {
    return this.ahead.flatMap(({pattern, at}) => {
      const step = pattern.steps.at(at)
      return step?.position !== undefined && stepMatches(step, name, attribute) ? [step.position] : []
    })
  }

  /** The state at a child. Without a `position`, steps that name one do not match. */
  child(name: QName, attribute: boolean, position?: number): MatchState<R> {
    if (this.ahead.length === 0 && this.matched.length === 0) return this
    const key = `${attribute ? '@' : ''}${clark(name)}[${position}`
    let next = this.#transitions.get(key)
    if (!next) this.#transitions.set(key, (next = this.#advance(name, attribute, position)))
    return next
  }

  #advance(name: QName, attribute: boolean, position?: number): MatchState<R> {
    const matched = new Set<PathRule<R>>()
    const ahead: Progress<R>[] = []
    for (const progress of this.ahead) {
      const {pattern, at} = progress
      const step = pattern.steps.at(at)
      if (!step || step.anyDepth) ahead.push(progress)
      const fits = step
        ? stepMatches(step, name, attribute) && (step.position === undefined || step.position === position)
        : pattern.rule.match?.test(name.local)
      if (fits && at + 1 < pattern.steps.length) ahead.push({pattern, at: at + 1})
      else if (fits) matched.add(pattern)
    }
    // Most names move no `//` rule on, and then thousands of them need not be compared again.
    const same = ahead.length === this.ahead.length && ahead.every((progress, at) => progress === this.ahead[at])
    const prospect = attribute ? this.#prospectOf([]) : same ? this.#prospect : this.#prospectOf(ahead)
    const winners = [...matched]
    const key = winners.map(({rank}) => rank).join()
    if (!prospect.states.has(key)) {
      const rules = winners.map(({rule}) => rule)
      prospect.states.set(key, new MatchState(rules, prospect, this.#known))
    }
    return prospect.states.get(key)!
  }

  #prospectOf(progresses: Progress<R>[]): Prospect<R> {
    const ahead = new Map(progresses.map((progress) => [`${progress.pattern.rank}.${progress.at}`, progress]))
    const key = [...ahead.keys()].sort().join()
    if (!this.#known.has(key)) this.#known.set(key, {ahead: [...ahead.values()], states: new Map()})
    return this.#known.get(key)!
  }
}

/** The state above the root element. */
export function startMatching<R extends Rule>(rules: readonly R[], resolvePrefix: ResolvePrefix): MatchState<R> {
  const ahead = rules
    .map((rule) => ({rule, steps: stepsOf(rule, resolvePrefix)}))
    .sort((a, b) => b.rule.priority - a.rule.priority || exactness(b.steps) - exactness(a.steps))
    .map((pattern, rank) => ({pattern: {...pattern, rank}, at: 0}))
  return new MatchState<R>([], {ahead, states: new Map()}, new Map())
}

function stepsOf(rule: Rule, resolvePrefix: ResolvePrefix): Step[] {
  if (rule.xpath === undefined) return []
  const {absolute, steps} = parsePathPattern(rule.xpath, resolvePrefix, rule.place)
  if (absolute && steps.length > 0 && steps.every(({axis}) => axis !== 'parent')) return steps
  throw new XmlsmithError('XS_RULE_PATH_INVALID', `The path of ${rule.label} must lead down from the root.`, {
    place: rule.place,
    remedy: 'Start it with / or, to match at any depth, with //, and leave out "..".',
  })
}

/** Exact beats wildcard beats descendant. Within each, naming a position is more exact than not. */
function exactness(steps: Step[]): number {
  const positional = steps.some(({position}) => position !== undefined) ? 1 : 0
  if (steps.length === 0 || steps.some(({anyDepth}) => anyDepth)) return positional
  return (steps.some(({local, anyPosition}) => local === undefined || anyPosition) ? 2 : 4) + positional
}
