import {XMLNS_NAMESPACE} from '../../../xml/names.ts'
import {inDocumentOrder, nextWithin, parentOf} from '../../../xml/order.ts'
import type {XmlNode} from '../../../xml/tree.ts'
import type {Run} from './run.ts'
import type {Syntax} from './xqueryx.ts'

/** A step that we take ourselves. `deep` is set after `//`. Absent parts of the name match anything. */
export interface Step {
  axis: 'child' | 'attribute' | 'parent' | 'root'
  deep?: boolean
  local?: string
  uri?: string
}

/** The steps of a path, each with its alternatives: `a/(b|c)`. */
export type Route = Step[][]

export type Namespaces = ReadonlyMap<string, string>

/** Undefined for any step but `name`, `@name`, their wildcards and `..`. Predicates are left to the caller. */
export function plainStep(step: Syntax, namespaces: Namespaces): Step | undefined {
  if (step.localName === 'rootExpr') return {axis: 'root'}
  const [{text: axis, localName: kind}, test] = step.parts
  if (kind !== 'xpathAxis') return undefined
  if (axis === 'parent' && test.localName === 'anyKindTest') return {axis}
  if (axis !== 'child' && axis !== 'attribute') return undefined
  if (test.localName === 'Wildcard' && test.parts.length === 0) return {axis}
  if (test.localName !== 'nameTest') return undefined
  const prefix = test.attribute('prefix')
  const uri = test.attribute('URI') ?? (prefix ? namespaces.get(prefix) : '')
  return uri === undefined ? undefined : {axis, local: test.text, uri}
}

/** Whether the step is what `//` stands for. */
export function isDescent({parts: [axis, test, predicates]}: Syntax): boolean {
  return axis?.text === 'descendant-or-self' && test?.localName === 'anyKindTest' && !predicates
}

const BOOLEAN_OPERATION = /^(and|or|eq|ne|lt|le|gt|ge|equal|notEqual|(less|greater)Than(OrEqual)?)Op$|^quantifiedExpr$/
const BOOLEAN_FUNCTION = /^(not|exists|empty|boolean|contains|starts-with|ends-with|matches|true|false)$/

export const calledName = (node: Syntax): string =>
  node.localName === 'functionCallExpr' ? node.parts[0].name.replace(/^fn:/, '') : ''

export function selectsNodes({localName, parts}: Syntax): boolean {
  return localName === 'unionOp' || (localName === 'pathExpr' && !parts.at(-1)!.part('filterExpr'))
}

export function givesBoolean(node: Syntax): boolean {
  return BOOLEAN_OPERATION.test(node.localName) || BOOLEAN_FUNCTION.test(calledName(node))
}

/** Whether a predicate is sure to say the same of a node wherever that stands among its siblings. */
export function ignoresPosition(predicate: Syntax): boolean {
  const asksPosition = predicate.some((node) => /^(position|last)$/.test(calledName(node)))
  return !asksPosition && (givesBoolean(predicate) || selectsNodes(predicate))
}

export function passes(node: XmlNode, {axis, local, uri}: Step): boolean {
  if (node.nodeType !== 1 && node.nodeType !== 2) return false
  if ((node.nodeType === 2) !== (axis === 'attribute')) return false
  if (local === undefined) return node.namespaceURI !== XMLNS_NAMESPACE
  return node.localName === local && (node.namespaceURI ?? '') === uri
}

/** Every node of the document that passes the step's test. */
export function everyNode(run: Run, step: Step): XmlNode[] {
  return run.named((step.axis === 'attribute' ? '@' : '') + (step.local ?? '*')).filter((node) => passes(node, step))
}

function take(run: Run, from: XmlNode, step: Step, found: XmlNode[]): void {
  const {axis, deep} = step
  if (axis === 'root' || axis === 'parent') {
    const above = axis === 'root' ? run.document : parentOf(from)
    if (above) found.push(above)
  } else if (from.nodeType === 9 && deep) {
    for (const node of everyNode(run, step)) found.push(node)
  } else if (from.nodeType === 1 || from.nodeType === 9) {
    const offer = (node: XmlNode): unknown => passes(node, step) && found.push(node)
    if (axis === 'attribute' && from.nodeType === 1) from.attributes.forEach(offer)
    if (axis === 'attribute' && !deep) return
    for (let node = from.firstChild; node; node = deep ? nextWithin(node, from) : node.nextSibling) {
      if (axis === 'child') offer(node)
      else if (node.nodeType === 1) node.attributes.forEach(offer)
    }
  }
}

/** The nodes that a route leads to, in document order and each once. */
export function walk(run: Run, start: XmlNode[], route: Route): XmlNode[] {
  let nodes = inDocumentOrder(start)
  for (const alternatives of route) {
    const found: XmlNode[] = []
    for (const node of nodes) for (const step of alternatives) take(run, node, step, found)
    nodes = inDocumentOrder(found)
  }
  return nodes
}
