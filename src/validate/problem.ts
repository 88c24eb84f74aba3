import {XmlsmithError} from '../errors.ts'
import type {XmlAttribute, XmlChild, XmlDocument, XmlElement, XmlNode} from '../xml/tree.ts'

export type Severity = 'error' | 'warning' | 'info'

/** One thing that is wrong with a document. */
export interface Problem {
  /** A Schematron assertion's own id, or else a code of ours such as `XS_INVALID_VALUE`. */
  id: string
  /** Only an `error` makes a document invalid. */
  severity: Severity
  message: string
  /** Lines and columns count from 1. */
  line: number
  column: number
  /** In local names, with a position where a name repeats: `/orders/order[2]/@id`. */
  path: string
  /** As the Schematron assertion or its rule gives them. */
  flag?: string
  role?: string
  diagnostics?: string[]
}

/** Compiled rules. `validate` returns the problems in document order, and none for a faultless document. */
export interface Validator {
  validate(bytes: Uint8Array, file?: string): Problem[]
  close(): void
}

export function isNotCompiled(error: unknown): error is XmlsmithError {
  return error instanceof XmlsmithError && error.code === 'XS_SCHEMA_NOT_COMPILED'
}

/** A problem that still points at its node. */
export type Finding = Omit<Problem, 'line' | 'column' | 'path'> & {node: XmlNode}

export function schemaFinding(id: `XS_${string}`, node: XmlElement | XmlAttribute, message: string): Finding {
  return {id, severity: 'error', message, node}
}

function byPlace(a: Problem, b: Problem): number {
  return a.line - b.line || a.column - b.column
}

/** Gives each finding its line, column and path. */
export function locate(findings: Finding[]): Problem[] {
  const paths = new Map<XmlNode, string>()
  const problems = findings.map(({node, id, severity, message, ...rest}): Problem => {
    const {line = 1, column = 1} = node.nodeType === 9 ? {} : node.place
    return {id, severity, message, line, column, path: pathOf(node, paths), ...rest}
  })
  return problems.sort(byPlace)
}

/** Names all the children of a parent at once, so that many problems among many siblings cost linear time. */
function pathOf(node: XmlNode, paths: Map<XmlNode, string>): string {
  if (node.nodeType === 9) return '/'
  if (node.nodeType === 2) return `${pathOf(node.ownerElement, paths)}/@${node.localName}`
  const unnamed: (XmlElement | XmlDocument)[] = []
  for (let at: XmlChild | XmlDocument = node; at.nodeType !== 9 && !paths.has(at); at = at.parentNode!) {
    unnamed.push(at.parentNode!)
  }
  for (const parent of unnamed.reverse()) {
    const totals = new Map<string, number>()
    const steps = parent.childNodes.map((child) => {
      const name = stepName(child)
      totals.set(name, (totals.get(name) ?? 0) + 1)
      return {child, name, position: totals.get(name)}
    })
    for (const {child, name, position} of steps) {
      paths.set(child, `${paths.get(parent) ?? ''}/${name}${totals.get(name) === 1 ? '' : `[${position}]`}`)
    }
  }
  return paths.get(node)!
}

function stepName(node: XmlChild): string {
  if (node.nodeType === 1) return node.localName
  return node.nodeType === 8 ? 'comment()' : node.nodeType === 7 ? 'processing-instruction()' : 'text()'
}
