import type {Warn} from '../errors.ts'
import {CssSelector} from '../xml/css/select.ts'
import {loadXml, type XmlInput} from '../xml/input.ts'
import {pathFinder} from '../xml/locate.ts'
import {XSD_NAMESPACE, XSI_NAMESPACE} from '../xml/names.ts'
import {type NamespaceTable, Prefixes} from '../xml/prefixes.ts'
import type {XmlDocument, XmlNode} from '../xml/tree.ts'
import {compileXPath, type XPath} from '../xml/xpath/compile.ts'
import {defaultNamespaceAdvice} from '../xml/xpath/empty-match.ts'
import type {XPathValue} from '../xml/xpath/values.ts'

export interface OpenOptions {
  /** Prefixes beside the document's own. `_` is its default namespace. */
  namespaces?: NamespaceTable
  /** Hears of doubts about the input, and of an XPath that misses because of a default namespace. */
  onWarning?: Warn
}

/** The values of `$name` in an XPath. They are bound, never pasted in, so any text is safe. */
export type Variables = Readonly<Record<string, string | number | boolean>>

const STANDARD_PREFIXES = {
  xhtml: 'http://www.w3.org/1999/xhtml',
  xs: XSD_NAMESPACE,
  xsi: XSI_NAMESPACE,
  xsl: 'http://www.w3.org/1999/XSL/Transform',
  svg: 'http://www.w3.org/2000/svg',
}

const MOST_COMPILED = 200

/** A document and its prefixes, which every selection, view and cursor on it shares. */
export class Session {
  readonly document: XmlDocument
  readonly options: OpenOptions
  readonly prefixes: Prefixes
  readonly #compiled = new Map<string, {xpath: XPath; bindings: [string, string | undefined][]}>()
  readonly #remembered = new Map<string, unknown>()
  #revision = 0
  readonly #explained = new Set<string>()

  constructor(document: XmlDocument, options: OpenOptions = {}) {
    this.document = document
    this.options = options
    this.prefixes = new Prefixes(document, options.namespaces, STANDARD_PREFIXES)
  }

  static open(input: XmlInput, options: OpenOptions = {}): Session {
    return new Session(loadXml(input, options.onWarning), options)
  }

  with(namespaces: NamespaceTable): Session {
    return new Session(this.document, {...this.options, namespaces: {...this.options.namespaces, ...namespaces}})
  }

  evaluate(source: string, node: XmlNode, variables?: Variables): XPathValue {
    return this.#explain(source, this.#compile(source).evaluate(node, variables))
  }

  select(source: string, nodes: readonly XmlNode[], variables?: Readonly<Record<string, XPathValue>>): XmlNode[] {
    const xpath = this.#compile(source)
    return this.#explain(
      source,
      nodes.flatMap((node) => xpath.select(node, variables)),
    )
  }

  css(selector: string): CssSelector {
    return this.#untilEdited(`css ${selector}`, () => new CssSelector(selector, this.prefixes.resolve))
  }

  pathOf(node: XmlNode): string {
    return this.#untilEdited('paths', () => pathFinder(this.prefixes))(node)
  }

  #untilEdited<T>(key: string, make: () => T): T {
    if (this.#revision !== this.document.revision || this.#remembered.size >= MOST_COMPILED) this.#remembered.clear()
    this.#revision = this.document.revision
    if (!this.#remembered.has(key)) this.#remembered.set(key, make())
    return this.#remembered.get(key) as T
  }

  advice(source: string): string | undefined {
    return defaultNamespaceAdvice(source, this.document, this.prefixes)
  }

  /** An edit may change what a prefix means, and then the expression is compiled again. */
  #compile(source: string): XPath {
    const {resolve} = this.prefixes
    const known = this.#compiled.get(source)
    if (known?.bindings.every(([prefix, uri]) => resolve(prefix) === uri)) return known.xpath
    const bindings = new Map<string, string | undefined>()
    const xpath = compileXPath(source, {namespaces: (prefix) => bindings.set(prefix, resolve(prefix)).get(prefix)})
    if (this.#compiled.size >= MOST_COMPILED) this.#compiled.clear()
    this.#compiled.set(source, {xpath, bindings: [...bindings]})
    return xpath
  }

  #explain<T extends XPathValue>(source: string, result: T): T {
    const {onWarning} = this.options
    if (!onWarning || !Array.isArray(result) || result.length > 0 || this.#explained.has(source)) return result
    this.#explained.add(source)
    const remedy = this.advice(source)
    if (remedy) onWarning({code: 'XS_NO_MATCH', message: `"${source}" matches nothing.`, remedy})
    return result
  }
}
