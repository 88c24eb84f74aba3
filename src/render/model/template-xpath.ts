import {XMLNS_NAMESPACE, NCNAME, nodeNameOf} from '../../xml/names.ts'
import {elementsOf} from '../../xml/order.ts'
import {parseXml} from '../../xml/parse.ts'
import type {XmlDocument, XmlNode} from '../../xml/tree.ts'
import {compileXPath, type XPath as CompiledXPath} from '../../xml/xpath/compile.ts'
import type {XPathFunction} from '../../xml/xpath/functions.ts'
import type {XPath} from './config.ts'

const ENDS_WITH: XPathFunction = {
  takes: ['string', 'string'],
  gives: 'boolean',
  run: (_, text: string, end: string) => text.endsWith(end),
}

const LITERAL_OR_NAME = new RegExp(`"[^"]*"|'[^']*'|(${NCNAME})(?::(${NCNAME}|\\*))?`, 'gu')

const compiled = new WeakMap<XPath, CompiledXPath>()

/** A template's tree has no namespaces, so that a step without a prefix matches by local name. */
export function parseTemplateXml(text: string, file: string | undefined): XmlDocument {
  const document = parseXml(text, file, {undeclaredPrefixes: true, keepUnreadEntities: true})
  for (const element of elementsOf(document)) {
    for (const node of [element, ...element.attributes]) {
      if (node.namespaceURI && node.namespaceURI !== XMLNS_NAMESPACE) node.qualified = nodeNameOf(node.nodeName, null)
    }
  }
  return document
}

/** XPath 1.0 with `ends-with`. A step with a prefix matches the name as it is written. */
export function selectInTemplate(xpath: XPath, node: XmlNode): XmlNode[] {
  if (!compiled.has(xpath)) {
    const source = xpath.source.replace(LITERAL_OR_NAME, (whole, prefix: string, local: string | undefined) => {
      if (local === undefined) return whole
      return local === '*' ? `*[starts-with(name(), '${prefix}:')]` : `*[name() = '${whole}']`
    })
    compiled.set(xpath, compileXPath(source, {functions: {'ends-with': ENDS_WITH}, place: xpath.place}))
  }
  return compiled.get(xpath)!.select(node)
}
