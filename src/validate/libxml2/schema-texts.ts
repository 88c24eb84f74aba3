import {escapeAttribute} from '../../xml/escape.ts'
import {XML_NAMESPACE, XMLNS_NAMESPACE, XSD_NAMESPACE} from '../../xml/names.ts'
import {parseXml} from '../../xml/parse.ts'
import type {XmlElement} from '../../xml/tree.ts'
import type {SchemaDocument} from '../../xsd/model.ts'

/** What libxml2 is given to read, by URL. A text keeps the line numbers of the file at `location`. */
export type SchemaTexts = Map<string, {text: string; location?: string}>

export const ENTRY_URL = 'xmlsmith:/entry'

const XML_ATTRIBUTES = `
  <attribute name="lang"><simpleType><union memberTypes="language">
    <simpleType><restriction base="string"><length value="0"/></restriction></simpleType>
  </union></simpleType></attribute>
  <attribute name="space"><simpleType><restriction base="NCName">
    <enumeration value="default"/><enumeration value="preserve"/>
  </restriction></simpleType></attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/><attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:id"/>
  </attributeGroup>`

/** One `xs:schema` element: a whole file, or a part of a WSDL. */
interface Unit {
  url: string
  root: XmlElement
  document: SchemaDocument
  namespace: string
}

/**
 * The files that our loader read, rewired so that libxml2 has nothing left to resolve. It reads only the first file
 * imported for a namespace, so the entry imports one made-up file for each namespace, which includes the real ones.
 */
export function schemaTexts(documents: SchemaDocument[]): SchemaTexts {
  const units = documents.flatMap((document, index) =>
    schemaElements(parseXml(document.text, document.location).documentElement).map((root, part) => {
      return {url: `xmlsmith:/${index}-${part}`, root, document, namespace: attribute(root, 'targetNamespace')}
    }),
  )
  const urls = new Map(units.toReversed().map(({document, url}) => [document.location, url]))
  const targetOf = ({document}: Unit, link: XmlElement): string | undefined => {
    const written = link.getAttribute('schemaLocation') ?? ''
    return urls.get(document.references.get(written) ?? document.references.get(written.trim()) ?? '')
  }
  const targets = (kind: string): Set<string | undefined> =>
    new Set(units.flatMap((unit) => linksOf(unit.root, kind).map((link) => targetOf(unit, link))))
  const [included, imported, redefined] = ['include', 'import', 'redefine'].map(targets)

  const texts: SchemaTexts = new Map()
  const contents = new Map<string, string>()
  for (const unit of units) {
    const {url, namespace, document} = unit
    const siblings = unit.root.parentNode?.nodeType === 1 ? units.filter((other) => other.document === document) : []
    const implied = new Set([XML_NAMESPACE, ...siblings.map((other) => other.namespace)])
    implied.delete(namespace)
    texts.set(url, {text: rewrite(unit.root, implied, (link) => targetOf(unit, link)), location: document.location})
    if (unit === units[0] || (!redefined.has(url) && (imported.has(url) || !included.has(url)))) {
      contents.set(namespace, `${contents.get(namespace) ?? ''}<include schemaLocation="${url}"/>`)
    }
  }
  if (!contents.has(XML_NAMESPACE)) contents.set(XML_NAMESPACE, XML_ATTRIBUTES)

  const imports = [...contents].map(([namespace, content], index) => {
    const url = `xmlsmith:/namespace-${index}`
    texts.set(url, {text: schemaOf(namespace, content)})
    return `<import${optional('namespace', namespace)} schemaLocation="${url}"/>`
  })
  return texts.set(ENTRY_URL, {text: schemaOf(ENTRY_URL, imports.join(''))})
}

function rewrite(root: XmlElement, implied: Set<string>, targetOf: (link: XmlElement) => string | undefined): string {
  const {source} = root.ownerDocument
  const lineEnds = (start: number, end: number): string => source.slice(start, end).replace(/[^\n]+/g, '')
  const embedded = root.parentNode?.nodeType === 1
  const nameEnd = root.start + 1 + root.nodeName.length
  let text = embedded
    ? lineEnds(0, root.start)
    : source.slice(0, root.start).replace(/^\uFEFF?<\?xml\s[^>]*>/, (declaration) => lineEnds(0, declaration.length))
  let copied = root.start
  const replace = (start: number, end: number, replacement: string): void => {
    text += source.slice(copied, start) + replacement + lineEnds(start, end)
    copied = end
  }

  replace(nameEnd, nameEnd, inheritedNamespaces(root))
  if (root.children.length > 0) {
    const tag = root.nodeName.replace(/schema$/, 'import')
    const imports = [...implied].map((namespace) => `<${tag}${optional('namespace', namespace)}/>`)
    replace(root.contentStart, root.contentStart, imports.join(''))
  }
  for (const link of linksOf(root, 'import', 'include', 'redefine')) {
    const location = link.attributes.find(({nodeName}) => nodeName === 'schemaLocation')
    if (!location) continue
    const target = targetOf(link)
    if (link.localName === 'import') replace(location.start, location.end, '')
    else if (target) replace(location.start, location.end, `schemaLocation="${target}"`)
    else replace(link.start, link.end, '')
  }
  return text + source.slice(copied, root.end)
}

/** The declarations that a schema inside a WSDL takes from the elements around it. */
function inheritedNamespaces(root: XmlElement): string {
  const seen = new Set(root.attributes.map(({nodeName}) => nodeName))
  let text = ''
  for (let outer = root.parentNode; outer?.nodeType === 1; outer = outer.parentNode) {
    for (const {namespaceURI, nodeName, value} of outer.attributes) {
      if (namespaceURI === XMLNS_NAMESPACE && !seen.has(nodeName)) text += ` ${nodeName}="${escapeAttribute(value)}"`
      seen.add(nodeName)
    }
  }
  return text
}

function schemaElements(root: XmlElement): XmlElement[] {
  const isSchema = (element: XmlElement): boolean =>
    element.namespaceURI === XSD_NAMESPACE && element.localName === 'schema'
  return isSchema(root) ? [root] : root.children.flatMap((types) => types.children.filter(isSchema))
}

function linksOf(root: XmlElement, ...kinds: string[]): XmlElement[] {
  return root.children.filter((child) => child.namespaceURI === XSD_NAMESPACE && kinds.includes(child.localName))
}

const attribute = (element: XmlElement, name: string): string => element.getAttribute(name)?.trim() ?? ''
const optional = (name: string, value: string): string => (value ? ` ${name}="${escapeAttribute(value)}"` : '')
const schemaOf = (namespace: string, content: string): string =>
  `<schema xmlns="${XSD_NAMESPACE}"${optional('targetNamespace', namespace)}>${content}</schema>`
