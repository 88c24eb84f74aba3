import type {Place} from '../../errors.ts'
import {type Goal, GOAL_KINDS, type GoalKind} from './goal.ts'
import type {CoverageModel} from './model.ts'

export interface CoverageItem {
  kind: GoalKind
  /** The shortest path at which it can be shown. It counts as covered wherever its component is used. */
  path: string
  /** Completes the path: `is absent`, `is "EUR"`. */
  what: string
  /** Where the schema says so. */
  file?: string
  line?: number
  /** Why it cannot be reached, or why a suite left it out. */
  reason?: string
}

export interface CoverageReport {
  root: string
  documents: number
  covered: number
  /** How many items valid documents can show. */
  total: number
  /** Rounded down to one decimal, so that 100 means all. */
  percent: number
  kinds: Partial<Record<GoalKind, {covered: number; total: number}>>
  gaps: CoverageItem[]
  /** Not part of `total`. */
  unreachable: CoverageItem[]
}

/** What was measured, before it is put into words. */
export interface Measurement {
  model: CoverageModel
  met: ReadonlySet<Goal>
  documents: number
  /** Why a suite has left goals open. */
  excuses?: ReadonlyMap<Goal, string>
}

export function percentOf(covered: number, total: number): number {
  return total === 0 ? 100 : Math.floor((covered / total) * 1000) / 10
}

export function placeOf({file, line}: Place = {}): Pick<CoverageItem, 'file' | 'line'> {
  return {file, line}
}

export function reportOf({model, met, documents, excuses}: Measurement): CoverageReport {
  const itemOf = (goal: Goal): CoverageItem => {
    const {kind, site, text, place, reason = excuses?.get(goal)} = goal
    return {kind, path: site.plan.path, what: text, ...placeOf(place), ...(reason && {reason})}
  }
  const count = (goals: Goal[]) => ({covered: goals.filter((goal) => met.has(goal)).length, total: goals.length})
  const reachable = model.goals.filter(({reason}) => !reason)
  const {covered, total} = count(reachable)
  const kinds = GOAL_KINDS.map((kind) => [kind, count(reachable.filter((goal) => goal.kind === kind))] as const)
  return {
    root: model.sites[0].plan.shape.name.local,
    documents,
    covered,
    total,
    percent: percentOf(covered, total),
    kinds: Object.fromEntries(kinds.filter(([, counts]) => counts.total > 0)),
    gaps: reachable.filter((goal) => !met.has(goal)).map(itemOf),
    unreachable: model.goals.filter(({reason}) => reason).map(itemOf),
  }
}
