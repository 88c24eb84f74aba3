import {resolve} from 'node:path'
import {type Place, type Warn, XmlsmithError} from '../../errors.ts'
import {readBytes} from '../../io/read.ts'
import {limit, limitExceeded} from '../../limits.ts'
import {nextWithin} from '../../xml/order.ts'
import {parseXml} from '../../xml/parse.ts'
import type {XmlDocument, XmlElement} from '../../xml/tree.ts'
import {displayName, findFile, isRemote, resolveLocation} from '../../xsd/documents/location.ts'

const SCHEMATRON = ['http://purl.oclc.org/dsdl/schematron', 'http://www.ascc.net/xml/schematron']
const XSLT = 'http://www.w3.org/1999/XSL/Transform'

/** What each element may hold, apart from `include` and prose. */
const CONTENT: Record<string, string[]> = {
  schema: ['ns', 'let', 'phase', 'pattern', 'diagnostics', 'properties', 'rules'],
  phase: ['let', 'active'],
  pattern: ['let', 'rule', 'param'],
  rules: ['rule'],
  rule: ['let', 'assert', 'report', 'extends'],
  diagnostics: ['diagnostic'],
}

export const isSchematron = (element: XmlElement): boolean => SCHEMATRON.includes(element.namespaceURI ?? '')

export function invalid(message: string, place: Place, remedy: string): XmlsmithError {
  return new XmlsmithError('XS_SCHEMATRON_INVALID', message, {place, remedy})
}

export function unsupported(what: string, place: Place, remedy = 'Write the rules without it.'): XmlsmithError {
  return new XmlsmithError('XS_SCHEMATRON_UNSUPPORTED', `${what} is not supported.`, {place, remedy})
}

export function required(element: XmlElement, name: string): string {
  const value = element.getAttribute(name)
  if (value !== null) return value
  throw invalid(`This <${element.localName}> has no ${name} attribute.`, element.place, 'Add one.')
}

/** XSLT would change what the rules mean. Other foreign elements, such as quick fixes, do not. */
export function refuseXslt(element: XmlElement): void {
  if (element.namespaceURI !== XSLT) return
  const name = element.getAttribute('name')
  const what = `The XSLT element xsl:${element.localName}${name ? ` (${name})` : ''}`
  throw unsupported(
    what,
    element.place,
    'Write it in XPath, for instance with <let>, or use a validator built on XSLT.',
  )
}

/** A rule file and the files that it includes. */
export class RuleFile {
  readonly root: XmlElement
  readonly #documents = new Map<string, XmlDocument>()
  readonly #warn?: Warn

  constructor(file: string, warn?: Warn) {
    this.#warn = warn
    this.root = this.#read(file).documentElement
    if (isSchematron(this.root) && this.root.localName === 'schema') return
    const message = `The root element is <${this.root.nodeName}>, not a Schematron <schema>.`
    throw invalid(message, this.root.place, `Name the main rule file, whose root is <schema xmlns="${SCHEMATRON[0]}">.`)
  }

  /** The Schematron elements in `parent`, with what each `include` and `extends href` stands for. */
  childrenOf(parent: XmlElement, kind = parent.localName, trail = [parent]): XmlElement[] {
    return parent.children.flatMap((child) => this.#expand(child, kind, trail))
  }

  #expand(element: XmlElement, parentKind: string, trail: XmlElement[]): XmlElement[] {
    refuseXslt(element)
    const kind = element.localName
    if (!isSchematron(element) || kind === 'title' || kind === 'p') return []
    if (kind === 'include' || (kind === 'extends' && element.getAttribute('href') !== null)) {
      const target = this.#follow(element)
      if (trail.includes(target)) throw invalid('This file includes itself.', element.place, 'Remove the include.')
      const inner = [...trail, target]
      const wantsContent = kind === 'extends' || target.localName === parentKind
      return wantsContent ? this.childrenOf(target, parentKind, inner) : this.#expand(target, parentKind, inner)
    }
    if (CONTENT[parentKind].includes(kind)) return [element]
    throw unsupported(`<${kind}> inside <${parentKind}>`, element.place, `Use ${CONTENT[parentKind].join(', ')} here.`)
  }

  #follow(link: XmlElement): XmlElement {
    const [href, id] = required(link, 'href').split('#')
    const location = resolveLocation(href, resolve(link.ownerDocument.file!))
    if (isRemote(location)) {
      throw unsupported(
        `Including ${href} from the network`,
        link.place,
        'Save it beside the rules, and name it by a path.',
      )
    }
    const document =
      href === '' ? link.ownerDocument : this.#read(displayName(findFile(location) ?? location), link.place)
    for (let node = document.firstChild; node; node = nextWithin(node, document)) {
      if (node.nodeType !== 1 || (id !== undefined && node.getAttribute('id') !== id)) continue
      refuseXslt(node)
      if (isSchematron(node)) return node
      if (id === undefined) break
    }
    const what = id === undefined ? 'is not Schematron' : `has no Schematron element with the id "${id}"`
    throw invalid(`${document.file} ${what}.`, link.place, 'Correct the href.')
  }

  #read(file: string, place?: Place): XmlDocument {
    const key = resolve(file)
    if (!this.#documents.has(key)) this.#documents.set(key, parseXml(readBytes(file, place), file, {warn: this.#warn}))
    if (this.#documents.size > limit('schemaFiles')) throw limitExceeded('schemaFiles', 'This rule set', place)
    return this.#documents.get(key)!
  }
}
