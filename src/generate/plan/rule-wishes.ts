import type {MatchState, Progress} from '../../profile/match.ts'
import {type Step, stepMatches} from '../../profile/path-pattern.ts'
import type {BoundRule} from '../../strategy/bound-rule.ts'
import {clark, type QName} from '../../xml/names.ts'
import {isAttribute, isContainer, type Leaf, possibleLeaves, type Shape} from './shape.ts'
import {Wish} from './wish.ts'

export type RuleState = MatchState<BoundRule>

/** The rule that gives a node its value, out of those that match it. */
export function valueRule({matched}: RuleState, shape: Shape): BoundRule | undefined {
  return matched.find(({binding}) => binding && (binding.containers || !isContainer(shape)))
}

/** The states at a leaf: under its own name and, for a substitute, under the name of its head. */
export function statesAt(state: RuleState, leaf: Leaf, position?: number): RuleState[] {
  const names = leaf.head ? [leaf.shape.name, leaf.head] : [leaf.shape.name]
  return names.map((name) => state.child(name, isAttribute(leaf), position))
}

/** Whether `choose` names this element or its type, as `name`, `prefix:name` or `{uri}name`. */
export function isChosen({shape}: Leaf, choose: string): boolean {
  const named = (name: QName | undefined): boolean =>
    name !== undefined && (choose.startsWith('{') ? clark(name) === choose : name.local === choose.split(':').at(-1))
  return shape.kind === 'element' && (named(shape.name) || named(shape.type?.name))
}

/** What the rules ask of an element's children. With `exhausted`, only paths of fixed length may add any. */
export function ruleWishes(state: RuleState, shape: Shape, exhausted: boolean): Wish[] {
  if (state.ahead.length === 0 && state.matched.length === 0) return []
  const leaves = possibleLeaves(shape)
  const omitted = leaves.filter((leaf) => valueRule(statesAt(state, leaf)[0], leaf.shape)?.strategy === 'omit')
  const wishes = [
    ...countWishes(state, leaves),
    ...choiceWishes(state, leaves),
    ...presenceWishes(state, leaves),
    ...localPresenceWishes(state, leaves),
    ...(omitted.length > 0 ? [new Wish(omitted, {most: 0})] : []),
  ]
  return exhausted ? wishes.filter(({rule, most}) => !rule || most === 0 || hasFixedLength(rule.xpath)) : wishes
}

function hasFixedLength(xpath: string | undefined): boolean {
  return xpath !== undefined && !xpath.replace(/\{[^}]*\}/g, '').includes('//')
}

function winnerAt(state: RuleState, leaf: Leaf, test: (rule: BoundRule) => unknown): BoundRule | undefined {
  return statesAt(state, leaf)
    .flatMap(({matched}) => matched)
    .find(test)
}

function countWishes(state: RuleState, leaves: Leaf[]): Wish[] {
  const counted = new Map<string, {rule: BoundRule; leaves: Leaf[]}>()
  for (const leaf of leaves) {
    const rule = winnerAt(state, leaf, ({occurs}) => occurs)
    if (!rule) continue
    const byHead = !statesAt(state, leaf)[0].matched.includes(rule)
    const key = `${rule.label} ${leaf.shape.kind} ${clark(byHead ? leaf.head! : leaf.shape.name)}`
    if (!counted.has(key)) counted.set(key, {rule, leaves: []})
    counted.get(key)!.leaves.push(leaf)
  }
  return [...counted.values()].map(({rule, leaves}) => {
    const [least, most] = rule.occurs!
    return new Wish(leaves, {least, most, exact: true, weight: 2, rule})
  })
}

/** `choose` may stand on the element that holds the choice, or on the element that is to be replaced. */
function choiceWishes(state: RuleState, leaves: Leaf[]): Wish[] {
  const chosenBy = (rule: BoundRule): Leaf[] => leaves.filter((leaf) => isChosen(leaf, rule.choose!))
  const own = state.matched.find((rule) => rule.choose && chosenBy(rule).length > 0)
  const wishes = own ? [new Wish(chosenBy(own), {least: 1, preferred: 'branch', weight: 3, rule: own})] : []

  const replacing = (leaf: Leaf) => winnerAt(state, leaf, (rule) => rule.choose && isChosen(leaf, rule.choose))
  const ranked = state.ahead.map(({pattern}) => pattern.rule)
  for (const rule of new Set(ranked.filter(({choose}) => choose))) {
    const chosen = leaves.filter((leaf) => replacing(leaf) === rule)
    if (chosen.length > 0) wishes.push(new Wish(chosen, {preferred: 'alternative', rule}))
  }
  return wishes
}

/** A rule with an absolute path makes each of its steps present. */
function presenceWishes(state: RuleState, leaves: Leaf[]): Wish[] {
  const wishes = new Map<string, Wish>()
  for (const progress of state.ahead) {
    const {rule, steps} = progress.pattern
    if (rule.strategy === 'omit' || rule.occurs?.[1] === 0 || !hasFixedLength(rule.xpath)) continue
    const onTheWay = leaves.filter((leaf) => leadsTo(leaf, progress))
    const least = (steps[progress.at].position ?? 0) + 1
    if (onTheWay.length === 0 || (least === 1 && onTheWay.some(({optional}) => !optional))) continue
    const weight = rule.strategy === 'auto' ? 0 : 1
    const key = `${least} ${weight} ${onTheWay.map(({slot}) => slot).join()}`
    if (!wishes.has(key)) wishes.set(key, new Wish(onTheWay, {least, weight, rule}))
  }
  return [...wishes.values()]
}

/** A rule with `present` asks for what it matches wherever the parent is, and tips a choice toward its path. */
function localPresenceWishes(state: RuleState, leaves: Leaf[]): Wish[] {
  const wishes: Wish[] = []
  for (const progress of state.ahead) {
    const {rule, steps} = progress.pattern
    if (!rule.present) continue
    const matches = (leaf: Leaf): boolean => statesAt(state, leaf)[0].matched.includes(rule)
    const matched = leaves.filter((leaf) => leaf.optional && matches(leaf))
    for (const slot of new Set(matched.map(({nameSlot}) => nameSlot))) {
      wishes.push(
        new Wish(
          matched.filter(({nameSlot}) => nameSlot === slot),
          {least: 1, weight: 1, rule},
        ),
      )
    }
    const onTheWay = progress.at + 1 < steps.length ? leaves.filter((leaf) => leadsTo(leaf, progress)) : []
    if (onTheWay.length > 0) wishes.push(new Wish(onTheWay, {preferred: 'branch', rule}))
  }
  return wishes
}

function leadsTo(leaf: Leaf, {pattern: {rule, steps}, at}: Progress<BoundRule>): boolean {
  const known = steps.map(() => new Map<Shape, boolean>())
  const fits = (each: Leaf, step: Step, last: boolean): boolean =>
    stepMatches(step, each.shape.name, isAttribute(each)) ||
    (last && !rule.binding && each.head !== undefined && stepMatches(step, each.head, false))

  function leads(each: Leaf, index: number): boolean {
    const last = index === steps.length - 1
    if (!fits(each, steps[index], last)) return false
    if (last) return true
    if (!known[index].has(each.shape)) {
      const found = possibleLeaves(each.shape).some((child) => leads(child, index + 1))
      known[index].set(each.shape, found)
    }
    return known[index].get(each.shape)!
  }
  return leads(leaf, at)
}
