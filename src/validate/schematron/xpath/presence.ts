import type {Expression} from './expression.ts'
import {plainSteps} from './rewrite-paths.ts'
import {calledName, isDescent, type Namespaces, type Route, walk} from './steps.ts'
import type {Syntax} from './xqueryx.ts'

/** Most assertions only ask whether a plain path is there: `a/b`, `not(//c)`. Those need no XPath engine. */
export function presenceTest(syntax: Syntax, namespaces: Namespaces): Expression<boolean> | undefined {
  const called = calledName(syntax)
  const inner = called ? syntax.parts[1].parts : syntax.localName === 'sequenceExpr' ? syntax.parts : [syntax]
  if (inner.length !== 1 || inner[0].localName !== 'pathExpr' || !/^(not|empty|exists|)$/.test(called)) return undefined
  const route: Route = []
  for (const [at, step] of inner[0].parts.entries()) {
    if (isDescent(step) && at + 1 < inner[0].parts.length) continue
    const choices = plainSteps(step, namespaces, at > 0 && isDescent(inner[0].parts[at - 1]))
    if (!choices || step.part('predicates')) return undefined
    route.push(choices)
  }
  const wanted = called === '' || called === 'exists'
  return (node, run) => walk(run, [node], route).length > 0 === wanted
}
