import {objectOf, type ToObjectOptions} from '../edit/convert/to-object.ts'
import {type Place, XmlsmithError} from '../errors.ts'
import {standalone} from '../xml/change/structure.ts'
import {inDocumentOrder, parentOf} from '../xml/order.ts'
import {serialize, type WriteOptions} from '../xml/serialize.ts'
import {preservesSpace} from '../xml/style.ts'
import type {XmlNode} from '../xml/tree.ts'
import {asString, stringValue} from '../xml/xpath/values.ts'
import {isSelfClosed} from '../xml/write.ts'
import type {Session, Variables} from './session.ts'
import {readerOf, type ValueOf, type ValueType} from './value-types.ts'

export interface ListOptions<T> {
  /** Splits the text of each node. */
  delimiter?: string | RegExp
  /** What to give when no node matches. Default: an empty list. */
  fallback?: T[]
}

/** Null for a self-closed element. Outer white space goes, unless `xml:space` asks for it. */
function textOf(node: XmlNode): string | null {
  if (node.nodeType === 1 && isSelfClosed(node)) return null
  const text = stringValue(node)
  return node.nodeType !== 2 && preservesSpace(node.nodeType === 1 ? node : parentOf(node)) ? text : text.trim()
}

function convert(text: string, type: ValueType, place?: Place): unknown {
  const reader = readerOf(type)
  const value = reader.read(type === 'string' ? text : text.trim())
  if (value !== undefined) return value
  const details = {place, remedy: 'Correct the value, or read it as another type.'}
  throw new XmlsmithError('XS_INVALID_VALUE', `"${text.slice(0, 100)}" is not ${reader.wants}.`, details)
}

const placeOf = (node: XmlNode): Place | undefined => (node.nodeType === 9 ? undefined : node.place)

/** What selections, views and cursors share: reading values, relative to their nodes. */
export class Reader {
  protected readonly session: Session
  protected items: readonly XmlNode[]

  constructor(session: Session, items: readonly XmlNode[]) {
    this.session = session
    this.items = items
  }

  /** What an XPath gives at the first node: the text of each node that it selects, or the value that it computes. */
  evaluate(xpath: string, variables?: Variables): string[] | string | number | boolean {
    const result = this.items.length > 0 ? this.session.evaluate(xpath, this.items[0], variables) : []
    return Array.isArray(result) ? result.map(stringValue) : result
  }

  /**
   * The first value at `xpath`. A missing node gives `fallback`, and a self-closed element null. An empty one gives the
   * empty string or, for any other type, `fallback`. Text that is not of the type is an error.
   */
  read(xpath: string): string | null | undefined
  read<const T extends ValueType, const Fallback = undefined>(
    xpath: string,
    type: T,
    fallback?: Fallback,
  ): NoInfer<ValueOf<T> | Fallback> | null
  read(xpath: string, type: ValueType = 'string', fallback?: unknown): unknown {
    for (const context of this.items) {
      const result = this.session.evaluate(xpath, context)
      const node = Array.isArray(result) ? result.at(0) : context
      if (!node) continue
      const text = Array.isArray(result) ? textOf(node) : asString(result)
      if (text === null) return null
      if (type === 'string' || text.trim() !== '') return convert(text, type, placeOf(node))
      break
    }
    return fallback
  }

  /** Every value at `xpath` that is not empty. */
  readList(xpath: string): string[]
  readList<const T extends ValueType>(
    xpath: string,
    type: T,
    options?: ListOptions<NoInfer<ValueOf<T>>>,
  ): NoInfer<ValueOf<T>>[]
  readList(
    xpath: string,
    type: ValueType = 'string',
    {delimiter, fallback = []}: ListOptions<unknown> = {},
  ): unknown[] {
    const nodes = inDocumentOrder(this.session.select(xpath, this.items))
    if (nodes.length === 0) return fallback
    return nodes.flatMap((node) => {
      const text = textOf(node) ?? ''
      const parts = delimiter === undefined ? [text] : text.split(delimiter).map((part) => part.trim())
      return parts.filter(Boolean).map((part) => convert(part, type, placeOf(node)))
    })
  }

  /** A map with an entry for each node at `xpath`. `key` and `value` are XPaths from there, such as `@name` and `.`. */
  readMap(xpath: string, key: string, value: string): Map<string, string | null>
  readMap<const T extends ValueType>(
    xpath: string,
    key: string,
    value: string,
    type: T,
  ): Map<string, NoInfer<ValueOf<T>> | null>
  readMap(xpath: string, key: string, value: string, type: ValueType = 'string'): Map<string, unknown> {
    const entries = this.session.select(xpath, this.items).map((node) => {
      const entry = new Reader(this.session, [node])
      return [entry.read(key) ?? '', entry.read(value, type, null)] as const
    })
    return new Map(entries)
  }

  /** An XPath that selects each node. */
  paths(): string[] {
    return this.items.map((node) => this.session.pathOf(node))
  }

  /** The first node as plain data. See `toObject`. */
  toObject(options: ToObjectOptions = {}): unknown {
    const node = this.items.at(0)
    if (!node || node.nodeType === 2) return node?.value
    const top = node.nodeType === 9 || node.parentNode?.nodeType === 9 ? node : standalone(node)
    return objectOf(top, {onWarning: this.session.options.onWarning, ...options})
  }

  /** The markup of the nodes, one to a line. The root element stands for its whole document. */
  toString(options?: WriteOptions): string {
    const {document} = this.session
    return this.items
      .map((node) => serialize(node.nodeType === 1 && node.parentNode === document ? document : node, options))
      .join('\n')
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `${this.constructor.name} [${this.paths().join(', ')}]`
  }
}
