import {XmlsmithError} from '../../errors.ts'
import {addAttribute, checkCharacters, setName, setValue} from '../mutate.ts'
import {declaredPrefix, isQualifiedName, type NodeName, nodeNameOf, XML_NAMESPACE, XMLNS_NAMESPACE} from '../names.ts'
import {namespacesInScope} from '../namespaces.ts'
import type {Prefixes} from '../prefixes.ts'
import type {XmlAttribute, XmlElement} from '../tree.ts'
import {declare, redeclare, setDefaultNamespace} from './declarations.ts'
import {refusal} from './refusal.ts'

export function checkName(name: string): string {
  if (isQualifiedName(name)) return name
  throw new XmlsmithError('XS_NAME_INVALID', `"${name}" is not an XML name.`, {
    remedy: 'A name starts with a letter or "_", and goes on with letters, digits, "_", "-" and ".".',
  })
}

/** What a user's name means at `element`. Without a prefix it is in no namespace. */
export function resolveName(name: string, element: XmlElement, prefixes: Prefixes): NodeName {
  if (declaredPrefix(checkName(name)) !== undefined) return nodeNameOf(name, XMLNS_NAMESPACE)
  const {prefix} = nodeNameOf(name, null)
  const uri = prefix === null ? null : prefixes.at(element, prefix)
  if (uri !== undefined) return nodeNameOf(name, uri)
  throw new XmlsmithError('XS_NAME_INVALID', `The prefix "${prefix}" of ${name} is not declared.`, {
    remedy: 'Correct the prefix, or give it a namespace.',
  })
}

/** Spells a name with a prefix that `element` has for its namespace, and declares one if there is none. */
function spell(element: XmlElement, name: NodeName, isAttribute: boolean): NodeName {
  const {prefix: wanted, localName, namespaceURI: uri} = name
  const using = (prefix: string): NodeName => nodeNameOf(prefix ? `${prefix}:${localName}` : localName, uri)
  if (uri === XML_NAMESPACE) return using('xml')
  if (isAttribute && uri === null) return using('')
  if (element.lookupNamespaceURI(wanted) === uri) return uri === null ? using('') : name
  const scope = namespacesInScope(element)
  if (!isAttribute && (scope.get('') ?? '') === (uri ?? '')) return using('')
  const known = [...scope].find(([prefix, bound]) => bound === uri && prefix !== '')
  if (known) return using(known[0])
  if (!isAttribute && (uri === null || wanted === null || wanted === '_')) {
    setDefaultNamespace(element, uri ?? '')
    return using('')
  }
  const stem = wanted && wanted !== '_' ? wanted : 'ns'
  let prefix = stem
  for (let number = 2; scope.has(prefix); number++) prefix = stem + number
  declare(element, prefix, uri!)
  return using(prefix)
}

export function setAttribute(element: XmlElement, name: NodeName, value: string): void {
  checkCharacters(value)
  if (name.namespaceURI === XMLNS_NAMESPACE) return redeclare(element, declaredPrefix(name.nodeName)!, value)
  const attribute = element.getAttributeNodeNS(name.namespaceURI, name.localName)
  if (attribute) setValue(attribute, value)
  else addAttribute(element, spell(element, name, true), value)
}

export function rename(node: XmlElement | XmlAttribute, name: NodeName): void {
  if (name.namespaceURI === XMLNS_NAMESPACE) {
    throw refusal(`The name ${name.nodeName} is kept for namespace declarations.`, 'Use another name.', node)
  }
  if (node.nodeType === 1) return setName(node, spell(node, name, false))
  const element = node.ownerElement
  if ((element.getAttributeNodeNS(name.namespaceURI, name.localName) ?? node) !== node) {
    throw refusal(`<${element.nodeName}> has an attribute ${name.nodeName} already.`, 'Remove that one first.', node)
  }
  setName(node, spell(element, name, true))
}
