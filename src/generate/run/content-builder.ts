import type {NodePlan} from '../plan/node-plan.ts'
import type {Odds} from '../plan/odds.ts'
import {costOf, type Group, isAttribute, type Leaf, leastCost, type Particle} from '../plan/shape.ts'
import {saltOf} from '../plan/steps.ts'
import {type Budget, Instance} from './instance.ts'
import {Steering} from './steering.ts'

/** Up to this many repetitions that `occurs` asks for are held in their parent's slice. More become a series. */
export const HELD_REPETITIONS = 256
/** The same for repetitions that the schema requires, which are small. */
const HELD_REQUIRED = 10_000

export interface Queue {
  add(child: Instance): void
}

/** How often chance wants a particle in an element, whatever room there is. */
export function drawCount(node: Instance, {chance, again, least, most}: Odds, salt: number): number {
  if (chance < 1 && node.draw(salt) >= chance) return 0
  const varies = most > least && (again === 1 || node.draw(salt + 1) < again)
  return varies ? least + Math.floor(node.draw(salt + 2) * (most - least + 1)) : least
}

/** The next position for each name. Builders share it, since none starts while another is at work. */
const positions: number[] = []

/** Makes the attributes and children of one element, by walking its content model once. */
export class ContentBuilder {
  readonly #node: Instance
  readonly #budget: Budget
  readonly #queue: Queue
  /** When the content is being made again: the children that it had. */
  readonly #spare: Instance[] | undefined
  #steering: Steering | undefined = undefined
  #last: Instance | undefined = undefined

  constructor(node: Instance, budget: Budget, queue: Queue, spare: Instance[] | undefined) {
    this.#node = node
    this.#budget = budget
    this.#queue = queue
    this.#spare = spare
  }

  /** Returns false if the element could have child elements and got none. */
  build(): boolean {
    const node = this.#node
    const {plan, particulars} = node
    const {attributes, elements, names} = plan.shape.content!
    const wishes = particulars?.wishes ? [...plan.wishes, ...particulars.wishes] : plan.wishes
    if (wishes.length > 0) this.#steering = new Steering(wishes, node)
    for (let slot = 0; slot < names; slot++) positions[slot] = 0
    node.first = undefined

    const steps = plan.steps!
    const bare = !elements || plan.nilled || particulars?.nil === true
    const direct = particulars === undefined && this.#spare === undefined
    for (let at = 0, end = bare ? attributes.length : steps.length; at < end; at++) {
      const step = steps[at]
      if (!direct) this.#particle(step.particle, 0)
      else if (step.single) this.#add(step.single, 0, this.#budget)
      // Most optional parts are absent, and one draw shows that.
      else if (!step.odds || node.draw(step.salt) < step.odds.chance) this.#particle(step.particle, 0)
    }
    if (!bare) this.#steering?.reportUnmet(node)
    return bare || (this.#last !== undefined && !this.#last.plan.attribute)
  }

  #particle(particle: Particle, round: number): void {
    const {term} = particle
    const salt = saltOf(particle, round)
    const count = particle.count ?? this.#naturalCount(particle, salt)
    const steering = this.#steering?.concerns(term) ? this.#steering : undefined
    if (term.kind === 'leaf') this.#repeat(term, steering ? steering.count(particle, term, count) : count, steering)
    else this.#repeatGroup(particle, term, count, salt, steering)
  }

  #naturalCount(particle: Particle, salt: number): number {
    const {min, term} = particle
    const node = this.#node
    const cost = costOf(term)
    if (cost === Infinity) return 0
    const wanted = drawCount(node, node.plan.odds(particle), salt)
    if (wanted === 0 || (term.kind === 'leaf' && isAttribute(term))) return wanted
    const each = cost || 1
    const {left} = this.#budget
    const extra = (wanted - min) * each <= left ? wanted - min : Math.max(0, Math.floor(left / each))
    this.#budget.left -= extra * each
    return min + extra
  }

  #repeatGroup({min, max}: Particle, group: Group, count: number, salt: number, steering?: Steering): void {
    for (let done = 0; done < max; done++) {
      if (done >= count && !steering?.needs(group)) return
      if (steering && done >= min && !steering.fits(group)) return
      const bulk = max > 1 ? steering?.bulk(group, max - done) : undefined
      if (bulk && bulk.count * this.#budget.copies > HELD_REPETITIONS) {
        this.#series(bulk.leaves, bulk.count, true)
        steering!.add(bulk.leaves[0], bulk.count)
        done += bulk.count - 1
        continue
      }
      const [last, progress] = [this.#last, steering?.progress]
      const round = Math.imul(salt + 1, 0x01000193) + Math.imul(done, 0x9e3779b1)
      if (group.kind === 'choice') this.#particle(this.#branch(group, round, steering), round)
      else for (const particle of group.particles) this.#particle(particle, round)
      if (done >= count && steering?.progress === progress) return
      // A group that can be empty may be required a billion times.
      if (this.#last === last && done >= HELD_REPETITIONS) return
    }
  }

  #branch(choice: Group, round: number, steering: Steering | undefined): Particle {
    if (choice.cycles) return choice.usual[positions[(choice.usual[0].term as Leaf).nameSlot] % choice.usual.length]
    const {plan} = this.#node
    const candidates = steering ? steering.branches(choice) : choice.usual
    const draw = this.#node.draw(round + 3)
    const drawn = plan.pick(choice, candidates, draw)
    const extra = leastCost(drawn) - choice.cost
    if (extra <= 0) return drawn
    if (extra <= this.#budget.left && !plan.exhausted && !(plan.recurs && plan.plan.settings.mandatoryOnly)) {
      this.#budget.left -= extra
      return drawn
    }
    // A shy branch is worth taking for its cost only where a recursion might not end without it.
    const lowest = candidates.reduce((cost, each) => Math.min(cost, leastCost(each)), Infinity)
    const cheapest =
      plan.exhausted && !steering?.needs(choice)
        ? (steering?.cheapest(choice) ?? choice.cheapest)
        : candidates.filter((each) => leastCost(each) === lowest)
    return cheapest[Math.floor(draw * cheapest.length)]
  }

  #repeat(leaf: Leaf, count: number, steering: Steering | undefined): void {
    const asked = steering && count > 0 ? steering.asked(leaf) : 0
    const tooMany = asked > 0 ? asked * this.#budget.copies > HELD_REPETITIONS : count > HELD_REQUIRED
    if (tooMany && count > 1) this.#series([leaf], count, asked > 0)
    else for (let done = 0; done < count; done++) this.#child(leaf, asked)
    steering?.add(leaf, count)
  }

  /** Each of the `asked` repetitions of a rule has a budget of its own: the last is as rich as the first. */
  #child(leaf: Leaf, asked: number): void {
    const position = positions[leaf.nameSlot]++
    const plan = this.#node.plan.child(leaf, position)
    if (plan.omitted || (this.#spare && this.#reuse(leaf, position))) return
    const {copies} = this.#budget
    if (asked > 0) this.#add(plan, position, {left: this.#allowance(leaf), copies: copies * asked})
    else this.#add(plan, position, this.#spare ? {left: 0, copies} : this.#budget)
  }

  #add(plan: NodePlan, position: number, budget: Budget): void {
    const child = new Instance(plan, this.#node, position, this.#node.slice, budget)
    this.#append(child)
    this.#queue.add(child)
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
    const standIn = new Instance(node.plan.child(leaf, -1), node, positions[leaf.nameSlot], node.slice, node.budget)
    standIn.series = {leaves, count, allowance: asked ? this.#allowance(leaf) : 0}
    positions[leaf.nameSlot] += count
    this.#append(standIn)
  }

  #allowance(leaf: Leaf): number {
    return this.#node.plan.plan.settings.budget - leaf.shape.cost
  }

  #append(child: Instance): void {
    if (this.#last) this.#last.next = child
    else this.#node.first = child
    this.#last = child
  }
}
