import type {XmlsmithError} from '../../../errors.ts'
import {XMLNS_NAMESPACE} from '../../../xml/names.ts'
import {nextWithin} from '../../../xml/order.ts'
import type {XmlAttribute, XmlDocument, XmlElement, XmlNode} from '../../../xml/tree.ts'
import {type Define, define as defineFunction} from '../../../xml/xpath/extension.ts'
import {domFacade} from '../../../xml/xpath/xpath31.ts'
import {Decimals} from './decimals.ts'
import type {Expression} from './expression.ts'

/** A `let`. */
export interface Variable {
  name: string
  value: Expression<Kept>
  /** A rule's variable has a value for each context node, any other one for the document. */
  inRule: boolean
}

/** A variable's items with the XPath type of each. */
export interface Kept {
  items: unknown[]
  types: string[]
}

/** Defines a function that sees the run. */
export const define: Define<Run> = defineFunction

/** What expressions share while one document is checked. */
export class Run {
  readonly document: XmlDocument
  readonly variables: Variable[]
  readonly facade = domFacade()
  readonly decimals = new Decimals()
  /** The context node of the rule at work. */
  current: XmlNode
  /** A limit that an expression went past. */
  refusal?: XmlsmithError
  readonly #kept = new Map<Variable, {node: XmlNode; value: Kept}>()
  readonly #underWay = new Set<Variable>()
  readonly #named = new Map<string, (XmlElement | XmlAttribute)[]>()

  constructor(document: XmlDocument, variables: Variable[]) {
    this.document = this.current = document
    this.variables = variables
    for (let node = document.firstChild; node; node = nextWithin(node, document)) {
      if (node.nodeType !== 1) continue
      this.#index(node, node.localName)
      for (const each of node.attributes)
        if (each.namespaceURI !== XMLNS_NAMESPACE) this.#index(each, `@${each.localName}`)
    }
  }

  #index(node: XmlElement | XmlAttribute, name: string): void {
    for (const key of [name, node.nodeType === 2 ? '@*' : '*']) {
      const nodes = this.#named.get(key)
      if (nodes) nodes.push(node)
      else this.#named.set(key, [node])
    }
  }

  /** In document order, the nodes with a local name such as `price`, `@id`, `*` or `@*`. */
  named(name: string): (XmlElement | XmlAttribute)[] {
    return this.#named.get(name) ?? []
  }

  /** A variable is evaluated when it is first read, so that an error in it fails only the assertions that need it. */
  valueOf(variable: Variable): Kept {
    const {current} = this
    const node = variable.inRule ? current : this.document
    const known = this.#kept.get(variable)
    if (known?.node === node) return known.value
    if (this.#underWay.has(variable)) throw new Error(`$${variable.name} depends on itself`)
    try {
      this.#underWay.add(variable)
      const value = variable.value((this.current = node), this)
      this.#kept.set(variable, {node, value})
      return value
    } finally {
      this.#underWay.delete(variable)
      this.current = current
    }
  }
}
