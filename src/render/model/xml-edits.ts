import type {Warn} from '../../errors.ts'
import {escapeAttribute} from '../../xml/escape.ts'
import {XmlAttribute, type XmlDocument, XmlElement, type XmlNode} from '../../xml/tree.ts'
import type {ConfigElement} from './config-outline.ts'
import {attributeNameOf, xpathOf} from './config.ts'
import type {Span} from './span.ts'
import {parseTemplateXml, selectInTemplate} from './template-xpath.ts'

type Edit = Span & {text: string}

/** The nodes that the XPath in `key` selects. None is worth a warning, unless the step is optional. */
export function matchesOf(step: ConfigElement, document: XmlDocument, warn: Warn, key = 'templateXPath'): XmlNode[] {
  const nodes = selectInTemplate(xpathOf(step, key), document)
  if (nodes.length === 0 && !step.flag('optional')) {
    const message = `${step.name} finds nothing in the template at ${step.required(key)}.`
    warn({code: 'XS_NO_MATCH', message, place: step.place})
  }
  return nodes
}

/** The element that a node is, or belongs to. */
export function elementOf(node: XmlNode): XmlElement {
  if (node instanceof XmlElement) return node
  if (node instanceof XmlAttribute) return node.ownerElement
  const holder = node.nodeType === 9 ? node : node.parentNode!
  return holder.nodeType === 9 ? holder.documentElement : holder
}

/** Between the quotes. */
export function valueSpan({start, end, ownerDocument: {source}}: XmlAttribute): Span {
  return {start: source.indexOf(source[end - 1], start) + 1, end: end - 1}
}

/** The template after its node removals and attribute injections. All other text stays as it is. */
export function editTemplate(original: XmlDocument, template: ConfigElement, warn: Warn): XmlDocument {
  const removals = template.listed('TemplateNodeRemoval').flatMap((step) =>
    matchesOf(step, original, warn).map((node) => {
      if (node.nodeType !== 9 && node !== original.documentElement) return {start: node.start, end: node.end, text: ''}
      throw step.error('This removes the whole template.', 'Narrow its templateXPath.')
    }),
  )
  const document = applied(original, removals)

  const injections = new Map<XmlElement, Map<string, string>>()
  for (const step of template.listed('TemplateAttributeInjection')) {
    const older = step.given('parentNodeXPath') !== undefined
    const name = attributeNameOf(step, 'attributeName')
    const value = older ? (step.given('defaultValue') ?? '') : step.required('attributeValue')
    for (const element of matchesOf(step, document, warn, older ? 'parentNodeXPath' : undefined).map(elementOf)) {
      injections.set(element, (injections.get(element) ?? new Map<string, string>()).set(name, value))
    }
  }
  const edits = [...injections].flatMap(([element, values]) => [...values].map((each) => injection(element, ...each)))
  return applied(document, edits)
}

function injection(element: XmlElement, name: string, value: string): Edit {
  const written = element.attributes.filter(({start, end}) => end > start)
  const existing = written.find(({nodeName}) => nodeName === name)
  if (existing) {
    const quote = element.ownerDocument.source[existing.end - 1] as '"' | "'"
    return {...valueSpan(existing), text: escapeAttribute(value, quote)}
  }
  const at = written.at(-1)?.end ?? element.start + 1 + element.nodeName.length
  return {start: at, end: at, text: ` ${name}="${escapeAttribute(value)}"`}
}

function applied(document: XmlDocument, edits: Edit[]): XmlDocument {
  if (edits.length === 0) return document
  let [result, done] = ['', 0]
  for (const {start, end, text} of edits.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < done) continue
    result += document.source.slice(done, start) + text
    done = end
  }
  return parseTemplateXml(result + document.source.slice(done), document.file)
}
