import {addAttribute, removeAttribute, setName, setValue} from '../mutate.ts'
import {declaredPrefix, NCNAME, nodeNameOf, XMLNS_NAMESPACE, XSI_NAMESPACE} from '../names.ts'
import {forgetDeclarations, isDeclaration, namespacesInScope} from '../namespaces.ts'
import {elementsOf, nextAfter, nextWithin} from '../order.ts'
import {bindingFault} from '../parser/name-table.ts'
import type {XmlAttribute, XmlChild, XmlElement} from '../tree.ts'
import {refusal} from './refusal.ts'

export type Scope = ReadonlyMap<string, string>

const PREFIX_IN_VALUE = new RegExp(`(?<![\\p{L}\\p{N}_.-])(${NCNAME}):(?=[\\p{L}_*])`, 'gu')

function declarationOn(element: XmlElement, prefix: string): XmlAttribute | null {
  return element.getAttributeNodeNS(XMLNS_NAMESPACE, prefix || 'xmlns')
}

export function declare(element: XmlElement, prefix: string, uri: string): void {
  const own = declarationOn(element, prefix)
  if (own) setValue(own, uri)
  else addAttribute(element, nodeNameOf(prefix ? `xmlns:${prefix}` : 'xmlns', XMLNS_NAMESPACE), uri)
}

/** The prefixes that a subtree takes from around it. Values count, since `xsi:type="p:T"` needs its prefix too. */
function prefixesUsed(top: XmlElement, scope: Scope): Set<string> {
  const used = new Set<string>()
  const inValue = (value: string): void => {
    if (value.includes(':')) for (const [, prefix] of value.matchAll(PREFIX_IN_VALUE)) used.add(prefix)
  }
  const inName = ({prefix, namespaceURI}: XmlElement | XmlAttribute): void => {
    if ((scope.get(prefix ?? '') ?? '') === (namespaceURI ?? '')) used.add(prefix ?? '')
  }
  for (let node: XmlChild | null = top; node; node = nextWithin(node, top)) {
    if (node.nodeType === 3) inValue(node.data)
    if (node.nodeType !== 1) continue
    inName(node)
    for (const attribute of node.attributes) {
      if (attribute.prefix) inName(attribute)
      if (!isDeclaration(attribute)) inValue(attribute.value)
    }
    if (node.getAttributeNS(XSI_NAMESPACE, 'type')?.includes(':') === false) used.add('')
  }
  return used
}

/** Declares on `top` the bindings of `before` that it uses and that `now` lacks, so its names keep their meaning. */
export function keepBindings(top: XmlChild, before: Scope, now: Scope = namespacesInScope(top.parentNode)): void {
  if (top.nodeType !== 1) return
  const lost = [...new Map([['', ''], ...before])].filter(
    ([prefix, uri]) => uri !== (now.get(prefix) ?? '') && !declarationOn(top, prefix) && prefix !== 'xml',
  )
  if (lost.length === 0) return
  const used = prefixesUsed(top, before)
  for (const [prefix, uri] of lost) if (used.has(prefix)) declare(top, prefix, uri)
}

/** Refuses to let a declaration go while something needs it. */
export function checkUnused(declaration: XmlAttribute): void {
  const {ownerElement: element, nodeName, value} = declaration
  const prefix = declaredPrefix(nodeName)!
  if ((namespacesInScope(element.parentNode).get(prefix) ?? '') === value) return
  if (!prefixesUsed(element, namespacesInScope(element)).has(prefix)) return
  throw refusal(`${nodeName} is still in use.`, 'Rename or remove what uses it first.', declaration)
}

/** Changes the default namespace of one element, and not that of its children. */
export function setDefaultNamespace(element: XmlElement, uri: string): void {
  const before = namespacesInScope(element)
  const own = declarationOn(element, '')
  if (own && (namespacesInScope(element.parentNode).get('') ?? '') === uri) removeAttribute(own)
  else declare(element, '', uri)
  const now = namespacesInScope(element)
  for (const child of element.children) keepBindings(child, before, now)
}

/** Sets a declaration as a text editor would: the names under it move to the new namespace. */
export function redeclare(element: XmlElement, prefix: string, uri: string): void {
  const fault = bindingFault(prefix, uri)
  if (fault) throw refusal(`Cannot declare this namespace: ${fault}.`, 'Use another prefix or namespace.', element)
  declare(element, prefix, uri)
  forgetDeclarations(element.ownerDocument)
  for (let node: XmlChild | null = element; node;) {
    const shadowed: boolean = node !== element && node.nodeType === 1 && declarationOn(node, prefix) !== null
    if (node.nodeType === 1 && !shadowed) {
      for (const named of [node, ...node.attributes.filter((each) => each.prefix)]) {
        if ((named.prefix ?? '') === prefix) named.qualified = nodeNameOf(named.nodeName, uri)
      }
      refuseTwins(
        node,
        node.attributes.map(({namespaceURI, localName}) => `${namespaceURI} ${localName}`),
      )
    }
    node = shadowed ? nextAfter(node, element) : nextWithin(node, element)
  }
}

function refuseTwins(element: XmlElement, names: string[]): void {
  if (new Set(names).size === names.length) return
  throw refusal(`Two attributes of <${element.nodeName}> would have one name.`, 'Rename or remove one first.', element)
}

/** Takes a subtree out of every namespace. Attributes of `xml:` and `xsi:` mean nothing without theirs, and stay. */
export function removeNamespaces(top: XmlElement): void {
  const stays = ({prefix, namespaceURI, value}: XmlAttribute): boolean =>
    prefix === 'xml' || namespaceURI === XSI_NAMESPACE || (prefix === 'xmlns' && value === XSI_NAMESPACE)
  const elements = elementsOf(top)
  const loose = (element: XmlElement): XmlAttribute[] => element.attributes.filter((each) => !stays(each))
  for (const element of elements) {
    refuseTwins(
      element,
      loose(element).flatMap((each) => (isDeclaration(each) ? [] : each.localName)),
    )
  }
  for (const element of elements) {
    setName(element, nodeNameOf(element.localName, null))
    for (const attribute of loose(element)) {
      if (isDeclaration(attribute)) removeAttribute(attribute)
      else if (attribute.prefix) setName(attribute, nodeNameOf(attribute.localName, null))
    }
  }
  forgetDeclarations(top.ownerDocument)
  if (top.lookupNamespaceURI(null)) declare(top, '', '')
}
