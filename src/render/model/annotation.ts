import {XmlsmithError} from '../../errors.ts'
import {didYouMean} from '../../suggest.ts'
import type {Passage} from './passage.ts'
import {TEXT_SECTION_KEYS} from './section.ts'
import {Settings} from './settings.ts'
import {forwardOver, literalPattern, type Span} from './span.ts'

export interface Annotation extends Span {
  /** Absent for a `Comment`. */
  settings?: Settings
}

const KEYS = {TextSection: TEXT_SECTION_KEYS, XmlSection: ['name', 'placeholderName', 'optional']}

/** The section annotation that fits where the text stands. The older `Section` stands for it. */
export type SectionKind = keyof typeof KEYS

/** Finds annotations, for offsets that only ever grow. */
export class AnnotationReader {
  readonly #passage: Passage
  readonly #kind: SectionKind
  readonly #head: RegExp
  readonly #argument: RegExp
  #next?: RegExpExecArray | null

  constructor(passage: Passage, kind: SectionKind) {
    const {annotationPrefix, argumentsPrefix, argumentsSuffix} = passage.format
    const [prefix, opener, closer] = [annotationPrefix, argumentsPrefix, argumentsSuffix].map(literalPattern)
    this.#passage = passage
    this.#kind = kind
    this.#head = new RegExp(`${prefix}([a-z]{1,40}?)[ \\t]*${opener}`, 'gi')
    this.#argument = new RegExp(`(\\w+)[ \\t]*=[ \\t]*(?:('|"|&quot;|&apos;)(.*?)\\2|((?:(?!${closer})[\\w-])+))`, 'y')
  }

  /** The first annotation that starts at or after `from`, and before `to`. */
  between(from: number, to: number): Annotation | undefined {
    if (this.#next === undefined || (this.#next && this.#next.index < from)) {
      this.#head.lastIndex = from
      this.#next = this.#head.exec(this.#passage.text)
    }
    return this.#next && this.#next.index < to ? this.#read(this.#next) : undefined
  }

  #read({index: start, 0: head, 1: name}: RegExpExecArray): Annotation {
    const {text, format} = this.#passage
    const {annotationPrefix, argumentsSuffix} = format
    const title = annotationPrefix + name
    const place = this.#passage.placeOf(start)
    const fault = (message: string, remedy: string): XmlsmithError =>
      new XmlsmithError('XS_TEMPLATE_INVALID', message, {place, remedy})
    const names = [this.#kind, 'Comment']
    if (name !== 'Section' && !names.includes(name)) {
      const remedy = name in KEYS ? undefined : didYouMean(name, names)
      throw fault(`${title} is not an annotation that can stand here.`, remedy ?? `Use ${names.join(' or ')}.`)
    }

    const lineEnd = this.#passage.lineEnd(start)
    const values: [string, string][] = []
    let at = start + head.length
    if (name === 'Comment') at = text.indexOf(argumentsSuffix, at)
    else {
      for (;;) {
        this.#argument.lastIndex = at = forwardOver(' \t,', text, at)
        const match = text.startsWith(argumentsSuffix, at) ? null : this.#argument.exec(text)
        if (!match) break
        const key = KEYS[this.#kind].find((each) => each.toLowerCase() === match[1].toLowerCase())
        values.push([key ?? match[1], match[3] ?? match[4]])
        at = this.#argument.lastIndex
      }
    }
    if (at < 0 || at >= lineEnd || !text.startsWith(argumentsSuffix, at)) {
      const remedy = `Write them on one line${name === 'Comment' ? '' : ' as key="value"'}, and end with ${argumentsSuffix}`
      throw fault(`The arguments of ${title} cannot be read.`, remedy)
    }
    const settings = new Settings(title, values, place, 'XS_TEMPLATE_INVALID').allow(KEYS[this.#kind])
    return {start, end: at + argumentsSuffix.length, settings: name === 'Comment' ? undefined : settings}
  }
}
