import {declaredPrefix, type NodeName, nodeNameOf, XML_NAMESPACE, XMLNS_NAMESPACE} from '../names.ts'
import type {Scanner} from './scanner.ts'

/** A name as it is written, with what it meant when it was last resolved. */
export interface Spelling {
  readonly text: string
  /** The prefix that an attribute of this name declares. */
  readonly declares: string | undefined
  name: NodeName
  /** The bindings under which `name` holds. */
  epoch: number
  /** The last tag that had an attribute of this name. */
  seenIn: number
}

/** The names of one kind, elements or attributes. A name that repeats costs neither a string nor a check. */
export class NameTable {
  readonly #recent = new Array<Spelling | undefined>(512).fill(undefined)
  readonly #all = new Map<string, Spelling>()

  read(scanner: Scanner, what: string, remedy?: string): Spelling {
    const {text, at: start} = scanner
    const slot = scanner.passName() & 511
    const recent = this.#recent[slot]
    if (recent?.text.length === scanner.at - start && spelledAt(text, start, recent.text)) return recent
    let spelling = this.#all.get(text.slice(start, scanner.at))
    if (!spelling) {
      scanner.at = start
      spelling = this.get(scanner.name(what, remedy))
    }
    return (this.#recent[slot] = spelling)
  }

  get(text: string): Spelling {
    let spelling = this.#all.get(text)
    if (!spelling) {
      spelling = {text, declares: declaredPrefix(text), name: nodeNameOf(text, null), epoch: -1, seenIn: -1}
      this.#all.set(text, spelling)
    }
    return spelling
  }
}

/** For names this loop is several times faster than `startsWith`. */
export function spelledAt(text: string, start: number, name: string): boolean {
  for (let at = 0; at < name.length; at++) if (text.charCodeAt(start + at) !== name.charCodeAt(at)) return false
  return true
}

/** The namespace bindings in force, at a constant cost whatever the depth. */
export class Bindings {
  readonly #uris: Map<string, string | undefined>
  readonly #shadowed: {depth: number; prefix: string; uri: string | undefined}[] = []
  readonly #lenient: boolean
  #epoch = 0

  constructor(outer: Iterable<[string, string]> = [], lenient = false) {
    this.#lenient = lenient
    this.#uris = new Map([...outer, ['xml', XML_NAMESPACE]])
  }

  declare(prefix: string, uri: string, depth: number): void {
    this.#shadowed.push({depth, prefix, uri: this.#uris.get(prefix)})
    this.#uris.set(prefix, uri)
    this.#epoch++
  }

  /** Ends the declarations of the element at `depth`. */
  leave(depth: number): void {
    const shadowed = this.#shadowed
    while (shadowed.length > 0 && shadowed[shadowed.length - 1].depth === depth) {
      const {prefix, uri} = shadowed.pop()!
      this.#uris.set(prefix, uri)
      this.#epoch++
    }
  }

  resolve(spelling: Spelling, isAttribute: boolean, scanner: Scanner, at: number): NodeName {
    if (spelling.epoch === this.#epoch) return spelling.name
    const {prefix, namespaceURI} = spelling.name
    let uri = isAttribute && prefix === null ? null : this.#uris.get(prefix ?? '') || null
    if (isAttribute && spelling.declares !== undefined) uri = XMLNS_NAMESPACE
    if (prefix !== null && this.#lenient) uri ??= `undeclared:${prefix}`
    if (prefix !== null && uri === null) {
      scanner.fail(
        `the prefix "${prefix}" is not declared`,
        `Add xmlns:${prefix}="..." to this element or one above.`,
        at,
      )
    }
    if (uri !== namespaceURI) spelling.name = nodeNameOf(spelling.text, uri)
    spelling.epoch = this.#epoch
    return spelling.name
  }
}

/** What is wrong with binding `prefix` to `uri`, if anything (Namespaces in XML, 3). */
export function bindingFault(prefix: string, uri: string, version = '1.0'): string | undefined {
  if (prefix === 'xmlns' || uri === XMLNS_NAMESPACE) return 'the prefix "xmlns" and its namespace cannot be declared'
  if ((prefix === 'xml') !== (uri === XML_NAMESPACE)) return `the prefix "xml" and ${XML_NAMESPACE} belong together`
  return prefix !== '' && uri === '' && version !== '1.1' ? `the prefix "${prefix}" is bound to nothing` : undefined
}
