import {declaredPrefix, XMLNS_NAMESPACE} from './names.ts'
import {nextWithin} from './order.ts'
import type {XmlAttribute, XmlChild, XmlDocument, XmlElement, XmlParent} from './tree.ts'

export function isDeclaration(attribute: XmlAttribute): boolean {
  return attribute.qualified.namespaceURI === XMLNS_NAMESPACE
}

/** The prefixes that `element` itself declares, with their namespaces. The default namespace has the empty prefix. */
export function declarationsOf(element: XmlElement): [string, string][] {
  return element.attributes.filter(isDeclaration).map(({nodeName, value}) => [declaredPrefix(nodeName)!, value])
}

/** The bindings in force in `parent`, innermost first. */
export function namespacesInScope(parent: XmlParent | null): Map<string, string> {
  const scope = new Map<string, string>()
  for (let at = parent; at?.nodeType === 1; at = at.parentNode) {
    for (const {qualified, value} of at.attributes) {
      const prefix = qualified.namespaceURI === XMLNS_NAMESPACE ? declaredPrefix(qualified.nodeName) : undefined
      if (prefix !== undefined && !scope.has(prefix)) scope.set(prefix, value)
    }
  }
  return scope
}

/** The first namespace that the document binds `prefix` to, anywhere. `_` stands for the default namespace. */
export function documentNamespace(document: XmlDocument, prefix: string): string | undefined {
  const names = prefix === '_' ? ['xmlns:_', 'xmlns'] : [`xmlns:${prefix}`]
  for (let node: XmlChild | null = document.firstChild; node; node = nextWithin(node, null)) {
    if (node.nodeType !== 1) continue
    for (const name of names) {
      const uri = node.getAttribute(name)
      if (uri) return uri
    }
  }
  // So that one expression with `_:` serves documents with and without a default namespace.
  return prefix === '_' ? '' : undefined
}
