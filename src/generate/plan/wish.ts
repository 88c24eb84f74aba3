import type {Rule} from '../../profile/profile.ts'
import type {Group, Leaf, Term} from './shape.ts'

export interface WishTerms {
  least?: number
  most?: number
  /** The count is drawn for each parent from `least` to `most`, and then kept to, as `occurs` asks. */
  exact?: boolean
  /** Every choice that can take one of the leaves does; with `alternative`, only those among substitutes and types. */
  preferred?: 'branch' | 'alternative'
  /** Between wishes that need different branches of one choice, the heavier wins. */
  weight?: number
  rule?: Rule
}

/** How many of some leaves an element should hold. Rules, identity constraints and suites all steer by these. */
export class Wish {
  readonly leaves: ReadonlySet<Leaf>
  readonly least: number
  readonly most: number
  readonly exact: boolean
  readonly preferred: WishTerms['preferred']
  readonly weight: number
  readonly rule?: Rule
  readonly #reached = new Map<Group, boolean>()

  constructor(leaves: Iterable<Leaf>, terms: WishTerms) {
    this.leaves = new Set(leaves)
    this.least = terms.least ?? 0
    this.most = terms.most ?? Infinity
    this.exact = terms.exact ?? false
    this.preferred = terms.preferred
    this.weight = terms.weight ?? 0
    this.rule = terms.rule
  }

  reaches(term: Term): boolean {
    if (term.kind === 'leaf') return this.leaves.has(term)
    let reached = this.#reached.get(term)
    if (reached === undefined) {
      reached = term.cost < Infinity && term.particles.some((particle) => this.reaches(particle.term))
      this.#reached.set(term, reached)
    }
    return reached
  }
}
