import {type Place, XmlsmithError} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import {didYouMean} from '../../suggest.ts'
import {NCNAME} from '../names.ts'
import {AXES, type Axis} from './axes.ts'

export type NodeTest =
  | {kind: 'name'; prefix?: string; local: string}
  | {kind: 'node' | 'text' | 'comment' | 'processing-instruction'; target?: string}

export interface Step {
  axis: Axis
  test: NodeTest
  predicates: Expression[]
}

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>='
export type Arithmetic = '+' | '-' | '*' | 'div' | 'mod'

export type Expression =
  | {kind: 'literal'; value: string | number; text?: string}
  | {kind: 'variable'; name: string}
  | {kind: 'call'; name: string; operands: Expression[]}
  | {kind: 'or' | 'and' | '|' | Comparison | Arithmetic; operands: Expression[]}
  | {kind: 'filter'; nodes: Expression; predicates: Expression[]}
  | {kind: 'path'; from: 'root' | 'context' | Expression; steps: Step[]}

const LEVELS = [['or'], ['and'], ['=', '!='], ['<', '<=', '>', '>='], ['+', '-'], ['*', 'div', 'mod']] as const
const NODE_TYPES = ['node', 'text', 'comment', 'processing-instruction'] as const
const TOKEN = new RegExp(
  `"[^"]*"|'[^']*'|\\d+\\.?\\d*|\\.\\d+|\\$?${NCNAME}(?::(?:${NCNAME}|\\*))?|\\.\\.|::|//|[!<>]=|\\S`,
  'gu',
)
const STARTS_NAME = new RegExp(`^(?:${NCNAME}|\\*)`, 'u')

const anyNode = (axis: Axis): Step => ({axis, test: {kind: 'node'}, predicates: []})

export function xpathError(source: string, cause: string, remedy: string, place?: Place): XmlsmithError {
  const shown = source.length > 200 ? `${source.slice(0, 200)}...` : source
  return new XmlsmithError('XS_XPATH_INVALID', `The XPath "${shown}" ${cause}.`, {place, remedy})
}

/** The syntax tree of an XPath 1.0 expression. `place` is where it was written. */
export function parseXPath(source: string, place?: Place): Expression {
  return new Parser(source, place).parse()
}

class Parser {
  readonly #source: string
  readonly #place?: Place
  readonly #tokens: RegExpExecArray[]
  #at = 0
  readonly #deepest = limit('expressionNesting')
  #depth = 0

  constructor(source: string, place?: Place) {
    this.#source = source
    this.#place = place
    this.#tokens = [...source.matchAll(TOKEN)]
  }

  parse(): Expression {
    const expression = this.#operation()
    return this.#peek() ? this.#expected('an operator or the end') : expression
  }

  #peek(ahead = 0): string {
    return this.#tokens[this.#at + ahead]?.[0] ?? ''
  }

  #take<T extends string>(...tokens: readonly T[]): T | undefined {
    const found = tokens.find((token) => token === this.#peek())
    if (found) this.#at++
    return found
  }

  #expected(what: string, remedy = 'Correct it. Its syntax is that of XPath 1.0.'): never {
    const token = this.#tokens.at(this.#at)
    const found = token ? `has "${token[0]}" at character ${token.index + 1}` : 'ends'
    const cause = /^["']$/.test(this.#peek()) ? 'has a quote that is never closed' : `${found} where ${what} should be`
    throw xpathError(this.#source, cause, remedy, this.#place)
  }

  #deepen(): void {
    if (++this.#depth > this.#deepest) throw limitExceeded('expressionNesting', 'This XPath', this.#place)
  }

  #operation(level = 0): Expression {
    if (level === LEVELS.length) return this.#unary()
    const depth = this.#depth
    if (level === 0) this.#deepen()
    let left = this.#operation(level + 1)
    for (let kind; (kind = this.#take(...LEVELS[level]));) {
      const right = this.#operation(level + 1)
      if ((kind === 'or' || kind === 'and') && left.kind === kind) left.operands.push(right)
      else {
        this.#deepen()
        left = {kind, operands: [left, right]}
      }
    }
    this.#depth = depth
    return left
  }

  #unary(): Expression {
    if (this.#take('-')) {
      this.#deepen()
      return {kind: '*', operands: [{kind: 'literal', value: -1}, this.#unary()]}
    }
    const operands = [this.#path()]
    while (this.#take('|')) operands.push(this.#path())
    return operands.length === 1 ? operands[0] : {kind: '|', operands}
  }

  #path(): Expression {
    if (this.#peek() === '/' && !/^(@|\.\.?)$/.test(this.#peek(1)) && !STARTS_NAME.test(this.#peek(1))) {
      this.#at++
      return {kind: 'path', from: 'root', steps: []}
    }
    if (this.#peek().startsWith('/')) return {kind: 'path', from: 'root', steps: this.#steps([])}
    const primary = this.#primary()
    if (!primary) return {kind: 'path', from: 'context', steps: this.#steps([this.#step()])}
    const predicates = this.#predicates()
    const from: Expression = predicates.length > 0 ? {kind: 'filter', nodes: primary, predicates} : primary
    return this.#peek().startsWith('/') ? {kind: 'path', from, steps: this.#steps([])} : from
  }

  #primary(): Expression | undefined {
    const token = this.#peek()
    if (this.#take('(')) return this.#closedBy(')')
    let found: Expression
    if (/^["']./s.test(token)) found = {kind: 'literal', value: token.slice(1, -1)}
    else if (/^\.?\d/.test(token)) found = {kind: 'literal', value: Number(token), text: token}
    else if (/^\$./.test(token)) found = {kind: 'variable', name: token.slice(1)}
    else if (this.#peek(1) === '(' && STARTS_NAME.test(token) && !NODE_TYPES.some((type) => type === token)) {
      return this.#call(token)
    } else return undefined
    this.#at++
    return found
  }

  #call(name: string): Expression {
    this.#at += 2
    const operands = []
    while (!this.#take(')')) {
      if (operands.length > 0 && !this.#take(',')) this.#expected('"," or ")"')
      operands.push(this.#operation())
    }
    return {kind: 'call', name, operands}
  }

  #closedBy(close: string): Expression {
    const expression = this.#operation()
    return this.#take(close) ? expression : this.#expected(`"${close}"`)
  }

  #predicates(): Expression[] {
    const predicates = []
    while (this.#take('[')) predicates.push(this.#closedBy(']'))
    return predicates
  }

  #steps(steps: Step[]): Step[] {
    for (let slash; (slash = this.#take('/', '//')); steps.push(this.#step())) {
      if (slash === '//') steps.push(anyNode('descendant-or-self'))
    }
    return steps
  }

  #step(): Step {
    if (this.#take('.')) return anyNode('self')
    if (this.#take('..')) return anyNode('parent')
    let axis: Axis = 'child'
    if (this.#take('@')) axis = 'attribute'
    else if (this.#peek(1) === '::') {
      axis = this.#take(...AXES) ?? this.#expected('an axis', didYouMean(this.#peek(), AXES))
      this.#at++
    }
    return {axis, test: this.#nodeTest(), predicates: this.#predicates()}
  }

  #nodeTest(): NodeTest {
    const token = this.#peek()
    if (!STARTS_NAME.test(token)) this.#expected('a name')
    const kind = this.#peek(1) === '(' ? (this.#take(...NODE_TYPES) ?? this.#expected('a step')) : undefined
    this.#at++
    if (!kind) {
      const [local, prefix] = token.split(':').reverse()
      return {kind: 'name', prefix, local}
    }
    const named = kind === 'processing-instruction' && /^["']./s.test(this.#peek())
    const target = named ? this.#tokens[this.#at++][0].slice(1, -1) : undefined
    return this.#take(')') ? {kind, target} : this.#expected('")"')
  }
}
