import {XmlsmithError} from '../errors.ts'
import {canonicalXml} from './canonical.ts'
import {standalone} from './change/structure.ts'
import {formatXml} from './format.ts'
import {portableAttribute} from './markup.ts'
import type {XmlNode} from './tree.ts'
import {writeXml} from './write.ts'

/** With none of these, XML is written as it was read. */
export interface WriteOptions {
  /** Lay the markup out afresh, by this many spaces a level, or on one line for 0. Text is never touched. */
  indent?: number
  /** Canonical XML 1.0, or its exclusive form. */
  canonical?: 'inclusive' | 'exclusive'
  /** Keep comments in canonical XML. Default: false. */
  comments?: boolean
}

/** A document, or any node with the namespace declarations that it needs to stand alone. */
export function serialize(node: XmlNode, {indent, canonical, comments}: WriteOptions = {}): string {
  if (indent !== undefined && !(Number.isInteger(indent) && indent >= 0 && indent <= 16)) {
    throw new XmlsmithError('XS_USAGE', `Cannot indent by ${indent}.`, {remedy: 'Use a whole number from 0 to 16.'})
  }
  if (node.nodeType === 2) return portableAttribute(node).trim()
  if (canonical) return canonicalXml(node, {exclusive: canonical === 'exclusive', comments})
  const whole = node.nodeType === 9 ? node : standalone(node)
  return indent === undefined ? writeXml(whole) : formatXml(whole, indent)
}
