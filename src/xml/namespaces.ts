import {declaredPrefix, XMLNS_NAMESPACE} from './names.ts'
import {elementsOf} from './order.ts'
import type {XmlAttribute, XmlDocument, XmlElement, XmlParent} from './tree.ts'

export function isDeclaration(attribute: XmlAttribute): boolean {
  return attribute.qualified.namespaceURI === XMLNS_NAMESPACE
}

/** The prefixes that `element` itself declares, with their namespaces. The default namespace has the empty prefix. */
export function declarationsOf(element: XmlElement): [string, string][] {
  return (element.builtAttributes ?? [])
    .filter(isDeclaration)
    .map(({nodeName, value}) => [declaredPrefix(nodeName)!, value])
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

const declaredAnywhere = new WeakMap<XmlDocument, Map<string, string>>()

/** The namespace that the root, or else the first element to do so, binds `prefix` to. `_` is the default namespace. */
export function documentNamespace(document: XmlDocument, prefix: string): string | undefined {
  const root = document.documentElement as XmlElement | undefined
  const onRoot = root?.lookupNamespaceURI(prefix) ?? (prefix === '_' ? root?.lookupNamespaceURI(null) : null)
  if (onRoot) return onRoot
  let first = declaredAnywhere.get(document)
  if (!first) {
    declaredAnywhere.set(document, (first = new Map<string, string>()))
    for (const [declared, uri] of elementsOf(document).flatMap(declarationsOf)) {
      if (uri && !first.has(declared || '_')) first.set(declared || '_', uri)
    }
  }
  // With no default namespace `_` is none, so that one expression serves documents with and without.
  return first.get(prefix) ?? (prefix === '_' ? '' : undefined)
}

/** Keeps `documentNamespace` up to date with an attribute that an edit has made. */
export function noteDeclaration(attribute: XmlAttribute): void {
  const first = isDeclaration(attribute) ? declaredAnywhere.get(attribute.ownerDocument) : undefined
  const prefix = declaredPrefix(attribute.nodeName) || '_'
  if (first && attribute.value && !first.has(prefix)) first.set(prefix, attribute.value)
}

/** For an edit that changes what prefixes mean. */
export function forgetDeclarations(document: XmlDocument): void {
  declaredAnywhere.delete(document)
}
