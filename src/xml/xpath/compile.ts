import type {Place} from '../../errors.ts'
import {didYouMean} from '../../suggest.ts'
import {XML_NAMESPACE} from '../names.ts'
import {inDocumentOrder} from '../order.ts'
import type {XmlNode} from '../tree.ts'
import {FUNCTIONS, type XPathFunction} from './functions.ts'
import {planAttribute, planPath, planPredicates} from './paths.ts'
import type {Evaluation, Plan, Planner, ValueType, ValueTypes} from './plan.ts'
import {type Arithmetic, type Comparison, type Expression, parseXPath, xpathError} from './syntax.ts'
import {asBoolean, asNumber, asString, compare, stringValue, type XPathValue} from './values.ts'

/** Namespaces by prefix, as a table or as a function that is asked once for each prefix in use. */
export type Namespaces = Readonly<Record<string, string>> | ((prefix: string) => string | null | undefined)

export interface XPathOptions {
  namespaces?: Namespaces
  /** Functions beside the core library, by the name that expressions write. */
  functions?: Record<string, XPathFunction>
  /** Where the expression was written, for errors. */
  place?: Place
}

export interface XPath {
  evaluate(node: XmlNode, variables?: Evaluation['variables']): XPathValue
  /** As `evaluate`, but anything other than nodes is an error. */
  select(node: XmlNode, variables?: Evaluation['variables']): XmlNode[]
}

/** Compiles XPath 1.0 to direct walks of the tree. Syntax, prefixes and function calls are checked now. */
export function compileXPath(source: string, options: XPathOptions = {}): XPath {
  const compiler = new Compiler(source, options)
  const plan = compiler.plan(parseXPath(source, options.place), 'any')
  const evaluate: XPath['evaluate'] = (node, variables = {}) =>
    plan({node, position: 1, size: 1, evaluation: {start: node, variables}})
  return {evaluate, select: (node, variables) => compiler.nodes(evaluate(node, variables))}
}

export function resolvePrefix(namespaces: Namespaces | undefined, prefix: string): string | undefined {
  if (prefix === 'xml') return XML_NAMESPACE
  if (typeof namespaces === 'function') return namespaces(prefix) ?? undefined
  return namespaces && Object.hasOwn(namespaces, prefix) ? namespaces[prefix] : undefined
}

const ARITHMETIC: Record<Arithmetic, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
}

const CONTEXT_NODE: Expression = {kind: 'path', from: 'context', steps: []}

class Compiler implements Planner {
  readonly #source: string
  readonly #options: XPathOptions
  readonly #functions: Record<string, XPathFunction>

  constructor(source: string, options: XPathOptions) {
    this.#source = source
    this.#options = options
    this.#functions = options.functions ? {...FUNCTIONS, ...options.functions} : FUNCTIONS
  }

  #fail(cause: string, remedy: string): never {
    throw xpathError(this.#source, cause, remedy, this.#options.place)
  }

  nodes(value: XPathValue): XmlNode[] {
    return typeof value === 'object' ? value : this.#notNodes(typeof value)
  }

  #notNodes(type: string): never {
    this.#fail(`gives a ${type} where nodes are needed`, 'Use a path there, such as //item.')
  }

  namespaceOf(prefix: string): string | null {
    const uri = resolvePrefix(this.#options.namespaces, prefix)
    if (uri !== undefined) return uri || null
    this.#fail(`uses the prefix "${prefix}", which is not declared`, 'Correct the prefix, or give it a namespace.')
  }

  typeOf(expression: Expression): ValueType {
    const {kind} = expression
    if (kind === 'literal') return typeof expression.value === 'string' ? 'string' : 'number'
    if (kind === 'call') return this.#function(expression.name).gives
    if (kind === 'variable') return 'any'
    if (kind === 'path' || kind === 'filter' || kind === '|') return 'nodes'
    return kind in ARITHMETIC ? 'number' : 'boolean'
  }

  plan<T extends ValueType>(expression: Expression, as: T): Plan<ValueTypes[T]>
  plan(expression: Expression, as: ValueType): Plan {
    const attribute = planAttribute(expression, this)
    if (attribute && as === 'string') return (focus) => attribute(focus)?.value ?? ''
    if (attribute && as === 'boolean') return (focus) => attribute(focus) !== undefined
    const plan = expression.kind === 'path' ? planPath(expression, this, as === 'boolean') : this.#natural(expression)
    const type = this.typeOf(expression)
    if (as === 'any' || as === type) return plan
    if (as === 'string') return (focus) => asString(plan(focus))
    if (as === 'number') return (focus) => asNumber(plan(focus))
    if (as === 'boolean') return (focus) => asBoolean(plan(focus))
    return type === 'any' ? (focus) => this.nodes(plan(focus)) : this.#notNodes(type)
  }

  #natural(expression: Exclude<Expression, {kind: 'path'}>): Plan {
    const each = <T extends ValueType>(operands: Expression[], as: T) => operands.map((one) => this.plan(one, as))
    switch (expression.kind) {
      case 'literal':
        return () => expression.value
      case 'variable':
        return this.#variable(expression.name)
      case 'call':
        return this.#call(expression.name, expression.operands)
      case 'filter': {
        const [nodes, narrow] = [this.plan(expression.nodes, 'nodes'), planPredicates(expression.predicates, this)]
        return (focus) => narrow(nodes(focus), focus.evaluation)
      }
      case '|': {
        const plans = each(expression.operands, 'nodes')
        return (focus) => inDocumentOrder(plans.flatMap((plan) => plan(focus)))
      }
      case 'or':
      case 'and': {
        const plans = each(expression.operands, 'boolean')
        if (expression.kind === 'or') return (focus) => plans.some((plan) => plan(focus))
        return (focus) => plans.every((plan) => plan(focus))
      }
    }
    if (expression.kind in ARITHMETIC) {
      const [[left, right], operate] = [each(expression.operands, 'number'), ARITHMETIC[expression.kind as Arithmetic]]
      return (focus) => operate(left(focus), right(focus))
    }
    const [subject, value] = expression.operands
    const attribute = expression.kind === '=' && this.typeOf(value) === 'string' && planAttribute(subject, this)
    if (attribute) {
      const text = this.plan(value, 'string')
      return (focus) => attribute(focus)?.value === text(focus)
    }
    const [[left, right], operator] = [each(expression.operands, 'any'), expression.kind as Comparison]
    return (focus) => compare(operator, left(focus), right(focus), (nodes) => stringsOf(nodes, focus.evaluation))
  }

  #variable(name: string): Plan {
    return ({evaluation: {variables}}) =>
      Object.hasOwn(variables, name) ? variables[name] : this.#fail(`uses $${name}, which has no value`, 'Give it one.')
  }

  #function(name: string): XPathFunction {
    if (Object.hasOwn(this.#functions, name)) return this.#functions[name]
    const remedy = [didYouMean(name, Object.keys(this.#functions)), 'A query has more functions with --xpath 3.1.']
    this.#fail(`calls ${name}(), which is not in XPath 1.0`, remedy.filter(Boolean).join(' '))
  }

  #call(name: string, operands: Expression[]): Plan {
    const {takes, least = takes.length, most = takes.length, run} = this.#function(name)
    if (operands.length < least || operands.length > most) {
      const [bound, count] = operands.length < least ? ['at least', least] : ['at most', most]
      this.#fail(
        `gives ${name}() the wrong number of arguments`,
        `It takes ${least === most ? count : `${bound} ${count}`}.`,
      )
    }
    const given = operands.length === 0 && takes.length === 1 ? [CONTEXT_NODE] : operands
    const plans = given.map((operand, at) => this.plan(operand, takes[at] ?? takes.at(-1)) as Plan<never>)
    const [first, second] = plans
    if (plans.length === 1) return (focus) => run(focus, first(focus))
    if (plans.length === 2) return (focus) => run(focus, first(focus), second(focus))
    return (focus) => run(focus, ...plans.map((plan) => plan(focus)))
  }
}

function stringsOf(nodes: XmlNode[], evaluation: Evaluation): Set<string> {
  const strings = evaluation.strings?.get(nodes) ?? new Set(nodes.map(stringValue))
  if (nodes.length > 8) (evaluation.strings ??= new WeakMap()).set(nodes, strings)
  return strings
}
