import {type Place, XmlsmithError} from '../../errors.ts'

/** `xsd` is the language of the pattern facet; `common` is what JavaScript and Python share, with the extras of each. */
export type Dialect = 'xsd' | 'common'

/** A position in the text of a pattern. */
export class Scanner {
  readonly text: string
  readonly dialect: Dialect
  readonly place?: Place
  at = 0

  constructor(text: string, dialect: Dialect, place?: Place) {
    this.text = text
    this.dialect = dialect
    this.place = place
  }

  get done(): boolean {
    return this.at >= this.text.length
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.at)
  }

  skip(text: string): boolean {
    const found = this.sees(text)
    if (found) this.at += text.length
    return found
  }

  /** Moves past a match of a sticky expression, if one starts here. */
  take(sticky: RegExp): (string | undefined)[] | undefined {
    sticky.lastIndex = this.at
    const found = sticky.exec(this.text)
    if (found) this.at = sticky.lastIndex
    return found ?? undefined
  }

  /** Moves past one code point. */
  next(): number {
    const code = this.text.codePointAt(this.at)
    if (code === undefined) throw this.fault('it ends too early')
    this.at += code > 0xffff ? 2 : 1
    return code
  }

  fault(cause: string, remedy?: string): XmlsmithError {
    const shown = this.text.length > 120 ? `${this.text.slice(0, 120)}...` : this.text
    const message = `The pattern "${shown}" cannot be used: ${cause} (at character ${Math.max(1, this.at)}).`
    return new XmlsmithError('XS_PATTERN_INVALID', message, {
      place: this.place,
      remedy: remedy ?? 'Correct the pattern. A backslash before a sign such as ( [ * or + makes it plain text.',
    })
  }
}
