import {clark, type QName} from '../xml/names.ts'
import type {ModelGroup, Particle} from '../xsd/model.ts'
import {isEmptiable, isGroup, leavesOf, openingOf, startsWith} from './content-model.ts'

/** How many times in a row a particle was matched, in one pass through the group that holds it. */
export interface Occurrence {
  particle: Particle
  count: number
}

export interface ContentMatch {
  /** The element or wildcard particle of each child, up to the first child that does not fit. */
  particles: Particle[]
  /** A particle that was passed over counts 0. The branches of a choice that were not taken are not listed. */
  occurrences: Occurrence[]
  /** Every child fits, and nothing is missing. */
  complete: boolean
}

/** A particle in its `count`th repetition. */
interface Frame {
  particle: Particle
  count: number
  outer?: Frame
  /** In a sequence, the position of the particle being matched. */
  position: number
  /** In an `all` group, how often each member has come. */
  tally?: number[]
}

/** What happened so far, the latest first: a child matched `particle`, or the particle ended after `count`. */
interface Trail {
  particle: Particle
  count?: number
  before?: Trail
}

/** One way to read the children so far. */
interface Reading {
  frame: Frame
  trail?: Trail
}

/** The child to match next, and the readings that take it. No name stands for the end of the content. */
interface Step {
  fits: (particle: Particle) => boolean
  readings: Reading[]
}

/**
 * Matches children's names against a content model. Which particle takes a child is unambiguous in a correct schema,
 * but which of two nested groups repeats is not, as in `(a{1,2}){2}`. So all readings advance together.
 */
export function matchContent(content: Particle, names: QName[]): ContentMatch {
  let readings: Reading[] = [{frame: {particle: content, count: 0, position: -1}}]
  for (const name of names) {
    const key = clark(name)
    const step: Step = {fits: ({term}) => startsWith(term, name, key), readings: []}
    for (const reading of readings) advance(reading, step)
    if (step.readings.length === 0) return outcome(readings[0].trail, false)
    readings = step.readings.length === 1 ? step.readings : withoutOutdone(step.readings)
  }
  for (const reading of readings) {
    const trail = advance(reading, {fits: () => false, readings: []})
    if (trail) return outcome(trail, true)
  }
  return outcome(readings[0].trail, false)
}

/** Adds each way in which `reading` takes the child. Returns its trail if the content could also end here. */
function advance(reading: Reading, step: Step): Trail | undefined {
  let {trail} = reading
  for (let frame: Frame | undefined = reading.frame; frame; frame = frame.outer) {
    const {particle, count} = frame
    if (count > 0 && isGroup(particle.term) && particle.term.kind !== 'choice') {
      const rest = (particle.term.kind === 'all' ? continueAll : continueSequence)({frame, trail}, step)
      if (!rest) return undefined
      trail = rest.trail
    }
    if (count < particle.max && step.fits(particle)) repeat(particle, count + 1, frame.outer, trail, step)
    if (count < particle.min && !isEmptiable(particle)) return undefined
    trail = end(particle, count, trail)
  }
  return trail
}

function repeat(
  particle: Particle,
  count: number,
  outer: Frame | undefined,
  trail: Trail | undefined,
  step: Step,
): void {
  const {term} = particle
  const frame: Frame = {particle, count, outer, position: -1}
  if (!isGroup(term)) step.readings.push({frame, trail: {particle, before: trail}})
  else if (term.kind === 'sequence') continueSequence({frame, trail}, step)
  else if (term.kind === 'all') continueAll({frame, trail}, step)
  else for (const branch of term.particles) if (step.fits(branch)) repeat(branch, 1, frame, trail, step)
}

/** Offers the child to the rest of a sequence. Returns the reading past its end, unless something is required. */
function continueSequence({frame, trail}: Reading, step: Step): Reading | undefined {
  const {particles} = frame.particle.term as ModelGroup
  for (let position = frame.position + 1; position < particles.length; position++) {
    const particle = particles[position]
    if (step.fits(particle)) repeat(particle, 1, {...frame, position}, trail, step)
    if (!isEmptiable(particle)) return undefined
    trail = end(particle, 0, trail)
  }
  return {frame, trail}
}

function continueAll({frame, trail}: Reading, step: Step): Reading | undefined {
  const members = leavesOf(frame.particle.term as ModelGroup)
  const tally = frame.tally ?? members.map(() => 0)
  members.forEach((particle, at) => {
    if (tally[at] === particle.max || !step.fits(particle)) return
    step.readings.push({frame: {...frame, tally: tally.with(at, tally[at] + 1)}, trail: {particle, before: trail}})
  })
  if (members.some(({min}, at) => tally[at] < min)) return undefined
  return {frame, trail: members.reduce((before, particle, at) => end(particle, tally[at], before), trail)}
}

/** A required group that matched no child was still passed through, and so were its own particles. */
function end(particle: Particle, count: number, trail: Trail | undefined): Trail {
  if (count >= particle.min) return {particle, count, before: trail}
  const {kind, particles} = particle.term as ModelGroup
  for (const inner of kind === 'choice' ? [particles.find(isEmptiable)!] : particles) trail = end(inner, 0, trail)
  return {particle, count: particle.min, before: trail}
}

/** Drops the readings that can take nothing which another cannot. This keeps their number small. */
function withoutOutdone(readings: Reading[]): Reading[] {
  let kept: Reading[] = []
  for (const reading of readings) {
    if (kept.some((other) => outdoes(other.frame, reading.frame))) continue
    kept = [...kept.filter((other) => !outdoes(reading.frame, other.frame)), reading]
  }
  return kept
}

function outdoes(a: Frame | undefined, b: Frame | undefined): boolean {
  for (; a && b && a !== b; a = a.outer, b = b.outer) {
    if (a.particle !== b.particle || a.position !== b.position || a.tally?.join() !== b.tally?.join()) return false
    const {min, max, term} = a.particle
    const owesNoMore = a.count >= Math.min(b.count, min) || openingOf(term).emptiable
    if (!owesNoMore || (a.count > b.count && max !== Infinity)) return false
  }
  return a === b
}

function outcome(trail: Trail | undefined, complete: boolean): ContentMatch {
  const particles: Particle[] = []
  const occurrences: Occurrence[] = []
  for (; trail; trail = trail.before) {
    if (trail.count === undefined) particles.push(trail.particle)
    else occurrences.push({particle: trail.particle, count: trail.count})
  }
  return {particles: particles.reverse(), occurrences: occurrences.reverse(), complete}
}
