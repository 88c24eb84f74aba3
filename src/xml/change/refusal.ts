import {XmlsmithError} from '../../errors.ts'
import type {XmlAttribute, XmlElement, XmlNode} from '../tree.ts'
import {XmlNamespace} from '../xpath/axes.ts'

const KINDS = {3: 'text', 4: 'a CDATA section', 7: 'a processing instruction', 8: 'a comment', 9: 'the document'}

export function describeNode(node: XmlNode): string {
  if (node.nodeType === 1) return `<${node.nodeName}>`
  if (node.nodeType !== 2) return KINDS[node.nodeType]
  return node instanceof XmlNamespace ? 'a namespace node' : `the attribute ${node.nodeName}`
}

/** A change that would leave no well-formed document. */
export function refusal(message: string, remedy: string, node: XmlNode): XmlsmithError {
  const place = node.nodeType === 9 ? {file: node.file} : node.place
  return new XmlsmithError('XS_EDIT_REFUSED', message, {place, remedy, exitCode: 1})
}

export function cannot(action: string, node: XmlNode, remedy = 'Select an element instead.'): XmlsmithError {
  return refusal(`Cannot ${action} ${describeNode(node)}.`, remedy, node)
}

/** `action` completes "Cannot ... a comment". */
export function asElement(node: XmlNode, action: string): XmlElement {
  if (node.nodeType === 1) return node
  throw cannot(action, node)
}

/** The brand in its type keeps a negative answer from ruling out namespace nodes. */
export function isAttribute(node: XmlNode): node is XmlAttribute & {written: true} {
  return node.nodeType === 2 && !(node instanceof XmlNamespace)
}
