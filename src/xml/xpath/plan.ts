import type {XmlNode} from '../tree.ts'
import type {Expression} from './syntax.ts'
import type {XPathValue} from './values.ts'

export interface ValueTypes {
  nodes: XmlNode[]
  string: string
  number: number
  boolean: boolean
  any: XPathValue
}

export type ValueType = keyof ValueTypes

/** What lasts for one evaluation of a whole expression. */
export interface Evaluation {
  /** The node that the evaluation started from, as XSLT's `current()` gives it. */
  readonly start: XmlNode
  readonly variables: Readonly<Record<string, XPathValue>>
  /** The results of absolute paths, which would otherwise be walked again for each node that a predicate tests. */
  absolute?: Map<unknown, {top: XmlNode; nodes: XmlNode[]}>
  strings?: WeakMap<XmlNode[], Set<string>>
}

export interface Focus {
  node: XmlNode
  position: number
  size: number
  readonly evaluation: Evaluation
}

export type Plan<T = XPathValue> = (focus: Focus) => T

/** What the compiler of location paths needs from the compiler of expressions. */
export interface Planner {
  plan<T extends ValueType>(expression: Expression, as: T): Plan<ValueTypes[T]>
  typeOf(expression: Expression): ValueType
  namespaceOf(prefix: string): string | null
}
