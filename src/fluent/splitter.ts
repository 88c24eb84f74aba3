import {SaxesParser, type SaxesTagPlain} from 'saxes'
import {type Warn, XmlsmithError} from '../errors.ts'
import {limit, limitExceeded} from '../limits.ts'
import {escapeAttribute} from '../xml/escape.ts'
import {declaredPrefix} from '../xml/names.ts'
import {parseXml} from '../xml/parse.ts'
import type {XmlDocument} from '../xml/tree.ts'

/** A start tag, before its content has been read. */
export interface WalkedTag {
  name: string
  localName: string
  /** In names without prefixes, as `/orders/order`. */
  path: string
  /** The root has depth 1. */
  depth: number
  attributes: Readonly<Record<string, string>>
  line: number
}

interface Cut {
  text: string
  /** The declarations around the element that it does not make itself. */
  missing: [string, string][]
  place: {file?: string; line: number}
}

/** Cuts the chosen elements out of a stream of text, and holds no more than one of them. */
export class Splitter {
  readonly #parser = new SaxesParser()
  readonly #file?: string
  readonly #warn?: Warn
  readonly #open: {path: string; bindings: Record<string, string>}[] = [{path: '', bindings: {}}]
  readonly #found: Cut[] = []
  #doctype = ''
  /** The text from `#offset` on. */
  #text = ''
  #offset = 0
  #chosen?: Omit<Cut, 'text'> & {start: number; depth: number}

  constructor(choose: (tag: WalkedTag) => boolean, file?: string, warn?: Warn) {
    this.#file = file
    this.#warn = warn
    const parser = this.#parser
    const deepest = limit('nesting')
    let depth = 0
    parser.on('error', ({message}) => {
      throw new XmlsmithError('XS_XML_MALFORMED', `This is not well-formed XML: ${message.replace(/^\d+:\d+: /, '')}`, {
        place: {file, line: parser.line, column: parser.column},
        remedy: 'Correct the markup at this place.',
      })
    })
    parser.on('doctype', (doctype) => {
      this.#doctype = `<!DOCTYPE${doctype}>`
      // The tree's parser expands entities, for each chosen element. Here they pass as they are.
      parser.ENTITIES = new Proxy(parser.ENTITIES, {get: (known, name: string) => known[name] ?? `&${name};`})
    })
    parser.on('opentag', (tag) => {
      if (++depth > deepest) throw limitExceeded('nesting', 'This document', {file, line: parser.line})
      if (!this.#chosen) this.#enter(tag, depth, choose)
    })
    parser.on('closetag', () => {
      const chosen = this.#chosen
      if (!chosen) this.#open.pop()
      else if (chosen.depth === depth) {
        const text = this.#text.slice(chosen.start - this.#offset, parser.position - this.#offset)
        this.#found.push({...chosen, text})
        this.#chosen = undefined
      }
      depth--
    })
  }

  #enter({name, attributes}: SaxesTagPlain, depth: number, choose: (tag: WalkedTag) => boolean): void {
    const {line, position} = this.#parser
    const outer = this.#open.at(-1)!
    const localName = name.slice(name.indexOf(':') + 1)
    const path = `${outer.path}/${localName}`
    if (choose({name, localName, path, depth, attributes, line})) {
      const start = this.#offset + this.#text.lastIndexOf('<', position - this.#offset - 1)
      const missing = Object.entries(outer.bindings).filter(([key]) => !(key in attributes))
      this.#chosen = {start, depth, missing, place: {file: this.#file, line}}
    } else {
      const declared = Object.entries(attributes).filter(([key]) => declaredPrefix(key) !== undefined)
      this.#open.push({
        path,
        bindings: declared.length > 0 ? {...outer.bindings, ...Object.fromEntries(declared)} : outer.bindings,
      })
    }
  }

  /** The documents of the elements that end in this piece of text. */
  *write(text: string): Generator<XmlDocument> {
    this.#text += text
    this.#parser.write(text)
    if (this.#text.length > limit('fileBytes')) throw limitExceeded('fileBytes', 'One element', this.#chosen?.place)
    const done = this.#chosen ? this.#chosen.start - this.#offset : Math.max(this.#text.lastIndexOf('<'), 0)
    if (done > 0) this.#text = this.#text.slice(done)
    this.#offset += done
    for (const cut of this.#found.splice(0)) yield this.#parse(cut)
  }

  close(): void {
    this.#parser.close()
  }

  /** Parses an element under the DOCTYPE and the namespace declarations that were in force around it. */
  #parse({text, missing, place}: Cut): XmlDocument {
    const escape = (uri: string): string =>
      escapeAttribute(uri).replace(/&amp;([\w.-]+;)/g, this.#doctype ? '&$1' : '$&')
    const declarations = missing.map(([name, uri]) => ` ${name}="${escape(uri)}"`).join('')
    const whole = this.#doctype + text.replace(/^<[^\s/>]+/, (start) => start + declarations)
    const warn: Warn = (warning) => this.#warn?.({...warning, place})
    try {
      const document = parseXml(whole, this.#file, {keepUnreadEntities: true, warn})
      const within = document.placeOf.bind(document)
      const {start} = document.documentElement
      document.placeOf = (offset) => ({
        ...place,
        line: place.line + within(Math.max(offset, start)).line! - within(start).line!,
      })
      return document
    } catch (error) {
      if (!(error instanceof XmlsmithError)) throw error
      throw new XmlsmithError(error.code, error.message, {place, remedy: error.remedy, cause: error})
    }
  }
}
