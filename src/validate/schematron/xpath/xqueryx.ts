import type {IDocumentWriter, ISimpleNodesFactory} from 'fontoxpath'
import {fontoxpath} from '../../../xml/xpath/xpath31.ts'

/** A node of XQueryX, the W3C's syntax tree for XPath, with as much of the DOM as fontoxpath reads back. */
export class Syntax {
  readonly nodeType = 1
  readonly namespaceURI = 'http://www.w3.org/2005/XQueryX'
  readonly localName: string
  readonly childNodes: (Syntax | {nodeType: 3; data: string})[]
  readonly attributes: {localName: string; value: string}[]

  constructor(localName: string, childNodes: Syntax['childNodes'] = [], attributes: Syntax['attributes'] = []) {
    this.localName = localName
    this.childNodes = childNodes
    this.attributes = attributes
  }

  get parts(): Syntax[] {
    return this.childNodes.filter((node) => node instanceof Syntax)
  }

  get text(): string {
    return this.childNodes.map((node) => (node instanceof Syntax ? node.text : node.data)).join('')
  }

  /** A name as it was written, with its prefix. */
  get name(): string {
    const prefix = this.attribute('prefix')
    return prefix ? `${prefix}:${this.text}` : this.text
  }

  part(localName: string): Syntax | undefined {
    return this.parts.find((part) => part.localName === localName)
  }

  attribute(localName: string): string | undefined {
    return this.attributes.find((each) => each.localName === localName)?.value
  }

  map(change: (part: Syntax) => Syntax): Syntax {
    const childNodes = this.childNodes.map((node) => (node instanceof Syntax ? change(node) : node))
    return new Syntax(this.localName, childNodes, this.attributes)
  }

  some(test: (node: Syntax) => boolean): boolean {
    return test(this) || this.parts.some((part) => part.some(test))
  }
}

const textNode = (data: string) => ({nodeType: 3 as const, data})
const unprefixed = (name: string): string => name.slice(name.indexOf(':') + 1)

const factory = {
  createElementNS: (_uri: string, name: string) => new Syntax(unprefixed(name)),
  createTextNode: textNode,
  createComment: () => textNode(''),
} as unknown as ISimpleNodesFactory

const writer = {
  insertBefore: (parent: Syntax, node: Syntax) => parent.childNodes.push(node),
  setAttributeNS: (node: Syntax, _uri: string, name: string, value: string) =>
    node.attributes.push({localName: unprefixed(name), value}),
} as unknown as IDocumentWriter

export function parseXPath(text: string): Syntax {
  const options = {annotateAst: false, language: fontoxpath().Language.XPATH_3_1_LANGUAGE}
  const module = fontoxpath().parseScript(text, options, factory, writer) as unknown as Syntax
  return module.part('mainModule')!.part('queryBody')!.parts[0]
}

export function moduleOf(expression: Syntax): Syntax {
  return new Syntax('module', [new Syntax('mainModule', [new Syntax('queryBody', [expression])])])
}

export function stringLiteral(text: string): Syntax {
  return new Syntax('stringConstantExpr', [new Syntax('value', [textNode(text)])])
}

export function operandsOf(operation: Syntax): Syntax[] {
  return operation.parts.map(({parts}) => parts[0])
}

let variables = 0

/** A mark for variable names. fontoxpath fails when a variable's value declares another of the same name. */
export const freshMark = (): string => `.${++variables}`

export function marked(name: Syntax, mark: string): Syntax {
  return new Syntax(name.localName, [textNode(name.text + mark)], name.attributes)
}

const templates = new Map<string, Syntax>()

/** The XPath `template` with `$A`, `$B`... replaced by `operands`. */
export function fill(template: string, ...operands: Syntax[]): Syntax {
  if (!templates.has(template)) templates.set(template, parseXPath(template))
  const mark = freshMark()
  const visit = (node: Syntax): Syntax => {
    if (node.localName === 'varRef' && /^[A-Z]$/.test(node.text)) return operands[node.text.charCodeAt(0) - 65]
    return node.localName === 'name' || node.localName === 'varName' ? marked(node, mark) : node.map(visit)
  }
  return visit(templates.get(template)!)
}
