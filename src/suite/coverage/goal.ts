import type {Place} from '../../errors.ts'
import type {NodePlan} from '../../generate/plan/node-plan.ts'
import type {Leaf} from '../../generate/plan/shape.ts'
import type {AttributeUse, Particle} from '../../xsd/model.ts'

export const GOAL_KINDS = [
  'present',
  'absent',
  'branch',
  'substitute',
  'type',
  'enumeration',
  'nil',
  'least',
  'most',
  'boundary',
] as const

export type GoalKind = (typeof GOAL_KINDS)[number]

/** One thing that some document should show. */
export interface Goal {
  kind: GoalKind
  /** Completes the path: `is absent`, `has the value "EUR"`. */
  text: string
  site: Site
  place?: Place
  /** Why no valid document can show it. */
  reason?: string
  /** The value that shows it. */
  value?: string
}

/**
 * Where goals are listed, and where a suite goes to meet them. A type's content has one site for each of its leaves,
 * on the shortest path that leads to that type.
 */
export interface Site {
  plan: NodePlan
  parent?: Site
  children: Site[]
  goals: Goal[]
  /** It is the first site of its content, so the sites of that content's leaves are its children. */
  home: boolean
}

/** One element particle or attribute use in one type, with the goals on how often it occurs. */
export interface Slot {
  component: Particle | AttributeUse
  /** One for each substitute and type. */
  leaves: Leaf[]
  min: number
  max: number
  /** The count that stands for `max`. */
  top: number
  present?: Goal
  absent?: Goal
  least?: Goal
  most?: Goal
}

/** The goals that a slot meets by occurring so often. */
export function goalsAtCount({present, absent, least, most, min, top}: Slot, count: number): (Goal | undefined)[] {
  return count === 0 ? [absent] : [present, count === min ? least : undefined, count >= top ? most : undefined]
}

/** The sites from the root element down to this one. */
export function sitesTo(site: Site): Site[] {
  const sites: Site[] = []
  for (let each = site; each.parent; each = each.parent) sites.push(each)
  return sites.reverse()
}

/** The node at its site meets it, and not that node's parent. */
export function isOnValue({kind}: Pick<Goal, 'kind'>): boolean {
  return kind === 'enumeration' || kind === 'boundary' || kind === 'nil'
}
