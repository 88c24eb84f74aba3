import type {Drawing} from '../../io/byte-writer.ts'
import {limit, limitExceeded} from '../../limits.ts'
import type {Random} from '../../random/random.ts'
import type {Span} from '../datatypes/facets.ts'
import {memo} from '../datatypes/memo.ts'
import type {Expression} from './expression.ts'
import {samplerOf} from './layers.ts'
import {poolOf, textOf} from './pool.ts'

type Repeat = Extract<Expression, {kind: 'repeat'}>
type Draw = Drawing<[random: Random]>

/**
 * After this many steps a draw takes the shortest way out, since nested repeats could grow without bound. An optional
 * part that is longer than this is never taken.
 */
const ROOMY_STEPS = 1000

/** How often a repeat is taken when there is room: a word's worth of letters or digits, and little of anything else. */
const usualCounts = memo(({body, min, max}: Repeat): Span => {
  if (body.shortest > ROOMY_STEPS) return {min, max: min}
  if (body.shortest === 0) return {min: Math.min(min, 1), max: Math.min(max, 3)}
  if (body.kind !== 'chars' || poolOf(body.chars).rank > 0 || max === 1) return {min, max: Math.min(max, min + 2)}
  if (max - min <= 10) return {min, max}
  return {min: Math.max(min, 3), max: Math.max(min, 3) + 6}
})

/**
 * Draws texts by following an expression as it is written, so each alternative is as likely as the next. The
 * expression must have a text.
 */
export function drawerOf(expression: Expression): Draw {
  if (expression.shortest > limit('valueLength')) throw limitExceeded('valueLength', 'The shortest text of a pattern')
  const pools = fixedPools(expression)
  if (pools) return fixedDrawer(pools)
  return (random) => follow(expression, random) || follow(expression, random) || follow(expression, random)
}

const samplerOfPart = memo((part: Expression) => samplerOf(part, {min: 0, max: Infinity}, 6))

function follow(expression: Expression, random: Random): string {
  const codes: number[] = []
  const pending: (Expression | {kind: 'captured'; capture: Expression; start: number})[] = [expression]
  let captured: Map<Expression, number[]> | undefined
  for (let steps = 0, part = pending.pop(); part; steps++, part = pending.pop()) {
    const roomy = steps < ROOMY_STEPS
    switch (part.kind) {
      case 'chars':
        codes.push(random.pick(poolOf(part.chars).codes))
        break
      case 'sequence':
        for (let at = part.items.length - 1; at >= 0; at--) pending.push(part.items[at])
        break
      case 'choice': {
        const longest = part.shortest + (roomy ? ROOMY_STEPS : 0)
        const option = random.pick(part.options)
        pending.push(
          option.shortest <= longest ? option : random.pick(part.options.filter(({shortest}) => shortest <= longest)),
        )
        break
      }
      case 'repeat': {
        const {min, max} = usualCounts(part)
        const least = part.shortest === 0 ? 0 : part.min
        const pool = part.body.kind === 'chars' && poolOf(part.body.chars).codes
        for (let count = roomy ? random.between(min, max) : least; count > 0; count--) {
          if (pool) codes.push(pool[random.below(pool.length)])
          else pending.push(part.body)
        }
        break
      }
      case 'automaton':
        for (const character of samplerOfPart(part)?.(random) ?? '') codes.push(character.codePointAt(0) ?? 0)
        break
      case 'capture':
        pending.push({kind: 'captured', capture: part, start: codes.length}, part.body)
        break
      case 'captured':
        captured = (captured ?? new Map<Expression, number[]>()).set(part.capture, codes.slice(part.start))
        break
      case 'backreference':
        for (const code of captured?.get(part.capture) ?? []) codes.push(code)
    }
  }
  return textOf(codes)
}

const LONGEST_FIXED = 256

/** The pool of each position, for a short expression without choices, such as `[A-Z]{3}-[0-9]{5}`. */
function fixedPools(expression: Expression): number[][] | undefined {
  if (expression.shortest !== expression.longest || expression.longest > LONGEST_FIXED) return undefined
  const pools: number[][] = []
  const pending = [expression]
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.kind === 'chars') pools.push(poolOf(part.chars).codes)
    else if (part.kind === 'sequence') for (const item of part.items) pending.push(item)
    else if (part.kind === 'repeat') pending.push(...Array<Expression>(part.min).fill(part.body))
    else return undefined
  }
  return pools.every((pool) => pool.every((code) => code <= 0xffff)) ? pools.reverse() : undefined
}

/** One draw of 24 bits serves several positions, as long as they have no more outcomes than this together. */
const OUTCOMES_A_DRAW = 2 ** 18

function fixedDrawer(pools: number[][]): Draw {
  const codes = pools.map((pool) => pool[0])
  let outcomes = Infinity
  const slots = pools.flatMap((pool, at) => {
    if (pool.length === 1) return []
    const afresh = (outcomes *= pool.length) > OUTCOMES_A_DRAW
    if (afresh) outcomes = pool.length
    return {at, pool, size: pool.length, afresh}
  })
  const fill = (random: Random): number[] => {
    let rest = 0
    for (let next = 0; next < slots.length; next++) {
      const {at, pool, size, afresh} = slots[next]
      rest = Math.imul(afresh ? random.bits() >>> 8 : rest & 0xffffff, size)
      codes[at] = pool[rest >>> 24]
    }
    return codes
  }
  const draw: Draw = (random) => String.fromCharCode.apply(null, fill(random))
  const isPlain = (pool: number[]): boolean => pool.every((code) => /[\w.-]/.test(String.fromCharCode(code)))
  if (pools.length > 0 && [...new Set(pools)].every(isPlain)) draw.write = (out, random) => out.codes(fill(random))
  return draw
}

/** Whether `drawerOf` can put white space into a text. */
export function drawsWhiteSpace(expression: Expression): boolean {
  const parts = [expression]
  for (const part of parts) {
    if (part.kind === 'chars') {
      if (poolOf(part.chars).codes[0] <= 0x20) return true
    } else if (part.kind === 'repeat') parts.push(part.body)
    else if (part.kind === 'sequence') for (const item of part.items) parts.push(item)
    else if (part.kind === 'choice') for (const option of part.options) parts.push(option)
    else return true
  }
  return false
}
