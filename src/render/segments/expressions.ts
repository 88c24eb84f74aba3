import {type Warn, XmlsmithError} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import type {Random} from '../../random/random.ts'
import {didYouMean} from '../../suggest.ts'
import {functionCalled, type Value} from './functions.ts'
import {isMark, syntaxError, type Tag, type Token} from './tags.ts'

/** What a template can see while one of its copies is written. */
export interface Scope {
  genId: string
  file: number
  segment: number | undefined
  random: Random
}

export type Expression = (scope: Scope) => Value

export interface Surroundings {
  locale: string
  warn: Warn
}

const PARAMETERS = new Map<string, Expression>([
  ['gen_id', ({genId}) => genId],
  ['worker_id', ({file}) => file],
  ['segment_id', ({segment}) => segment],
])

/** A number on either side makes the comparison one of numbers. */
const numeric = (a: Value, b: Value): boolean => typeof a !== 'string' || typeof b !== 'string'
const equal = (a: Value, b: Value): boolean => a === b || (numeric(a, b) && Number(a) === Number(b))

const COMPARISONS = new Map<string, (a: Value, b: Value) => boolean>([
  ['eq', equal],
  ['neq', (a, b) => !equal(a, b)],
  ['gt', (a, b) => (numeric(a, b) ? Number(a) > Number(b) : a! > b!)],
])

interface Term {
  negated: boolean
  left: Expression
  compare?: (a: Value, b: Value) => boolean
  right?: Expression
  /** The `and` or `or` that follows. */
  joint?: string
}

/** Compiles the tokens of one tag, from left to right. */
export class TagReader {
  readonly #tokens: Token[]
  readonly #surroundings: Surroundings
  #at = 0

  constructor({tokens}: Tag, surroundings: Surroundings) {
    this.#tokens = tokens
    this.#surroundings = surroundings
  }

  get next(): Token {
    return this.#tokens[this.#at]
  }

  /** Takes the next token if it is one of these names or marks. */
  take(...words: string[]): string | undefined {
    return this.next.kind !== 'string' && words.includes(this.next.text) ? this.#tokens[this.#at++].text : undefined
  }

  expect(word: string, remedy?: string): void {
    if (!this.take(word)) throw this.#unexpected(`"${word}"`, remedy)
  }

  /** `and` and `or` have one precedence, and group to the right. */
  condition(depth = 0): Expression {
    if (depth > 0 && depth > limit('nesting')) throw limitExceeded('nesting', 'This condition', this.next.place)
    const terms: Term[] = []
    do {
      let negated = false
      while (this.take('not')) negated = !negated
      const left = this.take('(') ? this.condition(depth + 1) : this.value()
      const compare = COMPARISONS.get(this.take(...COMPARISONS.keys()) ?? '')
      const right = compare && (this.take('(') ? this.condition(depth + 1) : this.value())
      terms.push({negated, left, compare, right, joint: this.take('and', 'or')})
    } while (terms.at(-1)!.joint)
    this.expect(depth > 0 ? ')' : '}', 'A condition may use eq, neq, gt, not, and, or and parentheses.')
    return (scope) => {
      for (let at = 0; ; at++) {
        const {negated, left, compare, right, joint} = terms[at]
        const plain = compare ? compare(left(scope), right!(scope)) : left(scope)
        const value = negated ? !plain : plain
        if (!joint || Boolean(value) === (joint === 'or')) return value
      }
    }
  }

  /** A literal, a parameter or a call. */
  value(): Expression {
    const {kind, text, place} = this.next
    if (kind !== 'name' || !isMark(this.#tokens[this.#at + 1], '(')) return expressionOf(this.#argument())
    this.#at += 2
    const given: (Value | Expression)[] = []
    while (!this.take(')')) {
      if (given.length > 0 && !this.take(',')) throw this.#unexpected('"," or ")"', ARGUMENTS)
      given.push(this.#argument())
    }
    const prepare = (values: Value[]): ((random: Random) => Value) => {
      try {
        return functionCalled(text)(values, this.#surroundings.locale)
      } catch (error) {
        throw error instanceof XmlsmithError ? new XmlsmithError(error.code, error.message, {...error, place}) : error
      }
    }
    if (given.every((each) => typeof each !== 'function')) {
      const draw = prepare(given)
      return ({random}) => draw(random)
    }
    const parts = given.map(expressionOf)
    return (scope) => prepare(parts.map((part) => part(scope)))(scope.random)
  }

  #argument(): Value | Expression {
    const {kind, text, place} = this.next
    if (kind === 'mark') throw this.#unexpected('a value', ARGUMENTS)
    this.#at++
    if (kind === 'string') return text
    if (kind === 'number') return text.startsWith('-') ? -Number(text.slice(1)) : Number(text)
    if (text === 'true' || text === 'false') return text === 'true'
    if (PARAMETERS.has(text) || isMark(this.next, '(')) return PARAMETERS.get(text)
    this.#surroundings.warn({
      code: 'XS_PARAMETER_UNKNOWN',
      message: `There is no parameter "${text}", so it gives nothing.`,
      place,
      remedy: didYouMean(text, PARAMETERS.keys()) ?? `To call a function, write ${text}().`,
    })
    return undefined
  }

  #unexpected(wanted: string, remedy: string | undefined): XmlsmithError {
    return syntaxError(`Expected ${wanted}, but found "${this.next.text}".`, this.next.place, remedy)
  }
}

const ARGUMENTS = 'An argument is a string in quotes, a number, true, false or a parameter. Calls do not nest.'

const expressionOf = (value: Value | Expression): Expression => (typeof value === 'function' ? value : () => value)
