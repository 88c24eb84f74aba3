import * as lib from 'libxml2-wasm/lib/libxml2.mjs'
import {XMLNS_NAMESPACE} from '../../xml/names.ts'
import type {XmlDocument, XmlElement} from '../../xml/tree.ts'
import {collector, takeReports} from './reports.ts'

const ELEMENT = 1
const [NO_NETWORK, NO_CDATA, COMPACT, HUGE, NO_EXTERNAL_ENTITIES, SKIP_IDS] = [11, 14, 16, 19, 23, 27].map(
  (n) => 1 << n,
)
const OPTIONS = NO_NETWORK | NO_CDATA | COMPACT | HUGE | NO_EXTERNAL_ENTITIES | SKIP_IDS

/** The address of the document as libxml2 parses it, or undefined when it does not. The caller frees it. */
export function parseDocument(bytes: Uint8Array): number | undefined {
  const parser = lib.xmlNewParserCtxt()
  lib.xmlCtxtSetErrorHandler(parser, collector, 0)
  const document = lib.xmlReadMemory(parser, bytes, null, null, OPTIONS)
  lib.xmlFreeParserCtxt(parser)
  if (takeReports().length === 0 && document !== 0) return document
  lib.xmlFreeDoc(document)
  return undefined
}

/** Our tree as one of libxml2's: the way in for DTDs, code pages, and nesting past its parser's 2,048 levels. */
export function copyDocument(tree: XmlDocument): number {
  const document = lib.xmlNewDoc()
  const create = ({localName}: XmlElement): number => lib.xmlNewDocNode(document, 0, localName)
  const root = create(tree.documentElement)
  lib.xmlDocSetRootElement(document, root)
  const scope = new Map([['xml', lib.xmlSearchNs(document, root, 'xml')]])
  const pending = [{element: tree.documentElement, node: root, scope}]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const {element, node} = next
    const scope = declareNamespaces(element, node, next.scope)
    if (element.namespaceURI) lib.xmlSetNs(node, scope.get(element.prefix ?? '')!)
    for (const {namespaceURI, prefix, localName, value} of element.attributes) {
      if (namespaceURI !== XMLNS_NAMESPACE) lib.xmlSetNsProp(node, prefix ? scope.get(prefix)! : 0, localName, value)
    }
    for (const child of element.childNodes) {
      if (child.nodeType === 1) pending.push({element: child, node: lib.xmlAddChild(node, create(child)), scope})
      else if (child.nodeType <= 4 && child.data) lib.xmlAddChild(node, lib.xmlNewDocText(document, child.data))
    }
  }
  return document
}

function declareNamespaces(element: XmlElement, node: number, outer: Map<string, number>): Map<string, number> {
  let scope = outer
  for (const {namespaceURI, prefix, localName, value} of element.attributes) {
    if (namespaceURI !== XMLNS_NAMESPACE || localName === 'xml') continue
    if (scope === outer) scope = new Map(outer)
    scope.set(prefix ? localName : '', lib.xmlNewNs(node, value, prefix ? localName : undefined))
  }
  return scope
}

/** Our elements for the `wanted` addresses, found by walking both trees in step. */
export function elementsAt(document: number, tree: XmlDocument, wanted: Set<number>): Map<number, XmlElement> {
  const {children, next, type} = lib.XmlNodeStruct
  const found = new Map<number, XmlElement>()
  const pending: [number, XmlElement][] = [[lib.xmlDocGetRootElement(document), tree.documentElement]]
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [node, element] = pair
    if (wanted.has(node)) found.set(node, element)
    const ours = element.children
    for (let child = children(node), at = 0; child !== 0; child = next(child)) {
      if (type(child) === ELEMENT) pending.push([child, ours[at++]])
    }
  }
  return found
}
