import {XmlsmithError} from '../../errors.ts'
import {cloneNode, createCdata, createText, insertBefore, removeNode, setValue} from '../mutate.ts'
import {namespacesInScope} from '../namespaces.ts'
import {documentOf, elementsOf, topOf} from '../order.ts'
import {parseFragment} from '../parse.ts'
import type {Prefixes} from '../prefixes.ts'
import {indentGivenBy, indentOf, isBlank} from '../style.ts'
import {type XmlChild, type XmlElement, type XmlNode, type XmlParent, XmlText} from '../tree.ts'
import type {Scope} from './declarations.ts'
import {cannot, isAttribute, refusal} from './refusal.ts'

/** A node on its way to a new place, with the namespaces and the indentation that it had around it. */
export interface Piece {
  node: XmlChild
  scope: Scope
  indent?: string
}

/** Gives new nodes for each parent that it is asked for. */
export type Content = (parent: XmlParent) => Piece[]

export function pieceOf(node: XmlChild): Piece {
  const inDocument = topOf(node).nodeType === 9
  return {node, scope: inDocument ? namespacesInScope(node.parentNode) : scopeOfNames(node), indent: indentOf(node)}
}

/** A node that has been removed has no declarations around it, but its names still know their namespaces. */
function scopeOfNames(node: XmlChild): Scope {
  const named = elementsOf(node).flatMap((element) => [
    element,
    ...element.attributes.filter(({prefix}) => prefix && prefix !== 'xmlns'),
  ])
  return new Map(named.reverse().map(({prefix, namespaceURI}) => [prefix ?? '', namespaceURI ?? '']))
}

/** A piece that later edits leave alone, so that a node can be copied into itself more than once. */
export function snapshotOf(node: XmlChild): Piece {
  return {...pieceOf(node), node: cloneNode(node)}
}

export function copiesOf(pieces: Piece[]): Content {
  return (parent) => pieces.map((piece) => ({...piece, node: cloneNode(piece.node, documentOf(parent))}))
}

export function textContent(data: string, cdata = false): Content {
  return (parent) => [{node: (cdata ? createCdata : createText)(documentOf(parent), data), scope: new Map()}]
}

const prefixesIn = (xml: string): string[] =>
  [...new Set(xml.match(/(?<![^\s<"'/])[^\s<>"'/=:]+(?=:)/g))].filter((prefix) => !/^xml(ns)?$/.test(prefix))

/** Parses a snippet without asking what its prefixes mean. */
export function checkSnippet(xml: string): XmlChild[] {
  return parseFragment(
    xml,
    prefixesIn(xml).map((prefix) => [prefix, prefix]),
  )
}

/** Markup that a user wrote. It needs no declarations: its names mean what they would mean in the parent. */
export function snippet(xml: string, prefixes: Prefixes, defaultNamespace?: string): Content {
  const used = prefixesIn(xml)
  const parsed = new Map<string, Content>()
  return (parent) => {
    const near = parent.nodeType === 1 ? parent.lookupNamespaceURI(null) : null
    const scope = new Map([['', defaultNamespace ?? near ?? '']])
    for (const prefix of used) {
      const uri = prefixes.at(parent, prefix)
      if (uri) scope.set(prefix, uri)
    }
    const key = [...scope].join('\0')
    if (!parsed.has(key)) parsed.set(key, copiesOf(piecesOf(parseFragment(xml, scope), scope)))
    return parsed.get(key)!(parent)
  }
}

function piecesOf(nodes: XmlChild[], scope: Scope): Piece[] {
  const hasText = nodes.some((node) => node instanceof XmlText && !isBlank(node))
  // The first line of a snippet has lost its indentation, but its end tag still shows it.
  const indent = (node: XmlChild): string => (node.nodeType === 1 ? indentGivenBy(node.lastChild) : undefined) ?? ''
  return nodes.filter((node) => hasText || !isBlank(node)).map((node) => ({node, scope, indent: indent(node)}))
}

/** Sets the text of any node. CDATA stays CDATA, and an element keeps its comments. */
export function setText(node: XmlNode, text: string, cdata?: boolean): void {
  if (isAttribute(node)) return setValue(node, text)
  if (node.nodeType === 9 || node.nodeType === 2) throw cannot('set the text of', node)
  if (node.nodeType === 1) return setElementText(node, text, cdata)
  if (!node.parentNode || node.data === text) return
  const document = node.ownerDocument
  if (node instanceof XmlText) {
    insertBefore(
      node.parentNode,
      ((cdata ?? node.nodeType === 4) ? createCdata : createText)(document, text, node.data),
      node,
    )
  } else {
    const markup = node.nodeType === 8 ? `<!--${text}-->` : `<?${node.target} ${text}?>`
    insertBefore(node.parentNode, cloneNode(onlyNodeOf(markup, node), document), node)
  }
  removeNode(node)
}

function onlyNodeOf(markup: string, old: XmlChild): XmlChild {
  try {
    const nodes = parseFragment(markup)
    if (nodes.length === 1) return nodes[0]
  } catch (error) {
    if (!(error instanceof XmlsmithError)) throw error
  }
  throw refusal(`${markup} would not be well-formed.`, 'A comment cannot hold "--", nor an instruction "?>".', old)
}

function setElementText(element: XmlElement, text: string, cdata?: boolean): void {
  const old = element.childNodes.filter((node) => node.nodeType === 1 || node instanceof XmlText)
  const filled = old.filter((node) => !isBlank(node))
  const asCdata = cdata ?? (filled.length > 0 && filled.every((node) => node.nodeType === 4))
  if (cdata === undefined && old.every((node) => node.nodeType !== 1) && element.textContent === text) return
  const document = element.ownerDocument
  if (text !== '' || asCdata)
    insertBefore(element, (asCdata ? createCdata : createText)(document, text, element.textContent), filled[0] ?? null)
  for (const node of old) removeNode(node)
}
