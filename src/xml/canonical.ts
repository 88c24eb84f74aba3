import {XmlsmithError} from '../errors.ts'
import {XML_NAMESPACE} from './names.ts'
import {declarationsOf, isDeclaration, namespacesInScope} from './namespaces.ts'
import {traverse} from './order.ts'
import type {XmlAttribute, XmlChild, XmlDocument, XmlElement} from './tree.ts'

export interface CanonicalOptions {
  /** Exclusive canonicalization, which declares a prefix only where a name uses it. Default: false. */
  exclusive?: boolean
  /** Default: false. */
  comments?: boolean
}

const NAMED: Record<string, string> = {'&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;'}

const reference = (character: string): string =>
  NAMED[character] ?? `&#x${character.charCodeAt(0).toString(16).toUpperCase()};`
const attribute = (name: string, value: string): string => ` ${name}="${value.replace(/[&<"\t\n\r]/g, reference)}"`
const byCodePoint = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b))
const byName = (a: XmlAttribute, b: XmlAttribute): number =>
  byCodePoint(a.namespaceURI ?? '', b.namespaceURI ?? '') || byCodePoint(a.localName, b.localName)

/** Refuses a document whose text is not wholly known, for work that must resolve every reference. */
export function refuseUnreadEntities({unreadEntities: [name], file}: XmlDocument): void {
  if (name === undefined) return
  throw new XmlsmithError('XS_XML_ENTITY', `The text of &${name}; is needed, but it is defined outside this file.`, {
    place: {file},
    remedy: 'Put its text in its place, or define it in the DOCTYPE of this file.',
  })
}

/** Canonical XML 1.0, or Exclusive XML Canonicalization 1.0, of a document or a subtree. */
export function canonicalXml(top: XmlDocument | XmlChild, options: CanonicalOptions = {}): string {
  if (top.nodeType === 9) {
    return top.childNodes
      .map((node) => canonicalXml(node, options))
      .filter(Boolean)
      .join('\n')
  }
  refuseUnreadEntities(top.ownerDocument)
  const rendered: ReadonlyMap<string, string>[] = [
    new Map([
      ['', ''],
      ['xml', XML_NAMESPACE],
    ]),
  ]
  let text = ''

  function open(element: XmlElement): void {
    const attributes = element.attributes.filter((each) => !isDeclaration(each))
    let bindings: Iterable<[string, string]> = element === top ? namespacesInScope(element) : declarationsOf(element)
    if (options.exclusive) {
      const named = [element, ...attributes.filter(({prefix}) => prefix)]
      bindings = new Map(named.map(({prefix, namespaceURI}) => [prefix ?? '', namespaceURI ?? '']))
    } else if (element === top) inheritXmlAttributes(element, attributes)
    const outer = rendered.at(-1)!
    const fresh = [...bindings]
      .filter(([prefix, uri]) => outer.get(prefix) !== uri)
      .sort(([a], [b]) => byCodePoint(a, b))
    rendered.push(fresh.length > 0 ? new Map([...outer, ...fresh]) : outer)
    text += `<${element.nodeName}`
    for (const [prefix, uri] of fresh) text += attribute(prefix ? `xmlns:${prefix}` : 'xmlns', uri)
    for (const {nodeName, value} of attributes.sort(byName)) text += attribute(nodeName, value)
    text += '>'
  }

  const enter = (node: XmlChild): boolean => {
    if (node.nodeType === 1) open(node)
    else if (node.nodeType === 7) text += `<?${node.target}${node.data && ` ${node.data}`}?>`
    else if (node.nodeType === 8) text += options.comments ? `<!--${node.data}-->` : ''
    else text += node.data.replace(/[&<>\r]/g, reference)
    return true
  }
  traverse(top, enter, ({nodeName}) => {
    rendered.pop()
    text += `</${nodeName}>`
  })
  return text
}

/** The top of a subtree takes `xml:lang` and the like from its ancestors (Canonical XML 1.0, 2.4). */
function inheritXmlAttributes(element: XmlElement, attributes: XmlAttribute[]): void {
  for (let above = element.parentNode; above?.nodeType === 1; above = above.parentNode) {
    for (const each of above.attributes) {
      if (each.prefix === 'xml' && !attributes.some(({nodeName}) => nodeName === each.nodeName)) attributes.push(each)
    }
  }
}
