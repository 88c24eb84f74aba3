import {mix} from '../../random/random.ts'
import {costOf, type Group, isAttribute, type Leaf, leastCost, type Particle} from '../plan/shape.ts'
import {Wish} from '../plan/wish.ts'
import {type Budget, Instance} from './instance.ts'
import {Steering} from './steering.ts'

/** Up to this many repetitions are held in their parent's slice. More become a series. */
const HELD_REPETITIONS = 256
const GOLDEN = 0x9e3779b1

/** Makes the structure below a node, breadth first, so that a budget that runs out cuts off the deepest parts. */
export function expand(root: Instance): void {
  // Nothing here calls a strategy, so one builder serves all: no expansion starts inside another.
  builder.queue(root, false)
  builder.drain()
}

/**
 * Makes an element's content again under other wishes. Children in `keep` are used again, with all below them, where
 * their leaf comes up. New ones get only what they must have.
 */
export function reshape(node: Instance, keep: readonly Instance[]): void {
  builder.refill(node, keep)
}

class ContentBuilder {
  /** Second and later repetitions wait in `#later`, so that the budget goes to parts not yet shown. */
  readonly #sooner: Instance[] = []
  readonly #later: Instance[] = []
  #late = false
  #node!: Instance
  #last: Instance | undefined
  #budget!: Budget
  #childBudget!: Budget
  #steering: Steering | undefined
  #spare: Instance[] | undefined
  #positions = new Float64Array(64)
  #hasElements = false

  queue(node: Instance, late: boolean): void {
    if (node.plan.shape.content || node.slice.run.batch.steer) (late ? this.#later : this.#sooner).push(node)
  }

  drain(): void {
    try {
      this.#late = false
      for (let at = 0; at < this.#sooner.length; at++) this.#start(this.#sooner[at])
      this.#late = true
      for (let at = 0; at < this.#later.length; at++) this.#start(this.#later[at])
    } finally {
      while (this.#sooner.length > 0) this.#sooner.pop()
      while (this.#later.length > 0) this.#later.pop()
    }
  }

  refill(node: Instance, keep: readonly Instance[]): void {
    this.#late = false
    this.#fill(node, {left: node.allowance, copies: node.budget.copies}, [...keep])
    this.drain()
  }

  #start(node: Instance): void {
    node.slice.run.batch.steer?.(node)
    if (!node.plan.shape.content) return
    node.allowance = node.budget.left
    this.#fill(node, node.budget, undefined)
    if (!this.#hasElements && node.allowance > 0) this.#avoidHollow(node)
  }

  #fill(node: Instance, budget: Budget, spare: Instance[] | undefined): void {
    const {plan, particulars} = node
    const {attributes, elements, names} = plan.shape.content!
    const wishes = particulars?.wishes ? [...plan.wishes, ...particulars.wishes] : plan.wishes
    this.#node = node
    this.#last = node.first = undefined
    this.#budget = budget
    this.#childBudget = spare ? {left: 0, copies: budget.copies} : budget
    this.#spare = spare
    this.#steering = wishes.length === 0 ? undefined : new Steering(wishes, (at) => this.#draw(~at))
    this.#hasElements = false
    if (names > this.#positions.length) this.#positions = new Float64Array(names * 2)
    for (let slot = 0; slot < names; slot++) this.#positions[slot] = 0
    for (let at = 0; at < attributes.length; at++) this.#particle(attributes[at], 0)
    if (!elements || plan.nilled || particulars?.nil) return void (this.#hasElements = true)
    this.#particle(elements, 0)
    this.#steering?.reportUnmet(node)
  }

  #avoidHollow(node: Instance): void {
    if (node.particulars?.wishes) return
    let best: Leaf | undefined
    let bestAppeal = 0
    for (const {leaf, appeal} of node.plan.fillings) {
      const drawn = appeal * (0.5 + this.#draw(leaf.slot))
      if (drawn > bestAppeal && leaf.shape.cost <= node.budget.left) [best, bestAppeal] = [leaf, drawn]
    }
    if (!best) return
    ;(node.particulars ??= {}).wishes = [new Wish([best], {least: 1, weight: -1})]
    node.budget.left -= best.shape.cost
    this.#fill(node, node.budget, undefined)
  }

  /** From 0 up to 1. Each decision has its own salt, so that making one never shifts another. */
  #draw(salt: number): number {
    const node = this.#node
    return (mix(Math.imul(node.low ^ Math.imul(salt + 1, GOLDEN), 0x2c1b3c6d) + node.high) >>> 0) / 0x1_0000_0000
  }

  #particle(particle: Particle, round: number): void {
    const {term} = particle
    const salt = (round + particle.id * 4) | 0
    const count = particle.count ?? this.#naturalCount(particle, salt)
    const steering = this.#steering?.concerns(term) ? this.#steering : undefined
    if (term.kind === 'leaf') {
      this.#repeat(term, steering ? steering.count(particle, term, count) : count, steering)
    } else if (steering) {
      this.#steeredGroup(particle, term, count, salt, steering)
    } else {
      for (let done = 0; done < count; done++) {
        const before = this.#last
        this.#group(term, nextRound(salt, done), undefined)
        // A group that can be empty may be required a billion times.
        if (this.#last === before && term.cost === 0 && done >= HELD_REPETITIONS) break
      }
    }
  }

  #naturalCount(particle: Particle, salt: number): number {
    const {min, term} = particle
    const cost = costOf(term)
    if (cost === Infinity) return 0
    const {chance, again, least, most} = this.#node.plan.odds(particle)
    if (chance < 1 && this.#draw(salt) >= chance) return 0
    if (term.kind === 'leaf' && isAttribute(term)) return 1
    const varies = most > least && (again === 1 || this.#draw(salt + 1) < again)
    const wanted = varies ? least + Math.floor(this.#draw(salt + 2) * (most - least + 1)) : least
    const each = cost || 1
    const extra = Math.max(0, Math.min(wanted - min, Math.floor(this.#budget.left / each)))
    this.#budget.left -= extra * each
    return min + extra
  }

  #steeredGroup({min, max}: Particle, group: Group, count: number, salt: number, steering: Steering): void {
    for (let done = 0; done < max; done++) {
      if (done >= count && !steering.needs(group)) return
      if (done >= min && !steering.fits(group)) return
      const bulk = max > 1 ? steering.bulk(group, max - done) : undefined
      if (bulk && bulk.count * this.#budget.copies > HELD_REPETITIONS) {
        this.#series(bulk.leaves, bulk.count, true)
        steering.add(bulk.leaves[0], bulk.count)
        done += bulk.count - 1
        continue
      }
      const before = steering.progress
      this.#group(group, nextRound(salt, done), steering)
      if (done >= count && steering.progress === before) return
    }
  }

  #group(group: Group, round: number, steering: Steering | undefined): void {
    const {particles} = group
    if (group.kind === 'choice') this.#particle(this.#branch(group, round, steering), round)
    else for (let at = 0; at < particles.length; at++) this.#particle(particles[at], round)
  }

  #branch(choice: Group, round: number, steering: Steering | undefined): Particle {
    if (choice.cycles)
      return choice.usual[this.#positions[(choice.usual[0].term as Leaf).nameSlot] % choice.usual.length]
    const candidates = steering ? steering.branches(choice) : choice.usual
    const draw = this.#draw(round + 3)
    const drawn = this.#node.plan.pick(choice, candidates, draw)
    const extra = leastCost(drawn) - choice.cost
    if (extra <= 0) return drawn
    const {exhausted, plan} = this.#node.plan
    if (extra <= this.#budget.left && !(exhausted || (plan.settings.mandatoryOnly && this.#node.plan.recurs))) {
      this.#budget.left -= extra
      return drawn
    }
    // A shy branch is worth taking for its cost only where a recursion might not end without it.
    const lowest = candidates.reduce((cost, each) => Math.min(cost, leastCost(each)), Infinity)
    const cheapest =
      exhausted && !steering?.needs(choice)
        ? (steering?.cheapest(choice) ?? choice.cheapest)
        : candidates.filter((each) => leastCost(each) === lowest)
    return cheapest[Math.floor(draw * cheapest.length)]
  }

  #repeat(leaf: Leaf, count: number, steering: Steering | undefined): void {
    if (count === 0) return
    const asked = steering?.asked(leaf) ?? 0
    if (count > 1 && Math.max(count, asked) * this.#budget.copies > HELD_REPETITIONS && (asked > 0 || count > 10_000)) {
      this.#series([leaf], count, asked > 0)
    } else {
      for (let done = 0; done < count; done++) this.#child(leaf, asked)
    }
    steering?.add(leaf, count)
  }

  /** Each of the `asked` repetitions of a rule has a budget of its own: the last is as rich as the first. */
  #child(leaf: Leaf, asked: number): void {
    const node = this.#node
    const position = this.#positions[leaf.nameSlot]++
    const plan = node.plan.child(leaf, position)
    if (plan.omitted) return
    if (this.#spare && this.#reuse(leaf, position)) return
    const budget = asked > 0 ? {left: this.#allowance(leaf), copies: this.#budget.copies * asked} : this.#childBudget
    const child = new Instance(plan, node, position, node.slice, budget)
    this.#append(child)
    this.queue(child, this.#late || position > 0)
  }

  #reuse(leaf: Leaf, position: number): boolean {
    const at = this.#spare!.findIndex((each) => each.plan.leaf === leaf && !each.series)
    if (at < 0) return false
    const [child] = this.#spare!.splice(at, 1)
    child.position = position
    child.next = undefined
    this.#append(child)
    return true
  }

  #series(leaves: readonly Leaf[], count: number, asked: boolean): void {
    const node = this.#node
    const [leaf] = leaves
    const standIn = new Instance(
      node.plan.child(leaf, -1),
      node,
      this.#positions[leaf.nameSlot],
      node.slice,
      node.budget,
    )
    standIn.series = {leaves, count, allowance: asked ? this.#allowance(leaf) : 0}
    this.#positions[leaf.nameSlot] += count
    this.#append(standIn)
  }

  #allowance(leaf: Leaf): number {
    return this.#node.plan.plan.settings.budget - leaf.shape.cost
  }

  #append(child: Instance): void {
    if (this.#last) this.#last.next = child
    else this.#node.first = child
    this.#last = child
    if (!child.plan.attribute) this.#hasElements = true
  }
}

function nextRound(salt: number, done: number): number {
  return Math.imul(salt + 1, 0x01000193) + Math.imul(done, GOLDEN)
}

const builder = new ContentBuilder()
