import type {Profile} from '../../profile/profile.ts'
import {interest} from '../../values/believable/auto.ts'
import {memo} from '../../xsd/datatypes/memo.ts'
import type {NodePlan} from './node-plan.ts'
import {type Content, isAttribute, type Leaf, type Particle, possibleLeaves, type Term} from './shape.ts'

const DEFAULT_MAX_OCCURRENCES = 3
/** Elements in a document, or in one repetition that `occurs` asks for, beyond which nothing optional is added. */
const BUDGET = 1500
const FULL_BUDGET = 10_000
/** How fast optional parts thin out for each optional ancestor, and from how many optional siblings on. */
const DEPTH_TAPER = 0.9
const ROOMY = 8
/** What is left of the interest in an element when one of its type is around it already. */
const RECURRING = 0.4

/** The profile's keys on structure, with their defaults. */
export interface StructureSettings {
  mandatoryOnly: boolean
  minOccurrences: number
  maxOccurrences: number
  /** Absent: each part gets its own odds, from its name and how deep and crowded its place is. */
  optionalProbability?: number
  attributeProbability?: number
  /** Optional parts mostly come once, as the profile says nothing about repetition. */
  sparing: boolean
  budget: number
}

export function structureSettings(profile: Profile): StructureSettings {
  const {mandatoryOnly = false, minOccurrences = 0, optionalProbability} = profile
  const maxOccurrences = profile.maxOccurrences ?? Math.max(DEFAULT_MAX_OCCURRENCES, minOccurrences)
  const scale = Math.max(1, maxOccurrences / DEFAULT_MAX_OCCURRENCES)
  return {
    mandatoryOnly,
    minOccurrences,
    maxOccurrences,
    optionalProbability,
    attributeProbability: profile.attributeProbability ?? optionalProbability,
    sparing: profile.maxOccurrences === undefined && optionalProbability === undefined,
    budget: Math.max(Math.floor(BUDGET * scale), optionalProbability === 1 ? FULL_BUDGET : 0),
  }
}

/** How often a particle occurs when no rule speaks of it. */
export interface Odds {
  /** The chance that it is there at all. */
  chance: number
  /** If it is, the chance that it may come more than `least` times. */
  again: number
  least: number
  most: number
}

export function oddsOf(plan: NodePlan, particle: Particle, settings: StructureSettings): Odds {
  const {min, max} = particle
  if (plan.exhausted) return {chance: Number(min > 0), again: 0, least: min, most: min}
  const least = Math.max(min, 1, Math.min(settings.minOccurrences, max))
  if (settings.mandatoryOnly) return {chance: Number(min > 0), again: 0, least, most: least}
  const most = Math.max(least, Math.min(max, settings.maxOccurrences))
  const again = settings.sparing && (min === 0 || plan.optionalDepth > 0) ? (plan.optionalDepth === 0 ? 0.4 : 0.15) : 1
  return {chance: min > 0 ? 1 : chanceOf(plan, particle, settings), again, least, most}
}

const optionalNames = memo(({leaves}: Content) => {
  const optional = leaves.filter((leaf) => leaf.optional)
  const names = (some: Leaf[]): number => new Set(some.map(({nameSlot}) => nameSlot)).size
  return {
    attributes: names(optional.filter(isAttribute)),
    elements: names(optional.filter((leaf) => !isAttribute(leaf))),
  }
})

function chanceOf(plan: NodePlan, {term, shy, filler}: Particle, settings: StructureSettings): number {
  if (shy) return 0
  const attribute = term.kind === 'leaf' && isAttribute(term)
  if (!attribute && settings.minOccurrences > 0) return 1
  if (!attribute && settings.maxOccurrences === 0) return 0
  const given = attribute ? settings.attributeProbability : settings.optionalProbability
  if (given !== undefined) return given
  if (filler) return 0
  const crowd = optionalNames(plan.shape.content!)[attribute ? 'attributes' : 'elements']
  const crowding = Math.log2(Math.max(1, crowd / ROOMY))
  const thinning = DEPTH_TAPER * plan.optionalDepth + (term.kind === 'leaf' ? crowding : 0)
  const lenient = plan.plan.source.permissive && !attribute
  return interestOf(plan, term) ** (lenient ? 0.3 + 0.6 * thinning : 1 + thinning)
}

/** How likely a real sender is to fill a term, from 0 to 1. */
function interestOf(plan: NodePlan, term: Term): number {
  if (term.kind === 'leaf') return interest(plan.namesOf(term)) * (plan.wouldRecur(term.shape) ? RECURRING : 1)
  const leaves = term.particles.filter((particle) => !particle.shy && particle.term.kind === 'leaf')
  return leaves.length === 0 ? 0.5 : Math.max(...leaves.slice(0, ROOMY).map((each) => interestOf(plan, each.term)))
}

/** Divides the range from 0 to 1 among the branches of a choice, and returns where each one's share ends. */
export function branchBounds(plan: NodePlan, branches: Particle[]): number[] {
  let total = 0
  const sums = branches.map(({term, filler}) => (total += 0.001 + (filler ? 0 : interestOf(plan, term) ** 3)))
  return sums.map((sum) => sum / total)
}

/** Nobody sends `<Address/>`. These are the children that an element may get where chance has left it none. */
export function fillingsOf(plan: NodePlan): {leaf: Leaf; appeal: number}[] {
  const {source, settings} = plan.plan
  const asked = settings.mandatoryOnly || settings.optionalProbability !== undefined || settings.maxOccurrences === 0
  if (asked || source.kind === 'sample' || plan.exhausted || plan.shape.value) return []
  return possibleLeaves(plan.shape)
    .filter((leaf) => !leaf.filler && (!isAttribute(leaf) || settings.attributeProbability === undefined))
    .map((leaf) => ({
      leaf,
      appeal: interestOf(plan, leaf) ** 3 * (isAttribute(leaf) ? 0.4 : leaf.shape.value ? 1 : 0.6),
    }))
    .filter(({appeal}) => appeal > 0.004)
}
