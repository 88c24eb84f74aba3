import {limit, limitExceeded} from '../../limits.ts'
import {escapeText} from '../escape.ts'
import {detachFromSource} from '../markup.ts'
import {nodeNameOf} from '../names.ts'
import {link} from '../order.ts'
import {type XmlChild, XmlComment, XmlElement, XmlInstruction, type XmlParent, XmlText} from '../tree.ts'
import type {Entities} from './entities.ts'
import type {Scanner} from './scanner.ts'
import type {TagReader} from './tags.ts'

/** Reads what elements hold, in a loop, so that depth costs no stack. */
export class ContentReader {
  readonly #entities: Entities
  readonly #tags: TagReader
  readonly #deepest = limit('nesting')
  readonly #skip?: (element: XmlElement) => boolean
  #depth = 0

  constructor(entities: Entities, tags: TagReader, skip?: (element: XmlElement) => boolean) {
    this.#skip = skip
    this.#entities = entities
    this.#tags = tags
  }

  /** Reads children of `top` to the end of the text or, with `one`, just the next. */
  read(scanner: Scanner, top: XmlParent, one = false): void {
    const {text} = scanner
    let parent = top
    while (scanner.at < text.length) {
      const start = scanner.at
      const second = text.charCodeAt(start + 1)
      if (text.charCodeAt(start) !== 60 /* < */) this.#text(scanner, parent)
      else if (second === 47 /* / */) {
        if (parent === top) scanner.fail('this end tag has no start tag')
        this.#tags.endTag(scanner, parent as XmlElement, this.#depth--)
        parent = parent.parentNode!
      } else if (second === 33 /* ! */ || second === 63 /* ? */) place(leaf(scanner), parent, start, scanner.at)
      else {
        if (this.#depth >= this.#deepest) throw limitExceeded('nesting', 'This document', scanner.place())
        const element = this.#tags.startTag(scanner, this.#depth + 1)
        link(parent, element)
        if (element.end < 0) {
          parent = element
          this.#depth++
          if (this.#skip?.(element)) passContent(scanner, element.nodeName)
        }
      }
      if (one && parent === top) return
    }
    if (parent === top) return
    const {nodeName, start} = parent as XmlElement
    const cause = `the text ends before <${nodeName}> of line ${scanner.place(start).line} is closed`
    scanner.fail(cause, `Add </${nodeName}>, or check whether the file was cut short.`)
  }

  #text(scanner: Scanner, parent: XmlParent): void {
    const {text, at: start} = scanner
    let end = start
    let plain = true
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end)
      if (code > 62) continue
      if (code === 60) break
      if (code === 38) plain = false
      else if (code === 62 && end >= start + 2 && text.startsWith(']]', end - 2)) {
        scanner.fail('text holds "]]>"', 'Write it as ]]&gt;.', end - 2)
      }
    }
    scanner.at = end
    if (plain && !scanner.entity) (parent as XmlElement).textPending = true
    else this.#textWithReferences(scanner, parent, start, end)
  }

  #textWithReferences(scanner: Scanner, parent: XmlParent, start: number, end: number): void {
    const {document} = scanner
    const raw = scanner.text.slice(start, end)
    const expanded: XmlChild[] = []
    let data = ''
    const flush = (): void => {
      if (data) expanded.push(Object.assign(new XmlText(document, data), {markup: escapeText(data)}))
      data = ''
    }

    let done = 0
    for (let at = raw.indexOf('&'); at >= 0; at = raw.indexOf('&', done)) {
      const close = raw.indexOf(';', at)
      const meaning = this.#entities.resolve(close < 0 ? undefined : raw.slice(at + 1, close), scanner, start + at)
      data += scanner.lines(raw.slice(done, at))
      done = close + 1
      if (typeof meaning === 'string') data += meaning
      else {
        for (const node of this.#entities.within(meaning, scanner, start + at, (inner) => this.#expand(inner))) {
          if (typeof node === 'string') data += node
          else {
            flush()
            expanded.push(node)
          }
        }
      }
    }
    data += scanner.lines(raw.slice(done))

    if (expanded.length === 0) return place(new XmlText(document, data), parent, start, end)
    flush()
    for (const node of expanded) place(node, parent, start, end)
    if (!scanner.entity) document.expansions.set(expanded[0], expanded)
  }

  /** What an entity holds: its text as strings, to be joined with the text around it, and its other nodes. */
  #expand(scanner: Scanner): (XmlChild | string)[] {
    if (!/[<&]/.test(scanner.text)) return [scanner.text]
    const holder = new XmlElement(scanner.document, nodeNameOf('entity', null))
    this.read(scanner, holder)
    const parts = []
    for (let node = holder.firstChild; node; node = node.nextSibling) {
      if (node.nodeType !== 3) detachFromSource(node, scanner.text, scanner.entity!.offset)
      parts.push(node.nodeType === 3 ? node.data : node)
    }
    return parts
  }
}

const endings = new Map<string, RegExp>()

/** Goes to the end tag, unless a comment, a CDATA section or a namesake could make the first one found the wrong one. */
function passContent(scanner: Scanner, name: string): void {
  let ending = endings.get(name)
  if (!ending) endings.set(name, (ending = new RegExp(`<(?:[!?]|/?${name.replaceAll('.', '\\.')})`, 'g')))
  ending.lastIndex = scanner.at
  const end = ending.test(scanner.text) ? ending.lastIndex - name.length - 2 : -1
  if (end >= scanner.at && scanner.text.startsWith('</', end)) scanner.at = end
}

function place(node: XmlChild, parent: XmlParent, start: number, end: number): void {
  node.start = start
  node.end = end
  link(parent, node)
}

function leaf(scanner: Scanner): XmlChild {
  const {document, at} = scanner
  if (scanner.take('<!--')) return new XmlComment(document, scanner.comment())
  if (scanner.take('<?')) {
    const {target, data} = scanner.instruction()
    return Object.assign(new XmlInstruction(document, data), {target})
  }
  if (!scanner.take('<![CDATA[')) scanner.fail('"<!" starts neither a comment nor a CDATA section')
  const section = new XmlText(document, scanner.lines(scanner.until(']]>', 'a CDATA section', at)))
  section.nodeType = 4
  return section
}
