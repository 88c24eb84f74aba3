import {type Warn, XmlsmithError} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import {forbiddenCharacter} from '../escape.ts'
import {isQualifiedName} from '../names.ts'
import type {Scanner} from './scanner.ts'

const PREDEFINED = new Map(Object.entries({amp: '&', lt: '<', gt: '>', quot: '"', apos: "'"}))

/** A tag becomes a node, which takes as much memory as many characters. */
const TAG_COST = 30

/** An entity whose replacement text must be parsed. */
export interface Replacement {
  name: string
  text: string
}

/** The entities of one document, and the budget for expanding them. External ones are never read. */
export class Entities {
  /** Replacement texts by name, with `%` before that of a parameter entity. An external entity has none. */
  readonly declared = new Map<string, string | undefined>()
  /** Whether the DTD has parts that we do not read, which may declare more (4.1, Entity Declared). */
  incomplete = false
  version = '1.0'
  readonly #warn?: Warn
  readonly #open: string[] = []
  readonly #deepest = limit('entityNesting')
  #budget?: number

  constructor(warn?: Warn) {
    this.#warn = warn
  }

  spend(characters: number, scanner: Scanner, at = scanner.at): void {
    this.#budget = (this.#budget ?? limit('entityExpansion')) - characters
    if (this.#budget < 0) throw limitExceeded('entityExpansion', 'This document', scanner.place(at))
  }

  /** Runs `read` on the text of an entity that is referred to at `at`. */
  within<T>({name, text}: Replacement, scanner: Scanner, at: number, read: (inner: Scanner) => T): T {
    if (this.#open.includes(name)) scanner.fail(`the entity "${name}" refers to itself`, undefined, at)
    if (this.#open.length >= this.#deepest) throw limitExceeded('entityNesting', 'This document', scanner.place(at))
    this.spend(text.length + TAG_COST * (text.split('<').length - 1), scanner, at)
    this.#open.push(name)
    const result = read(scanner.enter(name, text, at))
    this.#open.pop()
    return result
  }

  /** The character that `&#...;` stands for. */
  character(body: string, scanner: Scanner, at: number): string {
    const code = /^#(\d+|x[\da-fA-F]+)$/.test(body) ? Number(`0${body.slice(1)}`) : NaN
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : '\0'
    if (!forbiddenCharacter(character) || (this.version === '1.1' && code > 0 && code < 32)) return character
    scanner.fail(`&${body}; is not a character that XML allows`, 'Remove it, or encode binary data as base64.', at)
  }

  /** What `&body;` stands for: data, or a replacement text to parse. `body` is undefined when no `;` follows. */
  resolve(body: string | undefined, scanner: Scanner, at: number): string | Replacement {
    const known = body?.[0] === '#' ? this.character(body, scanner, at) : PREDEFINED.get(body ?? '')
    if (known) return known
    const text = body?.[0] === '%' ? undefined : this.declared.get(body ?? '')
    if (text !== undefined) return {name: body!, text}
    if (!body || !isQualifiedName(body)) scanner.fail('"&" starts no reference', 'Write it as &amp;.', at)
    if (!this.incomplete && !this.declared.has(body)) {
      const remedy = 'Write the character itself or a reference such as &#160;, or declare the entity in a DOCTYPE.'
      scanner.fail(`the entity &${body}; is not declared`, remedy, at)
    }
    if (!scanner.document.unreadEntities.has(body)) this.#reportUnread(body, scanner, at)
    scanner.document.unreadEntities.add(body)
    return `&${body};`
  }

  #reportUnread(name: string, scanner: Scanner, at: number): void {
    const message = `The entity &${name}; is defined outside this file, and external entities are never read.`
    const place = scanner.place(at)
    if (this.#warn) return this.#warn({code: 'XS_XML_ENTITY', message: `${message} It stays as written.`, place})
    const remedy = 'Put its text in its place, or define it in the DOCTYPE of this file.'
    throw new XmlsmithError('XS_XML_ENTITY', message, {place, remedy})
  }

  /** The normalised value of an attribute that is written as `raw` at `start` (3.3.3). */
  attributeValue(raw: string, scanner: Scanner, start: number): string {
    return raw.replace(/&(?:([^&;<\s]*);)?|\r\n|[\t\n\r<]/g, (found, body: string | undefined, offset: number) => {
      const at = start + offset
      if (found === '<') scanner.fail('an attribute value holds "<"', 'Close its quotes, or write &lt;.', at)
      if (found[0] !== '&') return scanner.entity ? ' '.repeat(found.length) : ' '
      const meaning = this.resolve(body, scanner, at)
      if (typeof meaning === 'string') return meaning
      return this.within(meaning, scanner, at, (inner) => this.attributeValue(inner.text, inner, 0))
    })
  }
}
