import {type Place, XmlsmithError} from '../../errors.ts'
import {isQualifiedName} from '../names.ts'
import type {XmlDocument} from '../tree.ts'

const ENDS_NAME = new Uint8Array(128).map((_, code) => Number(!/[\w.:-]/.test(String.fromCharCode(code))))

export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13
}

/** A position in the text of a document or of an entity, and the small productions that all markup shares. */
export class Scanner {
  readonly text: string
  readonly document: XmlDocument
  /** For the text of an entity: its name, and where the document refers to it. */
  readonly entity?: {name: string; offset: number}
  at = 0

  constructor(text: string, document: XmlDocument, entity?: Scanner['entity']) {
    this.text = text
    this.document = document
    this.entity = entity
  }

  /** A scanner for the text of an entity that is referred to at `at`. */
  enter(name: string, text: string, at = this.at): Scanner {
    return new Scanner(text, this.document, {name, offset: this.entity?.offset ?? at})
  }

  place(at = this.at): Place {
    return this.document.placeOf(this.entity?.offset ?? at)
  }

  fail(cause: string, remedy = 'Correct the markup at this place.', at = this.at): never {
    const within = this.entity ? ` (in the entity "${this.entity.name}")` : ''
    const message = `This is not well-formed XML: ${cause}${within}.`
    throw new XmlsmithError('XS_XML_MALFORMED', message, {place: this.place(at), remedy})
  }

  expected(what: string, remedy?: string): never {
    const found =
      this.at < this.text.length ? JSON.stringify(String.fromCodePoint(this.text.codePointAt(this.at)!)) : ''
    this.fail(`expected ${what}, but ${found ? `found ${found}` : 'the text ends'}`, remedy)
  }

  /** Passes white space, and tells whether there was any. */
  space(): boolean {
    const {text, at: start} = this
    let at = start
    while (at < text.length && isSpace(text.charCodeAt(at))) at++
    this.at = at
    return at > start
  }

  take(literal: string): boolean {
    if (!this.text.startsWith(literal, this.at)) return false
    this.at += literal.length
    return true
  }

  /** Matches a sticky pattern here, and passes it. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at
    const found = pattern.exec(this.text)
    if (found) this.at = pattern.lastIndex
    return found
  }

  /** The text up to `close`, which is passed too. */
  until(close: string, what: string, start: number): string {
    const end = this.text.indexOf(close, this.at)
    if (end < 0) this.fail(`${what} is never closed`, `End it with ${close}.`, start)
    const text = this.text.slice(this.at, end)
    this.at = end + close.length
    return text
  }

  /** Passes what may be a name, and gives a hash of it. */
  passName(): number {
    const {text} = this
    let {at} = this
    let hash = 0
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code < 128 && ENDS_NAME[code] === 1) break
      hash = (Math.imul(hash, 31) + code) | 0
    }
    this.at = at
    return hash
  }

  name(what: string, remedy?: string): string {
    const start = this.at
    this.passName()
    if (this.at === start) this.expected(what, remedy)
    const name = this.text.slice(start, this.at)
    if (!isQualifiedName(name)) {
      const rule = 'A name starts with a letter or "_", and has at most one ":", after its prefix.'
      this.fail(`"${name}" is not a valid name`, remedy ?? rule, start)
    }
    return name
  }

  /** Line ends read as line feeds (2.11). In an entity that is done already, and what is left came from references. */
  lines(text: string): string {
    return this.entity || !text.includes('\r') ? text : text.replace(/\r\n?/g, '\n')
  }

  /** The data of a comment whose `<!--` has been passed. */
  comment(): string {
    const data = this.until('-->', 'a comment', this.at - 4)
    const dashes = `${data}-`.indexOf('--')
    if (dashes >= 0) this.fail('a comment holds "--"', 'Part the two hyphens.', this.at - 3 - data.length + dashes)
    return this.lines(data)
  }

  /** A processing instruction whose `<?` has been passed. */
  instruction(): {target: string; data: string} {
    const start = this.at - 2
    const target = this.name('the target of a processing instruction')
    if (target.toLowerCase() === 'xml') {
      if (start === 0) this.fail('the XML declaration is malformed', 'Write <?xml version="1.0" encoding="UTF-8"?>.', 0)
      this.fail(
        'the XML declaration is not at the very start',
        'Remove what stands before it, even blank lines.',
        start,
      )
    }
    if (!this.space() && !this.text.startsWith('?>', this.at)) this.expected('a space or "?>"')
    return {target, data: this.lines(this.until('?>', 'a processing instruction', start))}
  }
}
