import {createRequire} from 'node:module'
import type * as FastXml from 'fast-xml-parser'
import {type Warn, XmlsmithError} from '../../errors.ts'
import {refuseUnreadEntities} from '../../xml/canonical.ts'
import {describeNode} from '../../xml/change/refusal.ts'
import {loadXml, type XmlInput} from '../../xml/input.ts'
import {traverse} from '../../xml/order.ts'
import {holdsOnlyMarkup, isBlank} from '../../xml/style.ts'
import {type XmlChild, type XmlDocument, type XmlElement, XmlText} from '../../xml/tree.ts'

export interface ToObjectOptions {
  /** Lists of nodes, which keep the order of siblings, mixed text and comments. Default: false, one key a name. */
  ordered?: boolean
  /** The names of elements that are always in an array, even when there is one. */
  arrays?: readonly string[]
  /** Hears of what the plain form cannot hold. */
  onWarning?: Warn
}

export const fastXml = (): typeof FastXml => createRequire(import.meta.url)('fast-xml-parser') as typeof FastXml

/** fast-xml-parser and JSON.stringify recurse, and may run out of stack below our limit on nesting. */
export function withinStack<T>(action: () => T): T {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    const details = {remedy: 'Convert a part of it, which a query can select.', cause: error}
    throw new XmlsmithError('XS_LIMIT', 'This document is too deep or too large to convert.', details)
  }
}

/** XML as plain data in fast-xml-parser's shape: `@_name` for attributes, `#text` beside them, and every value text. */
export function toObject(input: XmlInput, options: ToObjectOptions = {}): unknown {
  return objectOf(loadXml(input, options.onWarning), options)
}

export function objectOf(top: XmlDocument | XmlChild, {ordered, arrays = [], onWarning}: ToObjectOptions): unknown {
  const document = top.nodeType === 9 ? top : top.ownerDocument
  refuseUnreadEntities(document)
  const losses = new Map<string, XmlChild | undefined>()
  const lose = (what: string, node?: XmlChild): void => void (losses.has(what) || losses.set(what, node))
  // The library refuses names such as "constructor", and decodes few references. So it reads names with a mark that
  // no XML name can have, and values that need no references.
  const marked = (name: string): string =>
    name in Object.prototype || !/^[^#?]/.test(name) || name === 'prototype' ? `~\u0001${name}` : name
  const hide = (text: string): string => text.replace(/[%<>"&\t\n\r]/g, encodeURIComponent)
  const show = (_: string, text: string): string => text.replace(/%[\dA-F]{2}/g, decodeURIComponent)
  const laidOut = [true]
  let xml = ''

  const enter = (node: XmlChild): boolean => {
    if (node.nodeType === 1) {
      laidOut.push(holdsOnlyMarkup(node))
      if (!ordered && !keepsOrder(node, laidOut.at(-1)!)) lose('the order of what elements hold', node)
      xml += `<${marked(node.nodeName)}${node.attributes.map(({name, value}) => ` ${marked(name)}="${hide(value)}"`).join('')}>`
    } else if (node instanceof XmlText) xml += laidOut.at(-1) && isBlank(node) ? '' : hide(node.data)
    else if (ordered) {
      const name = marked(node.nodeType === 7 ? `?${node.target}` : '#comment')
      xml += `<${name}>${hide(node.data)}</${name}>`
    } else lose(describeNode(node), node)
    return true
  }
  for (const node of top.nodeType === 9 ? top.childNodes : [top]) {
    traverse(node, enter, ({nodeName}) => {
      laidOut.pop()
      xml += `</${marked(nodeName)}>`
    })
  }
  if (top.nodeType === 9 && top.layout.some((part) => typeof part === 'string' && part.includes('<!DOCTYPE')))
    lose('the DOCTYPE')
  for (const [what, node] of losses) {
    const remedy = node ? 'The ordered form (--ordered) keeps it.' : 'Its entities and defaults are written out.'
    onWarning?.({
      code: 'XS_CONVERT_LOSS',
      message: `The JSON does not keep ${what}.`,
      place: node?.place ?? {file: document.file},
      remedy,
    })
  }

  const parser = new (fastXml().XMLParser)({
    preserveOrder: ordered ?? false,
    ignoreAttributes: false,
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
    jPath: false,
    maxNestedTags: Infinity,
    tagValueProcessor: show,
    attributeValueProcessor: show,
    isArray: (name) => arrays.some((each) => marked(each) === name),
  })
  return withinStack(() => {
    const data: unknown = parser.parse(xml)
    return xml.includes('\u0001')
      ? (JSON.parse(JSON.stringify(data).replace(/"(@_)?~\\u0001/g, '"$1')) as unknown)
      : data
  })
}

/** The plain form groups children by name, and joins their text. */
function keepsOrder(element: XmlElement, laidOut: boolean): boolean {
  const names = element.children.map(({nodeName}) => nodeName)
  const runs = names.filter((name, at) => name !== names[at - 1])
  return names.length === 0 || (laidOut && new Set(runs).size === runs.length)
}
