import type {Expression} from '../../xsd/pattern/expression.ts'
import {parsePattern} from '../../xsd/pattern/parse.ts'

/**
 * How far values may stray from the ordinary to meet a pattern. `usual` is positive, recent and plainly written;
 * `unusual` allows other values; `any` allows every spelling too, such as `+007.`.
 */
export type Latitude = 'usual' | 'unusual' | 'any'

export const LATITUDES: readonly Latitude[] = ['usual', 'unusual', 'any']

/** Parses a pattern of our own, in which `#` stands for an ASCII digit and `\#` for itself. */
export function form(pattern: string): Expression {
  return parsePattern(pattern.replace(/(?<!\\)#/g, '[0-9]'))
}
