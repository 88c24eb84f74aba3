import {XmlsmithError} from '../../errors.ts'
import {didYouMean} from '../../suggest.ts'
import {XML_NAMESPACE} from '../../xml/names.ts'
import {type Expression, parseXPath, type Step, xpathError} from '../../xml/xpath/syntax.ts'
import type {Context} from '../contract.ts'
import {documentOf} from '../document-of.ts'
import {type NameFilter, textOf, WALKS} from './axes.ts'
import {comparisonOf} from './comparison.ts'
import {ARITHMETIC, formatExact, parseExact} from './exact.ts'
import {FUNCTIONS, numbersIn, type Parameter} from './functions.ts'
import {countsPositions, filterPlan, type StepPlan, stepPlan, unionPlan} from './paths.ts'
import {
  asBoolean,
  asNumber,
  asString,
  dependenceOf,
  type Focus,
  inOrder,
  type Plan,
  type PlanOf,
  remembered,
} from './plan.ts'

const CONTEXT: PlanOf<'nodes'> = {type: 'nodes', shape: 'one', anchor: 0, run: ({node}) => [node]}
const ROOT: PlanOf<'nodes'> = {type: 'nodes', shape: 'one', anchor: Infinity, run: ({node}) => [documentOf(node)]}
const CONVERSIONS = {string: asString, number: asNumber, boolean: asBoolean}

const isBare = (step: Step | undefined, axis: Step['axis']): boolean =>
  step?.axis === axis && step.test.kind === 'node' && step.predicates.length === 0

/** An XPath 1.0 expression over the document being written, from a field, in exact decimals. */
export function compileExpression(
  xpath: string,
  namespaces: Readonly<Record<string, string>> = {},
): (context: Context) => string {
  const plan = new Compiler(xpath, namespaces).plan(parseXPath(xpath))
  const focusOn = (field: Context): Focus => ({node: field.node, position: 1, size: () => 1, field})
  if (plan.type !== 'number') {
    const {run} = asString(plan)
    return (field) => run(focusOn(field))
  }
  return (field) => {
    const result = plan.run(focusOn(field))
    if (result.value.isFinite()) return formatExact(result)
    const cause = result.value.isNaN()
      ? 'a field in it is absent or is not a number, or it divides 0 by 0'
      : 'it divides by 0'
    throw new XmlsmithError('XS_NOT_A_NUMBER', `"${xpath}" gives ${formatExact(result)}: ${cause}.`, {
      remedy: 'Check its paths. For a field that may be absent, write sum(FIELD), which is then 0.',
      exitCode: 1,
    })
  }
}

class Compiler {
  readonly #source: string
  readonly #namespaces: Map<string, string>

  constructor(source: string, namespaces: Readonly<Record<string, string>>) {
    this.#source = source
    this.#namespaces = new Map([['xml', XML_NAMESPACE], ...Object.entries(namespaces)])
  }

  plan(expression: Expression): Plan {
    switch (expression.kind) {
      case 'literal': {
        const {value, text} = expression
        if (typeof value === 'string') return {type: 'string', anchor: Infinity, run: () => value}
        const number = parseExact(text ?? String(value))
        return {type: 'number', anchor: Infinity, run: () => number}
      }
      case 'variable':
        throw xpathError(this.#source, `uses $${expression.name}, and there are no variables here`, 'Use a path.')
      case 'call':
        return this.#call(expression.name, expression.operands)
      case 'filter':
        return filterPlan(this.#nodes(this.plan(expression.nodes), 'a predicate'), this.#all(expression.predicates))
      case 'path':
        return this.#path(expression.from, expression.steps)
      default:
        return this.#operation(expression.kind, this.#all(expression.operands))
    }
  }

  #all(expressions: Expression[]): Plan[] {
    return expressions.map((each) => this.plan(each))
  }

  #nodes(plan: Plan, user: string): PlanOf<'nodes'> {
    if (plan.type === 'nodes') return plan
    throw xpathError(this.#source, `has a ${plan.type} where ${user} needs nodes`, 'Put a path there.')
  }

  #operation(kind: Exclude<Extract<Expression, {operands: unknown}>['kind'], 'call'>, operands: Plan[]): Plan {
    const dependence = dependenceOf(operands)
    if (kind === '|') return unionPlan(operands.map((each) => this.#nodes(each, '"|"')))
    if (kind === 'and' || kind === 'or') {
      const tests = operands.map(asBoolean)
      const method = kind === 'and' ? 'every' : 'some'
      return {...dependence, type: 'boolean', run: (focus) => tests[method]((test) => test.run(focus))}
    }
    if (kind === '+' || kind === '-' || kind === '*' || kind === 'div' || kind === 'mod') {
      const [left, right] = operands.map(asNumber)
      return {...dependence, type: 'number', run: (focus) => ARITHMETIC[kind](left.run(focus), right.run(focus))}
    }
    const comparison = {...dependence, type: 'boolean', run: comparisonOf(kind, operands[0], operands[1])} as const
    return dependence.anchor === Infinity ? remembered(comparison) : comparison
  }

  #call(name: string, operands: Expression[]): Plan {
    const definition = FUNCTIONS.get(name)
    if (!definition) {
      const remedy =
        didYouMean(name, FUNCTIONS.keys()) ?? 'docs/scripts.md lists the functions. A script can do the rest.'
      throw xpathError(this.#source, `calls ${name}(), which is not a function here`, remedy)
    }
    const {takes, gives, reads, run, least = takes.length, most = takes.length} = definition
    if (operands.length < least || operands.length > most) {
      const wanted = least === most ? `${least}` : most > takes.length ? `${least} or more` : `${least} or ${most}`
      throw xpathError(this.#source, `gives ${name}() ${operands.length} arguments`, `It takes ${wanted}.`)
    }
    const plans = operands.length === 0 && takes.length > 0 ? [CONTEXT] : this.#all(operands)
    const values = plans.map((plan, at) => this.#argument(plan, takes[Math.min(at, takes.length - 1)], name))
    const plan = {
      ...dependenceOf(plans),
      ...reads,
      type: gives,
      shape: takes.length === 0 ? 'one' : 'ordered',
      run: (focus: Focus) => run(focus, ...(values.map((value) => value(focus)) as never[])),
    } as const
    // A total that every item of a list shows is then worked out once, not once for each item.
    const walksNodes = takes.some((parameter) => !(parameter in CONVERSIONS))
    return (walksNodes ? remembered(plan) : plan) as Plan
  }

  #argument(plan: Plan, parameter: Parameter, name: string): (focus: Focus) => unknown {
    if (parameter === 'nodes') return this.#nodes(plan, `${name}()`).run
    if (parameter === 'ordered') return inOrder(this.#nodes(plan, `${name}()`))
    if (parameter !== 'numbers') return CONVERSIONS[parameter](plan).run
    if (plan.type === 'nodes') return (focus) => numbersIn(plan.run(focus))
    const {run} = asNumber(plan)
    return (focus) => [run(focus)]
  }

  #path(from: 'root' | 'context' | Expression, steps: Step[]): Plan {
    let plan = from === 'root' ? ROOT : from === 'context' ? CONTEXT : this.#nodes(this.plan(from), '"/"')
    let climbing = from === 'context'
    for (let at = 0; at < steps.length; at++) {
      const next = steps.at(at + 1)
      // `//name` is one walk, not a walk with a second one at each node, unless it counts positions among siblings.
      const fused = isBare(steps[at], 'descendant-or-self') && next?.axis === 'child' && next.test.kind !== 'text'
      const predicates = fused ? this.#all(next.predicates) : this.#all(steps[at].predicates)
      climbing &&= isBare(steps[at], 'parent')
      if (!fused) plan = stepPlan(plan, this.#step(steps[at], predicates))
      else if (predicates.some(countsPositions)) {
        plan = stepPlan(stepPlan(plan, this.#step(steps[at++], [])), this.#step(next, predicates))
      } else plan = stepPlan(plan, this.#step({...steps[++at], axis: 'descendant'}, predicates))
      if (climbing) plan.anchor++
    }
    return plan
  }

  #step({axis, test}: Step, predicates: Plan[]): StepPlan {
    if (test.kind === 'text' && axis === 'child') return {axis, walk: textOf, predicates}
    if (axis === 'namespace' || (test.kind !== 'name' && test.kind !== 'node')) {
      const what = axis === 'namespace' ? 'namespace nodes' : `${axis}::${test.kind}()`
      throw xpathError(this.#source, `asks for ${what}`, 'Only elements, attributes and their values can be read here.')
    }
    const filter = test.kind === 'name' ? this.#nameFilter(test.prefix, test.local) : undefined
    const walk = WALKS[axis]
    return {axis, walk: (node) => walk(node, filter), predicates}
  }

  #nameFilter(prefix: string | undefined, local: string): NameFilter {
    const uri = prefix === undefined ? undefined : this.#namespaces.get(prefix)
    if (prefix !== undefined && uri === undefined) {
      const remedy = 'Add it to the profile\'s "namespaces", or leave it off to match the name in any namespace.'
      throw xpathError(this.#source, `uses the prefix "${prefix}", which is not declared`, remedy)
    }
    return (name) => (local === '*' || name.local === local) && (uri === undefined || name.uri === uri)
  }
}
