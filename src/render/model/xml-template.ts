import type {Warn} from '../../errors.ts'
import {elementsOf} from '../../xml/order.ts'
import {XmlAttribute, type XmlDocument, XmlElement, type XmlNode, XmlText} from '../../xml/tree.ts'
import {annotationsInValue} from './comments.ts'
import type {ConfigElement} from './config-outline.ts'
import {type Config, type Format, formatOf} from './config.ts'
import type {Marks} from './layout.ts'
import {Passage} from './passage.ts'
import {type Section, sectionOf} from './section.ts'
import {backOver, forwardOver, type Span, WHITESPACE} from './span.ts'
import {selectInTemplate} from './template-xpath.ts'
import {markText} from './text-template.ts'
import {elementOf, matchesOf, valueSpan} from './xml-edits.ts'

/** The annotations, sections and injected placeholders of an XML template. */
export function markXml(document: XmlDocument, config: Config, warn: Warn): Marks {
  const injected = injectedPlaceholders(document, config, warn)
  const embedded = embeddedTemplates(document, config.template, injected, warn)
  const cuts = [...embedded.values()].flatMap((marks) => marks.cuts)

  const sections = [...config.template.listed('XmlSection'), ...config.template.listed('Section')].flatMap((step) => {
    const section = sectionOf(step)
    return matchesOf(step, document, warn).map((node): [XmlElement, Section] => [elementOf(node), section])
  })
  const {commentNode} = config.format
  const read = new Set<number>()
  for (const element of commentNode ? elementsOf(document) : []) {
    for (const span of selectInTemplate(commentNode!, element).flatMap(textsOf)) {
      if (injected.has(span.start)) continue
      const taken = embedded.get(span.start)?.cuts
      for (const annotation of annotationsInValue(passageOf(document, span, config.format, taken))) {
        if (!read.has(span.start)) cuts.push(shifted(annotation, span.start))
        if (annotation.settings) sections.push([element, sectionOf(annotation.settings)])
      }
      read.add(span.start)
    }
  }

  const sectioned = new Set<XmlNode | null>(sections.map(([element]) => element))
  const ranges = [
    ...sections.map(([element, section]) => ({
      ...withMargins(element, sectioned),
      part: {kind: 'section', section} as const,
    })),
    ...[...embedded.values()].flatMap((marks) => marks.ranges),
    ...[...injected.values()].flat(),
  ]
  return {cuts, ranges}
}

/** The values of attributes in single quotes, where an apostrophe from the model would end the value. */
export function singleQuotedValues(document: XmlDocument): Span[] {
  return elementsOf(document)
    .flatMap(({attributes}) => attributes)
    .filter(({start, end}) => end > start && document.source[end - 1] === "'")
    .map(valueSpan)
}

/** Where the raw characters of an attribute's value, a text node, or an element's own text stand. */
function textsOf(node: XmlNode): Span[] {
  if (node instanceof XmlAttribute) return node.end > node.start ? [valueSpan(node)] : []
  if (node instanceof XmlElement) {
    return node.childNodes.filter((child) => child instanceof XmlText && /\S/.test(child.data)).flatMap(textsOf)
  }
  if (node.nodeType === 4) return [{start: node.start + '<![CDATA['.length, end: node.end - ']]>'.length}]
  if (node.nodeType === 8) return [{start: node.start + '<!--'.length, end: node.end - '-->'.length}]
  return node.nodeType === 3 ? [{start: node.start, end: node.end}] : []
}

const shifted = <T extends Span>(span: T, by: number): T => ({...span, start: span.start + by, end: span.end + by})

/** `taken` is masked, so that the annotations of a text template in the same value are not read twice. */
function passageOf(document: XmlDocument, {start, end}: Span, format: Format, taken: Span[] = []): Passage {
  let [text, done] = ['', start]
  for (const cut of taken) {
    text += document.source.slice(done, cut.start) + '\0'.repeat(cut.end - cut.start)
    done = cut.end
  }
  return new Passage(text + document.source.slice(done, end), format, (offset) => document.placeOf(start + offset))
}

/** An element with its indentation and its line end. White space between two sections on a line goes to the first. */
function withMargins(element: XmlElement, sectioned: Set<XmlNode | null>): Span {
  const {source} = element.ownerDocument
  const start = backOver(' \t\r', source, element.start)
  const after = forwardOver(' \t\r', source, element.end)
  const neighbour = element.previousSibling?.previousSibling ?? null
  const taken = sectioned.has(neighbour) && neighbour?.end === start
  return {start: taken ? element.start : start, end: source[after] === '\n' ? after + 1 : after}
}

/** By the offset of the value that is replaced. */
function injectedPlaceholders(
  document: XmlDocument,
  {template, format}: Config,
  warn: Warn,
): Map<number, Marks['ranges']> {
  const {source} = document
  const injected = new Map<number, Marks['ranges']>()
  for (const step of template.listed('TemplatePlaceholderInjection')) {
    const name = step.required('modelNode')
    const accessor = step.oneOf('scope', ['current', 'child'], 'current')
    if (accessor === 'child' && format.childAccessor === undefined) {
      throw step.error('scope="child" needs a childAccessor.', 'Add childAccessor="$" to FileFormat.')
    }
    for (const node of matchesOf(step, document, warn)) {
      const [span] = textsOf(node)
      if (!span) {
        const message = `There is no text to replace at ${step.required('templateXPath')}.`
        throw step.error(message, 'Select an attribute, or put some text into the element.')
      }
      const ranges: Marks['ranges'] = [{...span, part: {kind: 'value', accessor, name}}]
      // CrossGenerate leaves out only attributes of this form; it writes the others empty.
      if (
        accessor === 'current' &&
        node instanceof XmlAttribute &&
        source[span.end] === '"' &&
        !/[\d.]/.test(node.nodeName)
      ) {
        ranges.push({start: backOver(WHITESPACE, source, node.start), end: node.end, part: {kind: 'conditional', name}})
      }
      injected.set(span.start, ranges)
    }
  }
  return injected
}

/** By the offset of the value that is a text template. */
function embeddedTemplates(
  document: XmlDocument,
  template: ConfigElement,
  injected: Map<number, unknown>,
  warn: Warn,
): Map<number, Marks> {
  const embedded = new Map<number, Marks>()
  for (const step of template.listed('TextTemplate')) {
    const format = formatOf(step)
    const name = step.optional('rootSectionName')
    for (const span of matchesOf(step, document, warn, 'node').flatMap((node) => textsOf(node).slice(0, 1))) {
      const marks = embedded.get(span.start) ?? {cuts: [], ranges: []}
      embedded.set(span.start, marks)
      if (name !== undefined) marks.ranges.push({...span, part: {kind: 'section', section: {name, place: step.place}}})
      if (injected.has(span.start)) continue
      const {cuts, ranges} = markText(passageOf(document, span, format, marks.cuts), step.listed('TextSection'), warn)
      marks.cuts = [...marks.cuts, ...cuts.map((cut) => shifted(cut, span.start))].sort((a, b) => a.start - b.start)
      marks.ranges = [...marks.ranges, ...ranges.map((range) => shifted(range, span.start))]
    }
  }
  return embedded
}
