import {createRequire} from 'node:module'
import type Fontoxpath from 'fontoxpath'
import {messageOf, type Place} from '../../errors.ts'
import {isDeclaration} from '../namespaces.ts'
import {parentOf} from '../order.ts'
import type {XmlChild, XmlElement, XmlNode, XmlParent} from '../tree.ts'
import {type Namespaces, resolvePrefix} from './compile.ts'
import {xpathError} from './syntax.ts'
import {stringValue} from './values.ts'

let loaded: typeof Fontoxpath | undefined

/** The XPath 3.1 engine, loaded on first use. */
export function fontoxpath(): typeof Fontoxpath {
  return (loaded ??= createRequire(import.meta.url)('fontoxpath') as typeof Fontoxpath)
}

const isParent = (node: XmlNode): node is XmlParent => node.nodeType === 1 || node.nodeType === 9

/** How fontoxpath walks our tree. It remembers lists of children, so make a new one after an edit. */
export function domFacade(): Fontoxpath.IDomFacade {
  const children = new WeakMap<XmlParent, XmlChild[]>()
  const facade = {
    getAllAttributes: (node: XmlNode) => (node.nodeType === 1 ? node.attributes.filter((a) => !isDeclaration(a)) : []),
    getAttribute: (element: XmlElement, name: string) => element.getAttribute(name),
    getChildNodes(node: XmlNode) {
      if (!isParent(node)) return []
      if (!children.has(node)) children.set(node, node.childNodes)
      return children.get(node)
    },
    getData: stringValue,
    getFirstChild: (node: XmlNode) => (isParent(node) ? node.firstChild : null),
    getLastChild: (node: XmlNode) => (isParent(node) ? node.lastChild : null),
    getNextSibling: (node: XmlNode) => (node.nodeType === 2 ? null : node.nextSibling),
    getPreviousSibling: (node: XmlNode) => (node.nodeType === 2 ? null : node.previousSibling),
    getParentNode: parentOf,
  }
  return facade as unknown as Fontoxpath.IDomFacade
}

export interface XPath31Options {
  /** The empty prefix sets the namespace of names without a prefix. */
  namespaces?: Namespaces
  /** JavaScript values; wrap a sequence, of nodes too, with `sequenceOf`. */
  variables?: Record<string, unknown>
  place?: Place
  /** One facade may serve many calls on a tree that does not change. */
  facade?: Fontoxpath.IDomFacade
}

/** A variable's value as a sequence of the given type. A plain array would be an XPath array. */
export function sequenceOf(items: unknown[], type = 'node()*'): unknown {
  return fontoxpath().createTypedValueFactory(type)(items, domFacade())
}

/** The items that an XPath 3.1 expression gives: nodes, strings, numbers, booleans, dates, arrays and maps. */
export function evaluateXPath31(source: string, node: XmlNode, options: XPath31Options = {}): unknown[] {
  const {namespaces, variables, place, facade = domFacade()} = options
  const {evaluateXPath} = fontoxpath()
  try {
    return evaluateXPath(source, node, facade, variables, evaluateXPath.ALL_RESULTS_TYPE, {
      namespaceResolver: (prefix) => resolvePrefix(namespaces, prefix) || null,
    })
  } catch (error) {
    const message = messageOf(error)
    const cause = /\b[A-Z]{4}\d{4}\b.*/.exec(message)?.[0] ?? message.split('\n')[0]
    const remedy = 'Correct it. Its syntax is that of XPath 3.1.'
    throw xpathError(source, `fails with ${cause.slice(0, 200).replace(/\.$/, '')}`, remedy, place)
  }
}
