import {costOf, type Group, type Leaf, type Particle, type Term} from '../plan/shape.ts'
import type {Wish} from '../plan/wish.ts'
import type {Instance} from './instance.ts'

interface Account {
  wish: Wish
  least: number
  most: number
  done: number
}

/** Follows the wishes for one element while its content is made, and bends each decision toward them. */
export class Steering {
  /** Moves whenever an unmet wish comes closer to being met. */
  progress = 0
  readonly #accounts: Account[]

  constructor(wishes: readonly Wish[], node: Instance) {
    this.#accounts = wishes.map((wish) => {
      const {least, most, exact, leaves} = wish
      if (!exact || least === most) return {wish, least, most, done: 0}
      const [{slot}] = leaves
      const count = least + Math.floor(node.draw(~slot) * (most - least + 1))
      return {wish, least: count, most: count, done: 0}
    })
  }

  concerns(term: Term): boolean {
    return this.#accounts.some(({wish}) => wish.reaches(term))
  }

  needs(term: Term): boolean {
    return this.#need(term) > -Infinity
  }

  /** Whether a term can occur some more `times` without going past a wish. */
  fits(term: Term, times = 1): boolean {
    if (costOf(term) === Infinity) return false
    if (term.kind === 'leaf') return this.#of(term).every(({done, most}) => done + times <= most)
    if (!this.concerns(term)) return true
    const fits = (particle: Particle): boolean => this.#mayTake(particle)
    return term.kind === 'choice' ? term.particles.some(fits) : term.particles.every(fits)
  }

  /** How often a leaf's particle occurs, where chance alone gave `natural`. */
  count({min, max}: Particle, leaf: Leaf, natural: number): number {
    const accounts = this.#of(leaf)
    const need = Math.max(...accounts.map(({least, done}) => least - done))
    const room = Math.min(...accounts.map(({most, done}) => most - done))
    const count = Math.max(0, Math.min(Math.max(natural, need), room))
    // `occurs` may break the schema on purpose, but only where no other particle could make up the count.
    const free = !leaf.grouped && accounts.some(({wish}) => wish.exact && wish.leaves.size === 1)
    return free ? count : Math.max(min, Math.min(max, count))
  }

  /** How many of a leaf `occurs` asks for, or 0. */
  asked(leaf: Leaf): number {
    return this.#of(leaf).find(({wish}) => wish.exact)?.least ?? 0
  }

  add(leaf: Leaf, count: number): void {
    for (const account of this.#of(leaf)) {
      if (account.done < account.least) this.progress++
      account.done += count
    }
  }

  /** The branches of a choice that serve the wishes best. */
  branches(choice: Group): Particle[] {
    let branches = choice.particles.filter(({min, term}) => min === 0 || costOf(term) < Infinity)
    const narrow = (test: (particle: Particle) => boolean): void => {
      if (branches.some(test)) branches = branches.filter(test)
    }
    narrow((particle) => this.#mayTake(particle))
    for (const {wish} of this.#accounts) {
      if (wish.preferred === 'branch' || (wish.preferred && choice.alternatives)) narrow(({term}) => wish.reaches(term))
    }
    const heaviest = Math.max(...branches.map(({term}) => this.#need(term)))
    narrow(({term}) => this.#need(term) === heaviest)
    narrow(({shy}) => !shy)
    return branches
  }

  /** The cheapest branches that go past no wish, or the cheapest of all. */
  cheapest(choice: Group): Particle[] {
    const fitting = choice.cheapest.filter((particle) => this.#mayTake(particle))
    return fitting.length > 0 ? fitting : choice.cheapest
  }

  /** The rest of an `occurs`, when every repetition of the group can be one element that it counts. */
  bulk(group: Group, room: number): {leaves: Leaf[]; count: number} | undefined {
    const account = this.#accounts.find(({wish, least, done}) => wish.exact && done < least && wish.reaches(group))
    if (!account) return undefined
    const loneLeaves = ({term, min}: Pick<Particle, 'term' | 'min'>): Leaf[] => {
      if (min > 1 || !account.wish.reaches(term)) return []
      if (term.kind === 'leaf') return [term]
      if (term.kind === 'choice') return this.branches(term).flatMap(loneLeaves)
      return term.particles.length === 1 ? loneLeaves(term.particles[0]) : []
    }
    const leaves = loneLeaves({term: group, min: 1})
    return leaves.length === 0 ? undefined : {leaves, count: Math.min(room, account.least - account.done)}
  }

  /** Warns of an `occurs` that the content model would not allow. */
  reportUnmet(node: Instance): void {
    for (const {wish, least, done} of this.#accounts) {
      if (!wish.exact || !wish.rule || done === least) continue
      node.plan.plan.warn({
        code: 'XS_RULE_NOT_MET',
        message: `The content model of ${node.plan.path} or another rule does not allow the count that ${wish.rule.label} asks for.`,
        place: wish.rule.place,
        remedy: 'Ask for a count that the schema allows.',
      })
    }
  }

  /** `occurs` may ask for fewer than a particle's minimum, on purpose. */
  #mayTake({min, term}: Particle): boolean {
    if (min === 0) return true
    return this.fits(term, term.kind === 'leaf' && !term.grouped && this.asked(term) > 0 ? 1 : min)
  }

  #of(leaf: Leaf): Account[] {
    return this.#accounts.filter(({wish}) => wish.leaves.has(leaf))
  }

  /** The weight of the heaviest unmet wish that a term can serve, or -Infinity. */
  #need(term: Term): number {
    let weight = -Infinity
    for (const {wish, least, done} of this.#accounts) {
      if (done < least && wish.weight > weight && wish.reaches(term) && this.fits(term)) weight = wish.weight
    }
    return weight
  }
}
