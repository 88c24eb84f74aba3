import {ALL_CHARS, type CharSet, charsOf, intersect, XML_CHARS} from './char-set.ts'

/** A state of an automaton that has no empty moves. Its edges are worked out when they are first asked for. */
export interface State {
  readonly accepts: boolean
  readonly edges: readonly Edge[]
}

export interface Edge {
  chars: CharSet
  to: State
}

/** A set of texts. No text of it is shorter than `shortest`, which is Infinity when it plainly has none. */
export type Expression = {shortest: number; longest: number} & (
  | {kind: 'chars'; chars: CharSet}
  | {kind: 'sequence'; items: Expression[]}
  | {kind: 'choice'; options: Expression[]}
  | {kind: 'repeat'; body: Expression; min: number; max: number}
  | {kind: 'automaton'; start: State}
  | {kind: 'capture'; body: Expression}
  | {kind: 'backreference'; capture: Expression}
)

/** One character of a set, as far as XML allows it. */
export function oneOf(set: CharSet): Expression {
  const chars = intersect(set, XML_CHARS)
  return {kind: 'chars', chars, shortest: chars.length > 0 ? 1 : Infinity, longest: 1}
}

export function sequence(items: Expression[]): Expression {
  if (items.length === 1) return items[0]
  const shortest = items.reduce((sum, item) => sum + item.shortest, 0)
  return {kind: 'sequence', items, shortest, longest: items.reduce((sum, item) => sum + item.longest, 0)}
}

export function choice(all: Expression[]): Expression {
  const options = all.filter((option) => option.shortest < Infinity)
  if (options.length === 1) return options[0]
  const shortest = options.reduce((least, option) => Math.min(least, option.shortest), Infinity)
  const longest = options.reduce((most, option) => Math.max(most, option.longest), 0)
  return {kind: 'choice', options, shortest, longest}
}

export function repeat(body: Expression, min: number, max: number): Expression {
  if (min > max) return NOTHING
  if (body.shortest === Infinity) return min === 0 ? EMPTY : NOTHING
  if (max === 0 || body.longest === 0) return EMPTY
  return {kind: 'repeat', body, min, max, shortest: body.shortest * min, longest: body.longest * max}
}

export function literal(text: string): Expression {
  return sequence(Array.from(text, (character) => oneOf(charsOf(character))))
}

export function embed(start: State): Expression {
  return {kind: 'automaton', start, shortest: 0, longest: Infinity}
}

export const EMPTY = sequence([])
export const NOTHING = choice([])
export const ANY_CHAR = oneOf(ALL_CHARS)
export const ANY_TEXT = repeat(ANY_CHAR, 0, Infinity)
