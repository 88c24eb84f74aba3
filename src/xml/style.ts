import {leafMarkup} from './markup.ts'
import {XML_NAMESPACE} from './names.ts'
import {nextWithin} from './order.ts'
import type {XmlChild, XmlDocument, XmlElement, XmlParent} from './tree.ts'

const lineEnds = new WeakMap<XmlDocument, string>()
const units = new WeakMap<XmlDocument, string | undefined>()

/** The line end that the document uses first. */
export function lineEndOf(document: XmlDocument): string {
  if (!lineEnds.has(document)) lineEnds.set(document, /\r?\n/.exec(document.source)?.[0] ?? '\n')
  return lineEnds.get(document)!
}

/** Whether a node is plain white space. White space that is written as a reference is meant as data. */
export function isBlank(node: XmlChild | null): boolean {
  return node?.nodeType === 3 && /^[ \t\r\n]+$/.test(leafMarkup(node))
}

/** The indentation that `node` gives to what follows it, if it is white space with a line end. */
export function indentGivenBy(node: XmlChild | null): string | undefined {
  if (node?.nodeType !== 3 || !isBlank(node)) return undefined
  const lineEnd = node.data.lastIndexOf('\n')
  return lineEnd < 0 ? undefined : node.data.slice(lineEnd + 1)
}

/** The indentation of a node that starts a line. */
export function indentOf(node: XmlChild): string | undefined {
  return node.parentNode?.nodeType === 9 ? '' : indentGivenBy(node.previousSibling)
}

/** What one level adds to the indentation, if the document is laid out in lines. */
export function indentUnitOf(document: XmlDocument): string | undefined {
  if (!units.has(document)) {
    let unit: string | undefined
    for (let node = document.firstChild; node && !unit; node = nextWithin(node, null)) {
      if (node.nodeType !== 1 || node.parentNode?.nodeType !== 1) continue
      const [outer, inner] = [indentOf(node.parentNode), indentOf(node)]
      if (outer !== undefined && inner?.startsWith(outer)) unit = inner.slice(outer.length)
    }
    units.set(document, unit)
  }
  return units.get(document)
}

export function preservesSpace(parent: XmlParent | null): boolean {
  for (let at = parent; at?.nodeType === 1; at = at.parentNode) {
    const space = at.getAttributeNS(XML_NAMESPACE, 'space')
    if (space !== null) return space === 'preserve'
  }
  return false
}

/** Whether the white space among the children is layout: it stands between markup, and not beside text. */
export function holdsOnlyMarkup(element: XmlElement): boolean {
  let markup = false
  for (let node = element.firstChild; node; node = node.nextSibling) {
    if (node.nodeType !== 3 && node.nodeType !== 4) markup = true
    else if (!isBlank(node)) return false
  }
  return markup && element.getAttributeNS(XML_NAMESPACE, 'space') !== 'preserve'
}
