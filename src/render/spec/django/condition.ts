import {isDeepStrictEqual} from 'node:util'
import {bare, isTruthy, itemsOf} from '../data.ts'
import {type Context, TemplateFault} from './context.ts'
import {compileExpression} from './expression.ts'

export type Condition = (context: Context) => boolean

type Comparison = (left: unknown, right: unknown) => boolean

/** Python orders only like with like, and Django takes its refusal as false. */
const ordering =
  (holds: (left: number, right: number) => boolean): Comparison =>
  (left, right) =>
    typeof left === typeof right && ['number', 'string'].includes(typeof left) && holds(left as number, right as number)

const contains: Comparison = (item, whole) =>
  typeof whole === 'string'
    ? typeof item === 'string' && whole.includes(item)
    : itemsOf(whole).some((each) => isDeepStrictEqual(bare(each), item))

const COMPARISONS = new Map<string, Comparison>([
  ['==', isDeepStrictEqual],
  ['!=', (left, right) => !isDeepStrictEqual(left, right)],
  ['<', ordering((left, right) => left < right)],
  ['<=', ordering((left, right) => left <= right)],
  ['>', ordering((left, right) => left > right)],
  ['>=', ordering((left, right) => left >= right)],
  ['in', contains],
  ['not in', (item, whole) => whole !== null && !contains(item, whole)],
  ['is', (left, right) => left === right],
  ['is not', (left, right) => left !== right],
])

/** The words after `if`. Django has no brackets: `or` binds loosest, then `and`, then `not`. */
export function compileCondition(words: string[]): Condition {
  const alternatives = splitAt('or', words).map((alternative) => splitAt('and', alternative).map(compileTest))
  return (context) => alternatives.some((tests) => tests.every((test) => test(context)))
}

function splitAt(separator: string, words: string[]): string[][] {
  const groups: string[][] = [[]]
  for (const word of words) {
    if (word === separator) groups.push([])
    else groups[groups.length - 1].push(word)
  }
  return groups
}

function compileTest(words: string[]): Condition {
  const negations = words.findIndex((word) => word !== 'not')
  if (negations < 0) throw new TemplateFault('A condition lacks a value.')
  const negated = negations % 2 === 1
  const [first, ...rest] = words.slice(negations)
  const left = compileExpression(first)
  if (rest.length === 0) return (context) => isTruthy(left(context, null)) !== negated
  const compare = COMPARISONS.get(rest.slice(0, -1).join(' '))
  if (!compare) throw new TemplateFault(`"${words.join(' ')}" is not a condition.`, 'Write it as a == b, with spaces.')
  const right = compileExpression(rest[rest.length - 1])
  return (context) => compare(bare(left(context, null)), bare(right(context, null))) !== negated
}
