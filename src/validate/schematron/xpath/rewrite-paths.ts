import type {XmlNode} from '../../../xml/tree.ts'
import {define} from './run.ts'
import {ignoresPosition, isDescent, type Namespaces, plainStep, type Route, type Step, walk} from './steps.ts'
import {fill, operandsOf, stringLiteral, Syntax} from './xqueryx.ts'

// fontoxpath scans the document for each `//`, and its sorting is quadratic among siblings. So paths are rewritten:
// we take the plain steps and keep the order, and fontoxpath is left with predicates and the rarer axes.

const routes = new Map<string, Route>()

export function definePathFunctions(): void {
  // Nodes arrive in an array, since fontoxpath refuses to hand over a sequence that holds attributes.
  define('walk', ['array(*)', 'xs:string'], 'node()*', (run, nodes: XmlNode[], route: string) => {
    if (nodes.some((node) => !node?.nodeType)) throw new Error('XPTY0019: a path step needs nodes, not values')
    if (!routes.has(route)) routes.set(route, JSON.parse(route) as Route)
    return walk(run, nodes, routes.get(route)!)
  })
}

const walked = (from: Syntax, steps: Route): Syntax =>
  fill('xmlsmith:walk(array {$A}, $B)', from, stringLiteral(JSON.stringify(steps)))

export function rewriteUnion(union: Syntax, rewrite: (node: Syntax) => Syntax): Syntax {
  return walked(new Syntax('sequenceExpr', operandsOf(union).map(rewrite)), [])
}

export function rewritePath(path: Syntax, namespaces: Namespaces, rewrite: (node: Syntax) => Syntax): Syntax {
  const steps = path.parts
  let from = new Syntax('contextItemExpr')
  let pending: Route = []
  let sorted = true
  const flush = (): Syntax => {
    if (pending.length > 0 || !sorted) from = walked(from, pending)
    ;[pending, sorted] = [[], true]
    return from
  }

  for (let at = 0; at < steps.length; at++) {
    const deep = isDescent(steps[at]) && at + 1 < steps.length
    const step = steps[deep ? at + 1 : at]
    const choices = plainSteps(step, namespaces, deep)
    if (choices) {
      if (deep) at++
      pending.push(choices)
      const predicates = step.part('predicates')
      if (predicates) from = filtered(flush(), predicates.map(rewrite))
      continue
    }
    const next = new Syntax('pathExpr', [steps[at].map(rewrite)])
    const isAxis = steps[at].part('filterExpr') === undefined
    if (at === 0) from = next
    else if (isAxis || at + 1 < steps.length) [from, sorted] = [fill('$A ! $B', flush(), next), false]
    else from = fill(LAST_STEP, flush(), next)
  }
  return flush()
}

const LAST_STEP = `let $n := $A ! $B return if ($n instance of node()+) then xmlsmith:walk(array {$n}, '[]') else $n`

function filtered(nodes: Syntax, predicates: Syntax): Syntax {
  return new Syntax('pathExpr', [new Syntax('stepExpr', [new Syntax('filterExpr', [nodes]), predicates])])
}

/** The step as ours, if it is plain. `(a|b)` gives one for each name. */
export function plainSteps(step: Syntax, namespaces: Namespaces, deep: boolean): Step[] | undefined {
  if (step.part('predicates')?.parts.every(ignoresPosition) === false) return undefined
  const inner = step.part('filterExpr')?.parts[0]
  const alternatives =
    inner?.localName === 'sequenceExpr' && inner.parts.length === 1 ? alternativesOf(inner.parts[0]) : []
  const isBareStep = ({localName, parts}: Syntax): boolean =>
    localName === 'pathExpr' && parts.length === 1 && parts[0].localName === 'stepExpr' && !parts[0].part('predicates')
  const written =
    alternatives.length > 0 && alternatives.every(isBareStep) ? alternatives.map(({parts}) => parts[0]) : [step]
  const steps = written.map((each) => plainStep(each, namespaces))
  if (steps.some((each) => !each || (deep && each.axis === 'parent'))) return undefined
  return steps.map((each) => ({...each!, deep}))
}

export function alternativesOf(node: Syntax): Syntax[] {
  return node.localName === 'unionOp' ? operandsOf(node).flatMap(alternativesOf) : [node]
}
