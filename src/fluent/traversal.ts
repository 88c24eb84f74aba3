import {inDocumentOrder} from '../xml/order.ts'
import type {NamespaceTable} from '../xml/prefixes.ts'
import type {XmlNode} from '../xml/tree.ts'
import {Reader} from './reader.ts'
import type {Session, Variables} from './session.ts'

/** A CSS selector, or a test of each node with its place in the selection, from 0. */
export type FilterOf<Self> = string | ((item: Self, index: number) => boolean)

/** The half of a selection that finds nodes. Each method gives a new selection, in document order. */
export class Traversal extends Reader {
  protected derive(items: readonly XmlNode[], session = this.session): this {
    return new (this.constructor as new (session: Session, items: readonly XmlNode[]) => this)(session, items)
  }

  get length(): number {
    return this.items.length
  }

  *[Symbol.iterator](): Generator<this> {
    for (const node of this.items) yield this.derive([node])
  }

  each(action: (item: this, index: number) => unknown): this {
    this.map(action)
    return this
  }

  map<T>(mapper: (item: this, index: number) => T): T[] {
    return Array.from(this, mapper)
  }

  /** The same nodes, with more prefixes for XPaths, selectors, names and markup. */
  namespaces(namespaces: NamespaceTable): this {
    return this.derive(this.items, this.session.with(namespaces))
  }

  /** The elements within these that match a CSS selector. */
  find(selector: string): this {
    return this.derive(this.session.css(selector).select([...this.items]))
  }

  /** The nodes that an XPath 1.0 selects from each of these. */
  xpath(xpath: string, variables?: Variables): this {
    return this.derive(inDocumentOrder(this.session.select(xpath, this.items, variables)))
  }

  filter(filter?: FilterOf<this>): this {
    return filter === undefined ? this : this.derive(this.items.filter(this.#test(filter)))
  }

  not(filter: FilterOf<this>): this {
    const test = this.#test(filter)
    return this.derive(this.items.filter((node, index) => !test(node, index)))
  }

  /** Those that have a match within them. */
  has(selector: string): this {
    return this.filter(`:has(${selector})`)
  }

  /** Whether any of these matches. */
  is(filter: FilterOf<this>): boolean {
    return this.items.some(this.#test(filter))
  }

  /** The node at an index from 0, or from the end if it is negative. */
  at(index: number): this {
    return this.slice(index, index + 1 || undefined)
  }

  slice(start: number, end?: number): this {
    return this.derive(this.items.slice(start, end))
  }

  /** These nodes and those of another selection. */
  add(other: this): this {
    return this.derive(inDocumentOrder([...this.items, ...other.items]))
  }

  root(): this {
    return this.derive([this.session.document.documentElement])
  }

  children(filter?: FilterOf<this>): this {
    return this.#along('*', filter)
  }

  parent(filter?: FilterOf<this>): this {
    return this.#along('parent::*', filter)
  }

  ancestors(filter?: FilterOf<this>): this {
    return this.#along('ancestor::*', filter)
  }

  /** For each node: itself, or the nearest ancestor, that matches. */
  closest(filter: FilterOf<this>): this {
    const test = this.#test(filter)
    const found = this.items.flatMap((node) => this.session.select('ancestor-or-self::*', [node]).findLast(test) ?? [])
    return this.derive(inDocumentOrder(found))
  }

  next(filter?: FilterOf<this>): this {
    return this.#along('following-sibling::*[1]', filter)
  }

  previous(filter?: FilterOf<this>): this {
    return this.#along('preceding-sibling::*[1]', filter)
  }

  siblings(filter?: FilterOf<this>): this {
    return this.#along('preceding-sibling::* | $nodes/following-sibling::*', filter)
  }

  /** One walk from all the nodes at once stays linear where they share siblings or ancestors. */
  #along(steps: string, filter?: FilterOf<this>): this {
    const {document} = this.session
    return this.derive(this.session.select(`$nodes/${steps}`, [document], {nodes: [...this.items]})).filter(filter)
  }

  #test(filter: FilterOf<this>): (node: XmlNode, index: number) => boolean {
    if (typeof filter !== 'string') return (node, index) => filter(this.derive([node]), index)
    const {matches} = this.session.css(filter)
    return (node) => node.nodeType === 1 && matches(node)
  }
}
