import {XSD_NAMESPACE} from '../../xml/names.ts'
import {namespacesInScope} from '../../xml/namespaces.ts'
import {parseFragment, type ParseOptions, parseXml} from '../../xml/parse.ts'
import type {XmlElement} from '../../xml/tree.ts'

/** Below this size, reading everything at once costs too little to matter, and finds every fault at once. */
const LARGE_FILE_BYTES = 100_000

/** Most of a large schema is annotations, few of which are ever read. A DTD may define entities that they need. */
export function skipAnnotations(content: string | Buffer): ParseOptions['skip'] {
  if (content.length < LARGE_FILE_BYTES) return undefined
  let hasEntities: boolean | undefined
  return ({localName, namespaceURI, ownerDocument: {source}, start}) =>
    localName === 'annotation' &&
    namespaceURI === XSD_NAMESPACE &&
    !(hasEntities ??= source.slice(0, start).includes('<!DOCTYPE'))
}

/** The `xs:documentation` and `xs:appinfo` elements of an annotation, be it skipped or not. */
export function partsOf(annotation: XmlElement): XmlElement[] {
  if (annotation.firstChild) return annotation.children
  const {source, file} = annotation.ownerDocument
  try {
    const content = source.slice(annotation.contentStart, annotation.contentEnd)
    return parseFragment(content, namespacesInScope(annotation)).filter((node) => node.nodeType === 1)
  } catch (error) {
    // Parsing the whole file throws the same error, with its true place.
    parseXml(source, file)
    throw error
  }
}
