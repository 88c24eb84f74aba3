import {type Warn, XmlsmithError} from '../errors.ts'
import {CssSelector} from '../xml/css/select.ts'
import {loadXml, type XmlInput} from '../xml/input.ts'
import {pathFinder} from '../xml/locate.ts'
import {XSD_NAMESPACE} from '../xml/names.ts'
import {type NamespaceTable, Prefixes} from '../xml/prefixes.ts'
import {serialize} from '../xml/serialize.ts'
import type {XmlDocument, XmlNode} from '../xml/tree.ts'
import {compileXPath} from '../xml/xpath/compile.ts'
import {defaultNamespaceAdvice} from '../xml/xpath/empty-match.ts'
import {asString, stringValue} from '../xml/xpath/values.ts'
import {evaluateXPath31} from '../xml/xpath/xpath31.ts'

export interface QueryOptions {
  /** Default: `xpath`, which is XPath 1.0. */
  language?: 'xpath' | 'xpath3.1' | 'css'
  /** Prefixes beside the document's own. `_` is its default namespace. */
  namespaces?: NamespaceTable
  /** The values of `$name` in an XPath. */
  variables?: Readonly<Record<string, string | number | boolean>>
  onWarning?: Warn
}

/** A node that a query found, or a value that it computed. */
export interface Match {
  /** The string value. */
  readonly text: string
  /** For a computed value: the string, number, boolean, array or map. */
  readonly value?: unknown
  /** For a node: its markup, with the namespace declarations that it needs. */
  readonly xml?: string
  /** For a node: an XPath that selects it. */
  readonly path?: string
  readonly line?: number
  readonly column?: number
}

/** Each member is worked out when it is read, since the text of a large node is large. */
class NodeMatch implements Match {
  readonly #node: XmlNode
  readonly #pathOf: (node: XmlNode) => string

  constructor(node: XmlNode, pathOf: (node: XmlNode) => string) {
    this.#node = node
    this.#pathOf = pathOf
  }

  get text(): string {
    return stringValue(this.#node)
  }
  get xml(): string {
    return serialize(this.#node)
  }
  get path(): string {
    return this.#pathOf(this.#node)
  }
  get line(): number | undefined {
    return this.#node.nodeType === 9 ? 1 : this.#node.place.line
  }
  get column(): number | undefined {
    return this.#node.nodeType === 9 ? 1 : this.#node.place.column
  }

  toJSON(): Match {
    return {path: this.path, line: this.line, column: this.column, text: this.text, xml: this.xml}
  }

  [Symbol.for('nodejs.util.inspect.custom')](): Match {
    return this.toJSON()
  }
}

const isNode = (item: unknown): item is XmlNode =>
  typeof (item as XmlNode | null)?.compareDocumentPosition === 'function'

function valueMatch(item: unknown): Match {
  if (item instanceof Date) return valueMatch(item.toISOString())
  if (typeof item !== 'object') return {value: item, text: asString(item as string)}
  const text = JSON.stringify(item, (_, inner: unknown) => (isNode(inner) ? stringValue(inner) : inner))
  return {value: JSON.parse(text), text}
}

/** Whether a query has found something. `false`, 0 and the empty string are no find. */
export function hasFound(matches: Match[]): boolean {
  return matches.some((match) => match instanceof NodeMatch || Boolean(match.value))
}

function evaluate(expression: string, document: XmlDocument, prefixes: Prefixes, options: QueryOptions): unknown[] {
  const {language = 'xpath', variables} = options
  if (language === 'css') return new CssSelector(expression, prefixes.resolve).select([document])
  if (language === 'xpath')
    return [compileXPath(expression, {namespaces: prefixes.resolve}).evaluate(document, variables)].flat()
  if (language === 'xpath3.1') {
    return evaluateXPath31(expression, document, {
      namespaces: (prefix) => prefix && prefixes.resolve(prefix),
      variables,
    })
  }
  throw new XmlsmithError('XS_USAGE', `"${String(language)}" is no query language.`, {
    remedy: 'Use xpath, xpath3.1 or css.',
  })
}

/** What an XPath or a CSS selector finds in a document, in document order. */
export function query(expression: string, input: XmlInput, options: QueryOptions = {}): Match[] {
  const document = loadXml(input, options.onWarning)
  const prefixes = new Prefixes(document, options.namespaces, {xs: XSD_NAMESPACE})
  const pathOf = pathFinder(prefixes)
  const items = evaluate(expression, document, prefixes, options)
  const matches = items.map((item) => (isNode(item) ? new NodeMatch(item, pathOf) : valueMatch(item)))
  const remedy =
    options.language !== 'css' && !hasFound(matches) && defaultNamespaceAdvice(expression, document, prefixes)
  if (remedy) {
    options.onWarning?.({
      code: 'XS_NO_MATCH',
      message: `"${expression}" matches nothing.`,
      place: {file: document.file},
      remedy,
    })
  }
  return matches
}

/** Refuses a malformed expression once, before any of many files is read. */
export function checkQuery(expression: string, {language = 'xpath'}: QueryOptions): void {
  if (language === 'css') new CssSelector(expression, (prefix) => prefix)
  if (language === 'xpath') compileXPath(expression, {namespaces: (prefix) => prefix})
}
