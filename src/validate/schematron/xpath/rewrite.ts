import {XSD_NAMESPACE} from '../../../xml/names.ts'
import {rewritePath, rewriteUnion} from './rewrite-paths.ts'
import {rewriteValue} from './rewrite-values.ts'
import {xpath1Call, xpath1Operation} from './rewrite-xpath1.ts'
import type {Namespaces} from './steps.ts'
import {variableReference} from './variables.ts'
import {freshMark, marked, Syntax} from './xqueryx.ts'

/** What an expression's names mean where it stands. */
export interface Scope {
  xpath1: boolean
  namespaces: Namespaces
  /** Each `let` in scope, with its index in `Run.variables`. */
  variables: ReadonlyMap<string, number>
}

const USUAL_PREFIXES = new Map([
  [XSD_NAMESPACE, 'xs'],
  ['http://www.w3.org/2005/xpath-functions', ''],
])

const OPENS_SCOPE = /^(flworExpr|quantifiedExpr|inlineFunctionExpr)$/
const BINDS_VARIABLE = /^(forClauseItem|letClauseItem|quantifiedExprInClause|param)$/

/** The expression as fontoxpath must see it to give the answer that the specifications ask for. */
export function rewrite(expression: Syntax, {xpath1, namespaces, variables}: Scope): Syntax {
  let marks = new Map<string, string>()

  function visit(written: Syntax): Syntax {
    const kind = written.localName
    if (kind === 'pathExpr') return rewritePath(written, namespaces, visit)
    if (kind === 'unionOp') return rewriteUnion(written, visit)
    if (kind === 'varRef') {
      const {name} = written.parts[0]
      if (marks.has(name)) return written.map((part) => marked(part, marks.get(name)!))
      return variables.has(name) ? variableReference(variables.get(name)!) : written
    }
    if (BINDS_VARIABLE.test(kind)) return bind(written)
    const outer = marks
    const node = written.map(visit)
    if (OPENS_SCOPE.test(kind)) marks = outer
    return xpath1 ? (xpath1Operation(node) ?? rewriteValue(written, xpath1Call(node))) : rewriteValue(written, node)
  }

  function bind(clause: Syntax): Syntax {
    const mark = freshMark()
    const inner = new Map(marks)
    const declare = (part: Syntax): Syntax => {
      if (part.localName === 'typedVariableBinding') return part.map(declare)
      if (part.localName !== 'varName') return visit(part)
      inner.set(part.name, mark)
      return marked(part, mark)
    }
    const node = clause.map(declare)
    marks = inner
    return node
  }

  return visit(canonical(expression, namespaces))
}

/** One spelling for each call: `a => f()` becomes `f(a)`, and the standard namespaces get their usual prefixes. */
function canonical(written: Syntax, namespaces: Namespaces): Syntax {
  const node = written.map((part) => canonical(part, namespaces))
  const [first, callee, values] = node.parts
  if (node.localName === 'arrowExpr' && callee.localName === 'EQName') {
    const name = new Syntax('functionName', callee.childNodes, callee.attributes)
    return new Syntax('functionCallExpr', [name, new Syntax('arguments', [...first.parts, ...values.parts])])
  }
  if (!/^(functionName|EQName|atomicType)$/.test(node.localName)) return node
  const prefix = USUAL_PREFIXES.get(node.attribute('URI') ?? namespaces.get(node.attribute('prefix') ?? '') ?? '')
  return prefix === undefined
    ? node
    : new Syntax(node.localName, node.childNodes, [{localName: 'prefix', value: prefix}])
}
