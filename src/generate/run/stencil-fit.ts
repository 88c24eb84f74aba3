import type {NodePlan} from '../plan/node-plan.ts'
import {costOf, type Particle} from '../plan/shape.ts'
import {HELD_REPETITIONS} from './content-builder.ts'

/** These keep the analysis short, and the recursion of it and of the press shallow. */
const LARGEST_ROOM = 3000
const DEEPEST = 40
/**
 * A particle spends its cost at most twice in one build, on its count and as a branch. A hollow element is built twice,
 * and pays for its filling besides.
 */
const SPENDINGS = 5

/**
 * Whether a stencil gives the same slice as `expand` and the writer do. It goes depth first and they breadth first, so
 * the budget must be out of reach whatever is drawn. And each node must be one whose markup is known beforehand.
 */
export function fitsStencil(plan: NodePlan, budget: number): boolean {
  const room = Math.min(budget, LARGEST_ROOM)
  return !plan.plan.source.identity && weightOf(plan, room, 1) < room
}

/** More than the content of a node can spend. Infinity once it has reached `room`, or if a stencil cannot write it. */
function weightOf(plan: NodePlan, room: number, copies: number): number {
  if (plan.omitted) return 0
  if (plan.depth > DEEPEST || !hasFixedMarkup(plan)) return Infinity
  let weight = 0
  for (const {particle, single} of plan.steps ?? []) {
    weight += single ? 1 + weightOf(single, room - weight - 1, copies) : weigh(plan, particle, room - weight, copies)
    if (weight >= room) return Infinity
  }
  return weight
}

function weigh(plan: NodePlan, particle: Particle, room: number, copies: number): number {
  const {term} = particle
  const asked = plan.wishes
    .filter((wish) => wish.reaches(term))
    .reduce((sum, {least, most, exact}) => sum + (exact ? most : least), 0)
  const times = mostTimes(plan, particle, asked)
  if (times === 0) return 0
  let weight = SPENDINGS * (costOf(term) || 1)
  if (weight * times >= room || asked * copies > HELD_REPETITIONS) return Infinity
  if (term.kind === 'leaf') {
    const weights = plan.variantsOf(term).map((child) => weightOf(child, room / times - weight, copies * (asked || 1)))
    return times * (weight + Math.max(...weights))
  }
  for (const inner of term.particles) {
    weight += weigh(plan, inner, room / times - weight, copies)
    if (weight * times >= room) return Infinity
  }
  return times * weight
}

function mostTimes(plan: NodePlan, particle: Particle, asked: number): number {
  const {term, count, max, shy, filler} = particle
  if (costOf(term) === Infinity) return 0
  const {chance, most} = count === undefined ? plan.odds(particle) : {chance: 1, most: count}
  const natural = chance > 0 ? most : 0
  // The filling of a hollow element is one more wish.
  const wished = asked + Number(!shy && !filler && plan.fillings.length > 0)
  if (term.kind === 'leaf') return Math.max(natural, asked, Math.min(wished, 1))
  // A group may go round once more before it is seen to serve no wish.
  return wished > 0 ? Math.min(max, natural + wished + 1) : natural
}

function hasFixedMarkup({shape, markup, attribute, rule, nilled}: NodePlan): boolean {
  if (markup.extra || markup.separator || markup.opensList || nilled) return false
  return shape.value ? shape.content?.elements === undefined : !rule && !attribute
}
