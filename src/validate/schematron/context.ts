import {inDocumentOrder, parentOf} from '../../xml/order.ts'
import type {XmlNode} from '../../xml/tree.ts'
import {compileSelection, compileTest, type Expression} from './xpath/expression.ts'
import type {Scope} from './xpath/rewrite.ts'
import {alternativesOf} from './xpath/rewrite-paths.ts'
import type {Run} from './xpath/run.ts'
import {parse, type Source} from './xpath/source.ts'
import {everyNode, ignoresPosition, isDescent, passes, plainStep, type Step} from './xpath/steps.ts'
import {fill, Syntax} from './xpath/xqueryx.ts'

/** Gives the nodes that a rule's context matches. `failed` hears of each node on which a predicate raised an error. */
export type Context = (run: Run, failed: (node: XmlNode, error: unknown) => void) => XmlNode[]

interface PatternStep extends Step {
  predicates: Expression<boolean>[]
}

/** Compiles an XSLT match pattern. The common kinds take their candidates from the index of names. */
export function compileContext(source: Source, scope: Scope): Context {
  const alternatives = alternativesOf(parse(source)).map((alternative) => {
    const steps = patternSteps(alternative, source, scope)
    return steps ? byIndex(steps) : bySelection(alternative, source, scope)
  })
  if (alternatives.length === 1) return alternatives[0]
  return (run, failed) => inDocumentOrder(alternatives.flatMap((each) => each(run, failed)))
}

function patternSteps(path: Syntax, source: Source, scope: Scope): PatternStep[] | undefined {
  if (path.localName !== 'pathExpr') return undefined
  const steps: PatternStep[] = []
  let deep = false
  for (const written of path.parts) {
    if (isDescent(written)) {
      deep = true
      continue
    }
    const step = plainStep(written, scope.namespaces)
    const predicates = written.part('predicates')?.parts ?? []
    if (!step || step.axis === 'parent' || !predicates.every(ignoresPosition)) return undefined
    steps.push({...step, deep, predicates: predicates.map((each) => compileTest(source, scope, each))})
    deep = false
  }
  return deep ? undefined : steps
}

function byIndex(steps: PatternStep[]): Context {
  function matches(node: XmlNode | null, at: number, run: Run): boolean {
    const step = steps[at]
    if (node === null || (step.axis === 'root' ? node.nodeType !== 9 : !passes(node, step))) return false
    if (at > 0 && !(step.deep && steps[at - 1].axis === 'root')) {
      let above = parentOf(node)
      while (above && !matches(above, at - 1, run)) above = step.deep ? parentOf(above) : null
      if (!above) return false
    }
    return step.predicates.every((predicate) => predicate(node, run))
  }

  const last = steps.at(-1)!
  return (run, failed) =>
    (last.axis === 'root' ? [run.document] : everyNode(run, last)).filter((node) => {
      try {
        return matches((run.current = node), steps.length - 1, run)
      } catch (error) {
        failed(node, error)
        return false
      }
    })
}

/** A node matches a pattern when `//pattern` selects it (XSLT 2.0, 5.5.3). */
function bySelection(pattern: Syntax, source: Source, scope: Scope): Context {
  const steps =
    pattern.localName === 'pathExpr' ? pattern.parts : [new Syntax('stepExpr', [new Syntax('filterExpr', [pattern])])]
  const start = steps[0].localName === 'rootExpr' ? [] : fill('//a').parts.slice(0, 2)
  const selection = compileSelection(source, scope, new Syntax('pathExpr', [...start, ...steps]))
  return (run, failed) => {
    try {
      return selection((run.current = run.document), run)
    } catch (error) {
      failed(run.document, error)
      return []
    }
  }
}
