import {clark} from '../names.ts'
import {XmlAttribute, XmlElement} from '../tree.ts'
import {type AttributeLists, collapseSpaces} from './doctype.ts'
import type {Entities} from './entities.ts'
import {bindingFault, type Bindings, NameTable, spelledAt, type Spelling} from './name-table.ts'
import {isSpace, type Scanner} from './scanner.ts'

const AFTER_NAME = 'an attribute, ">" or "/>"'

/** Where an attribute value ends, or first needs more than to be copied. */
function plainUntil(text: string, at: number, quote: number): number {
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === quote || code === 38 /* & */ || code === 60 /* < */ || code < 32) break
  }
  return at
}

/** Reads start and end tags, with their attributes and namespaces. */
export class TagReader {
  readonly attributeLists: AttributeLists = new Map()
  readonly #entities: Entities
  readonly #bindings: Bindings
  readonly #elementNames = new NameTable()
  readonly #attributeNames = new NameTable()
  /** The attributes of the current tag. Reused, so that each element gets an array of just the right size. */
  readonly #attributes: XmlAttribute[] = []
  readonly #spellings: Spelling[] = []
  #count = 0
  #tag = 0

  constructor(entities: Entities, bindings: Bindings) {
    this.#entities = entities
    this.#bindings = bindings
  }

  /** Reads the tag at the scanner's `<`. The element has an `end` only if the tag closes itself. */
  startTag(scanner: Scanner, depth: number): XmlElement {
    const start = scanner.at++
    const spelling = this.#elementNames.read(scanner, 'a name after "<"', 'Write a "<" in text as &lt;.')
    const element = new XmlElement(scanner.document, spelling.name)
    element.start = start
    this.#count = 0
    this.#tag++
    if (this.#passPlainAttributes(scanner)) element.builtAttributes = undefined
    for (;;) {
      const spaced = scanner.space()
      const code = scanner.text.charCodeAt(scanner.at)
      if (code === 62 /* > */) {
        element.contentStart = ++scanner.at
        break
      }
      if (code === 47 /* / */ && scanner.take('/>')) {
        element.contentStart = element.contentEnd = element.end = scanner.at
        break
      }
      if (!spaced) scanner.expected(`a space, ">" or "/>" in the tag <${spelling.text}>`)
      this.#attribute(scanner, element)
    }
    if (this.attributeLists.size > 0) this.#applyAttributeList(scanner, element)
    if (this.#count > 0) this.#resolveAttributes(scanner, element, depth)
    element.qualified = this.#bindings.resolve(spelling, false, scanner, start)
    if (element.end >= 0) this.#bindings.leave(depth)
    return element
  }

  /** Reads the tag at the scanner's `</`. */
  endTag(scanner: Scanner, element: XmlElement, depth: number): void {
    const start = scanner.at
    const name = element.qualified.nodeName
    scanner.at += 2 + name.length
    scanner.space()
    if (!spelledAt(scanner.text, start + 2, name) || scanner.text.charCodeAt(scanner.at) !== 62) {
      scanner.at = start + 2
      const found = scanner.name('a name after "</"')
      if (found === name) scanner.expected(`">" after </${name}`)
      const cause = `</${found}> does not close <${name}> of line ${scanner.place(element.start).line}`
      scanner.fail(cause, `Close <${name}> first, or correct the name.`, start)
    }
    element.contentEnd = start
    element.end = ++scanner.at
    this.#bindings.leave(depth)
  }

  /** Passes the attributes of a tag if it has some, and all are so plain that pending.ts can build them later. */
  #passPlainAttributes(scanner: Scanner): boolean {
    const {text, at: start} = scanner
    if (!isSpace(text.charCodeAt(start)) || scanner.entity || this.attributeLists.size > 0) return false
    for (let end = start; ;) {
      const spaced = scanner.space()
      const code = text.charCodeAt(scanner.at)
      if (code === 62 /* > */ || code === 47 /* / */) return end > start
      if (!spaced) break
      const spelling = this.#attributeNames.read(scanner, AFTER_NAME)
      if (spelling.seenIn === this.#tag || spelling.declares !== undefined || spelling.name.prefix !== null) break
      spelling.seenIn = this.#tag
      const quote = text.charCodeAt(scanner.at + 1)
      if (text.charCodeAt(scanner.at) !== 61 /* = */ || (quote !== 34 && quote !== 39)) break
      end = plainUntil(text, scanner.at + 2, quote)
      if (text.charCodeAt(end) !== quote) break
      scanner.at = end + 1
    }
    scanner.at = start
    this.#tag++
    return false
  }

  #attribute(scanner: Scanner, element: XmlElement): void {
    const {text, at: start} = scanner
    const spelling = this.#attributeNames.read(scanner, AFTER_NAME)
    if (spelling.seenIn === this.#tag)
      scanner.fail(`the attribute ${spelling.text} appears twice`, 'Remove one.', start)
    scanner.space()
    if (text.charCodeAt(scanner.at) !== 61) scanner.expected(`"=" after the attribute ${spelling.text}`)
    scanner.at++
    scanner.space()
    const quote = text.charCodeAt(scanner.at)
    if (quote !== 34 && quote !== 39) scanner.expected(`the value of ${spelling.text} in quotes`)
    const from = scanner.at + 1
    const special = plainUntil(text, from, quote)
    const plain = text.charCodeAt(special) === quote
    const to = plain ? special : text.indexOf(text[from - 1], special)
    if (to < 0) scanner.fail(`the value of ${spelling.text} is never closed`, 'Add its closing quote.')
    const raw = text.slice(from, to)
    const attribute = this.#add(element, spelling, plain ? raw : this.#entities.attributeValue(raw, scanner, from))
    attribute.start = start
    attribute.end = scanner.at = to + 1
  }

  #add(element: XmlElement, spelling: Spelling, value: string): XmlAttribute {
    spelling.seenIn = this.#tag
    this.#spellings[this.#count] = spelling
    return (this.#attributes[this.#count++] = new XmlAttribute(element, spelling.name, value))
  }

  #applyAttributeList(scanner: Scanner, element: XmlElement): void {
    const list = this.attributeLists.get(element.nodeName)
    if (!list) return
    for (const [name, {fallback}] of list) {
      const spelling = this.#attributeNames.get(name)
      if (fallback === undefined || spelling.seenIn === this.#tag) continue
      this.#entities.spend(name.length + fallback.length, scanner)
      Object.assign(this.#add(element, spelling, fallback), {start: element.start, end: element.start, markup: ''})
    }
    for (const attribute of this.#attributes.slice(0, this.#count)) {
      if (list.get(attribute.nodeName)?.tokenized) attribute.value = collapseSpaces(attribute.value)
    }
  }

  #resolveAttributes(scanner: Scanner, element: XmlElement, depth: number): void {
    const attributes = (element.attributes = this.#attributes.slice(0, this.#count))
    let prefixed = 0
    for (let at = 0; at < attributes.length; at++) {
      const {declares, name} = this.#spellings[at]
      if (declares !== undefined) {
        const fault = bindingFault(declares, attributes[at].value, this.#entities.version)
        if (fault) scanner.fail(fault, undefined, attributes[at].start)
        this.#bindings.declare(declares, attributes[at].value, depth)
      } else if (name.prefix !== null) prefixed++
    }
    for (let at = 0; at < attributes.length; at++) {
      attributes[at].qualified = this.#bindings.resolve(this.#spellings[at], true, scanner, attributes[at].start)
    }
    if (prefixed > 1) refuseTwins(attributes, scanner)
  }
}

/** Two prefixes for one namespace can spell one attribute twice. */
function refuseTwins(attributes: XmlAttribute[], scanner: Scanner): void {
  const seen = new Set<string>()
  for (const {prefix, namespaceURI, localName, start} of attributes) {
    if (prefix === null) continue
    const name = clark({uri: namespaceURI!, local: localName})
    if (seen.has(name)) scanner.fail(`the attribute ${name} appears twice`, 'Remove one.', start)
    seen.add(name)
  }
}
