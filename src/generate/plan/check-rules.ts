import type {Warn} from '../../errors.ts'
import type {BoundRule} from '../../strategy/bound-rule.ts'
import {didYouMean, nearest} from '../../suggest.ts'
import type {NodePlan} from './node-plan.ts'
import type {Plan} from './plan.ts'
import {isChosen, type RuleState, statesAt} from './rule-wishes.ts'
import {type Content, isAttribute, isContainer, type Leaf, possibleLeaves} from './shape.ts'
import {nearestPath} from './nearest-path.ts'
import {namesRead, namesWritten} from './read-names.ts'

/** What the search found for one rule. */
interface Findings {
  /** The first node that it matches. */
  first: NodePlan
  bindable: boolean
  chooses: boolean
  /** The names that `choose` could have given. */
  options: Set<string>
}

/**
 * Finds each rule's fields before any document is made. A rule that can do nothing gets a warning, and a strategy that
 * refuses its field fails now and not halfway through a batch.
 */
export function checkRules(rules: readonly BoundRule[], plans: readonly Plan[], warn: Warn): void {
  const findings = new Map<BoundRule, Findings>()
  for (const plan of plans) search(plan, findings)
  let names: Set<string> | undefined
  for (const rule of rules) {
    const report = (code: 'XS_RULE_MATCHES_NOTHING' | 'XS_RULE_NOT_MET', cause: string, remedy: string): void =>
      warn({code, message: `${rule.label[0].toUpperCase()}${rule.label.slice(1)} ${cause}.`, place: rule.place, remedy})
    const found = findings.get(rule)
    if (rule.mayMatchNothing) continue
    if (!found) {
      const paths = rule.xpath === undefined ? [] : plans.flatMap((plan) => nearestPath(plan, rule) ?? [])
      const path = nearest(rule.xpath ?? '', paths)
      report('XS_RULE_MATCHES_NOTHING', 'matches nothing', path ? `The nearest path is ${path}.` : 'Check its names.')
      continue
    }
    if (rule.binding && !found.bindable && rule.strategy !== 'auto' && rule.strategy !== 'keep') {
      report(
        'XS_RULE_MATCHES_NOTHING',
        `gives a value to ${found.first.path}, which holds no text`,
        'Point it at a field inside.',
      )
    }
    for (const name of namesRead(rule)) {
      if ((names ??= namesWritten(plans)).has(name)) continue
      report('XS_RULE_NOT_MET', `reads "${name}", which no document has`, didYouMean(name, names) ?? 'Check its paths.')
    }
    if (rule.choose && !found.chooses) {
      const remedy = didYouMean(rule.choose, found.options) ?? `There is ${[...found.options].slice(0, 20).join(', ')}.`
      report(
        'XS_RULE_NOT_MET',
        `chooses "${rule.choose}", which is no branch, substitute or type at ${found.first.path}`,
        remedy,
      )
    }
  }
}

/** Visits each content once for each state that the rules can be in there, which is finite where the paths are not. */
function search(plan: Plan, findings: Map<BoundRule, Findings>): void {
  const seen = new Map<RuleState, Set<Content | undefined>>()
  const queue = [plan.document]
  for (const parent of queue) {
    const {state} = parent
    for (const leaf of possibleLeaves(parent.shape)) {
      for (const position of [undefined, ...state.positionsOf(leaf.shape.name, isAttribute(leaf))]) {
        if (position && !leaf.repeats && !hasNamesake(parent, leaf)) continue
        const states = statesAt(state, leaf, position)
        const child = (): NodePlan => parent.child(leaf, position ?? -1)
        for (const rule of states.flatMap(({matched}) => matched)) {
          if (!rule.binding || states[0].matched.includes(rule)) note(findings, rule, child())
        }
        const [below] = states
        if (below.ahead.length === 0 || !leaf.shape.content) continue
        if (!seen.has(below)) seen.set(below, new Set())
        if (!seen.get(below)!.has(leaf.shape.content)) queue.push(child())
        seen.get(below)!.add(leaf.shape.content)
      }
    }
  }
}

function hasNamesake({shape}: NodePlan, leaf: Leaf): boolean {
  return shape.content!.leaves.some((other) => other !== leaf && other.nameSlot === leaf.nameSlot)
}

function note(findings: Map<BoundRule, Findings>, rule: BoundRule, node: NodePlan): void {
  if (!findings.has(rule)) findings.set(rule, {first: node, bindable: false, chooses: false, options: new Set()})
  const found = findings.get(rule)!
  found.bindable ||= rule.binding !== undefined && (rule.binding.containers || !isContainer(node.shape))
  if (node.rule === rule) void node.strategy
  if (!rule.choose) return
  const inner = possibleLeaves(node.shape).filter((leaf) => !isAttribute(leaf))
  found.chooses ||= [node.leaf!, ...inner].some((leaf) => isChosen(leaf, rule.choose!))
  for (const {shape} of [node.leaf!, ...inner]) found.options.add(shape.xsiType?.local ?? shape.name.local)
}
