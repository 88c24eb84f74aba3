import {escapeAttribute} from '../../xml/escape.ts'
import {XSD_NAMESPACE, XSI_NAMESPACE} from '../../xml/names.ts'
import {isDeclaration} from '../../xml/namespaces.ts'
import {elementsOf} from '../../xml/order.ts'
import type {XmlDocument, XmlElement} from '../../xml/tree.ts'
import {splitWords} from '../../xsd/documents/tag.ts'

/** What to write in the place of some elements of a schema's files. */
export type Cuts = Map<XmlElement, string>

const TYPE_REFERENCES = new Set(['type', 'base', 'itemType', 'memberTypes'])
/** All that an element's declaration means to the content around it. */
const OUTSIDE = new Set(['name', 'form', 'minOccurs', 'maxOccurs'])

const localNames = (written: string | null): string[] =>
  splitWords(written ?? '').map((word) => word.slice(word.indexOf(':') + 1))

/** False for an element that comes from an entity, and so has no text of its own to cut. */
export const isWrittenOut = ({ownerDocument, start}: XmlElement): boolean => ownerDocument.source[start] === '<'

/**
 * Cuts a schema down to what bears on one document: an element that it does not have loses its type, and definitions
 * that nothing then needs go. The document is valid against the whole if it is against the rest. Names are compared
 * without their namespaces, which only keeps more.
 */
export function excerptFor(document: XmlDocument, roots: XmlElement[]): Cuts {
  const globals = {element: new Map<string, XmlElement[]>(), type: new Map<string, XmlElement[]>()}
  const cuts: Cuts = new Map()
  const kept = new Set<XmlElement>()
  for (const child of roots.flatMap(({children}) => children)) {
    const {localName} = child
    const table = localName === 'element' ? globals.element : localName.endsWith('Type') ? globals.type : undefined
    const name = table && nameOf(child)
    if (name) table.set(name, table.get(name)?.concat(child) ?? [child])
    if (name && isWrittenOut(child)) cuts.set(child, '')
    else kept.add(child)
  }
  const keep = (kind: keyof typeof globals, names: Iterable<string>): void => {
    for (const name of names) for (const definition of globals[kind].get(name) ?? []) kept.add(definition)
  }

  const elements = elementsOf(document)
  const present = new Set(elements.map(({localName}) => localName))
  // A substitute is judged by its heads too.
  for (const name of present) {
    for (const member of globals.element.get(name) ?? []) {
      for (const head of localNames(member.getAttribute('substitutionGroup'))) present.add(head)
    }
  }
  keep('element', present)
  keep('type', new Set(elements.flatMap((element) => localNames(element.getAttributeNS(XSI_NAMESPACE, 'type')))))

  for (const part of kept) {
    const kind = part.namespaceURI === XSD_NAMESPACE && isWrittenOut(part) ? part.localName : undefined
    const name = kind === 'element' && nameOf(part)
    if (kind === 'annotation') cuts.set(part, '')
    else if (name && !present.has(name)) cuts.set(part, outsideOf(part))
    else {
      cuts.delete(part)
      for (const {nodeName, value} of part.attributes) {
        if (TYPE_REFERENCES.has(nodeName)) keep('type', localNames(value))
        else if (nodeName === 'ref' && part.localName === 'element') keep('element', localNames(value))
      }
      for (const child of part.children) kept.add(child)
    }
  }
  return cuts
}

const nameOf = (definition: XmlElement): string | undefined => definition.getAttribute('name')?.trim()

function outsideOf({nodeName, attributes}: XmlElement): string {
  const outside = attributes.filter((each) => OUTSIDE.has(each.nodeName) || isDeclaration(each))
  return `<${nodeName}${outside.map((each) => ` ${each.nodeName}="${escapeAttribute(each.value)}"`).join('')}/>`
}
