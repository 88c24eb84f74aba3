import {XML_NAMESPACE} from '../names.ts'
import {elementsOf, parentOf, topOf} from '../order.ts'
import type {XmlNode} from '../tree.ts'
import type {Focus, ValueType} from './plan.ts'
import {asNumber, stringValue, type XPathValue} from './values.ts'

export interface XPathFunction {
  /** Arguments are converted to these types. The last repeats when `most` is larger. */
  takes: ValueType[]
  gives: ValueType
  /** How many arguments it takes. Both default to the length of `takes`. */
  least?: number
  most?: number
  run: (focus: Focus, ...values: never[]) => XPathValue
}

/** A function of one argument, which defaults to the context node. */
const ofContext = (type: ValueType, gives: ValueType, run: (value: never) => XPathValue): XPathFunction => ({
  takes: [type],
  gives,
  least: 0,
  run: (_, value) => run(value),
})

const ofStrings = (gives: ValueType, run: (a: string, b: string) => XPathValue): XPathFunction => ({
  takes: ['string', 'string'],
  gives,
  run: (_, a, b) => run(a, b),
})

const ofNumber = (run: (value: number) => number): XPathFunction => ({
  takes: ['number'],
  gives: 'number',
  run: (_, value) => run(value),
})

const namePart = (part: 'nodeName' | 'localName' | 'namespaceURI'): XPathFunction =>
  ofContext('nodes', 'string', ([node]: (XmlNode | undefined)[]) => {
    if (node?.nodeType === 7) return part === 'namespaceURI' ? '' : node.target
    return node?.nodeType === 1 || node?.nodeType === 2 ? (node[part] ?? '') : ''
  })

const words = (text: string): string[] => text.split(/[ \t\r\n]+/).filter(Boolean)

function substring(_: Focus, text: string, start: number, length?: number): string {
  const from = Math.round(start)
  const to = length === undefined ? Infinity : from + Math.round(length)
  return to > from && to > 1 ? [...text].slice(Math.max(from, 1) - 1, to - 1).join('') : ''
}

function translate(_: Focus, text: string, from: string, to: string): string {
  const [sources, targets] = [[...from], [...to]]
  return Array.from(text, (each) => (sources.includes(each) ? (targets[sources.indexOf(each)] ?? '') : each)).join('')
}

function lang({node}: Focus, wanted: string): boolean {
  for (let at: XmlNode | null = node; at; at = parentOf(at)) {
    const language = at.nodeType === 1 ? at.getAttributeNS(XML_NAMESPACE, 'lang') : null
    if (language !== null) return `${language.toLowerCase()}-`.startsWith(`${wanted.toLowerCase()}-`)
  }
  return false
}

function id({node}: Focus, value: XPathValue): XmlNode[] {
  const wanted = new Set(words(typeof value === 'object' ? value.map(stringValue).join(' ') : String(value)))
  return elementsOf(topOf(node)).filter((element) => {
    const name = element.ownerDocument.idAttributes.get(element.nodeName) ?? 'xml:id'
    return wanted.delete(element.getAttribute(name) ?? '')
  })
}

/** The core function library (XPath 1.0, 4). */
export const FUNCTIONS: Record<string, XPathFunction> = {
  last: {takes: [], gives: 'number', run: ({size}) => size},
  position: {takes: [], gives: 'number', run: ({position}) => position},
  count: {takes: ['nodes'], gives: 'number', run: (_, nodes: XmlNode[]) => nodes.length},
  id: {takes: ['any'], gives: 'nodes', run: id},
  'local-name': namePart('localName'),
  'namespace-uri': namePart('namespaceURI'),
  name: namePart('nodeName'),
  string: ofContext('string', 'string', (text) => text),
  concat: {takes: ['string', 'string'], most: 10_000, gives: 'string', run: (_, ...texts) => texts.join('')},
  'starts-with': ofStrings('boolean', (text, start) => text.startsWith(start)),
  contains: ofStrings('boolean', (text, part) => text.includes(part)),
  'substring-before': ofStrings('string', (text, part) => text.slice(0, Math.max(text.indexOf(part), 0))),
  'substring-after': ofStrings('string', (text, part) =>
    text.includes(part) ? text.slice(text.indexOf(part) + part.length) : '',
  ),
  substring: {takes: ['string', 'number', 'number'], least: 2, gives: 'string', run: substring},
  'string-length': ofContext('string', 'number', (text: string) => [...text].length),
  'normalize-space': ofContext('string', 'string', (text: string) => words(text).join(' ')),
  translate: {takes: ['string', 'string', 'string'], gives: 'string', run: translate},
  boolean: {takes: ['boolean'], gives: 'boolean', run: (_, value) => value},
  not: {takes: ['boolean'], gives: 'boolean', run: (_, value) => !value},
  true: {takes: [], gives: 'boolean', run: () => true},
  false: {takes: [], gives: 'boolean', run: () => false},
  lang: {takes: ['string'], gives: 'boolean', run: lang},
  number: ofContext('number', 'number', (value) => value),
  sum: {
    takes: ['nodes'],
    gives: 'number',
    run: (_, nodes: XmlNode[]) => nodes.reduce((sum, node) => sum + asNumber(stringValue(node)), 0),
  },
  floor: ofNumber(Math.floor),
  ceiling: ofNumber(Math.ceil),
  round: ofNumber(Math.round),
}
