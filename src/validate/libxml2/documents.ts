import * as lib from 'libxml2-wasm/lib/libxml2.mjs'
import type {QName} from '../../xml/names.ts'
import {isDeclaration, namespacesInScope} from '../../xml/namespaces.ts'
import type {XmlElement} from '../../xml/tree.ts'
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
export function copyDocument(top: XmlElement, rename?: QName): number {
  const document = lib.xmlNewDoc()
  const root = lib.xmlNewDocNode(document, 0, rename?.local ?? top.localName)
  lib.xmlDocSetRootElement(document, root)
  const pending = [{element: top, node: root, outer: new Map([['xml', lib.xmlSearchNs(document, root, 'xml')]])}]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const {element, node} = next
    const scope = declare(element === top ? [...namespacesInScope(top)] : declarationsOn(element), node, next.outer)
    if (element.namespaceURI) lib.xmlSetNs(node, scope.get(element.prefix ?? '')!)
    for (const attribute of element.attributes) {
      const {prefix, localName, value} = attribute
      if (!isDeclaration(attribute)) lib.xmlSetNsProp(node, prefix ? scope.get(prefix)! : 0, localName, value)
    }
    for (const child of element.childNodes) {
      if (child.nodeType === 1) {
        pending.push({
          element: child,
          node: lib.xmlAddChild(node, lib.xmlNewDocNode(document, 0, child.localName)),
          outer: scope,
        })
      } else if (child.nodeType <= 4 && child.data) lib.xmlAddChild(node, lib.xmlNewDocText(document, child.data))
    }
  }
  if (rename) lib.xmlSetNs(root, lib.xmlNewNs(root, rename.uri, 'xmlsmith.renamed'))
  return document
}

function declarationsOn({attributes}: XmlElement): [string, string][] {
  return attributes.filter(isDeclaration).map(({prefix, localName, value}) => [prefix ? localName : '', value])
}

/** The address of the declaration of each prefix that is in scope at `node`. */
function declare(declarations: [string, string][], node: number, outer: Map<string, number>): Map<string, number> {
  if (declarations.length === 0) return outer
  const scope = new Map(outer)
  for (const [prefix, uri] of declarations)
    if (prefix !== 'xml') scope.set(prefix, lib.xmlNewNs(node, uri, prefix || undefined))
  return scope
}

/** Our element for each of libxml2's, found by walking both trees in step. */
export function elementsIn(document: number, root: XmlElement): Map<number, XmlElement> {
  const {children, next, type} = lib.XmlNodeStruct
  const found = new Map<number, XmlElement>()
  const pending: [number, XmlElement][] = [[lib.xmlDocGetRootElement(document), root]]
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [node, element] = pair
    found.set(node, element)
    const ours = element.children
    for (let child = children(node), at = 0; child !== 0; child = next(child)) {
      if (type(child) === ELEMENT) pending.push([child, ours[at++]])
    }
  }
  return found
}
