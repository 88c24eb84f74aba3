import {type Place, XmlsmithError} from '../../errors.ts'
import {type QName, XML_NAMESPACE} from '../../xml/names.ts'
import type {XmlElement} from '../../xml/tree.ts'
import type {ResolvePrefix} from '../datatypes/simple-type.ts'

/** One schema document in one target namespace. A chameleon include gives a file one of these for each includer. */
export interface Source {
  location: string
  targetNamespace: string
  /** It has no target namespace of its own, and took that of its includer. */
  chameleon: boolean
  root: Tag
}

/** Namespace declarations in scope, as a chain of prototypes. */
export type Scope = Record<string, string | undefined>

const OUTERMOST_SCOPE: Scope = Object.assign(Object.create(null) as Scope, {xml: XML_NAMESPACE})

const TOP_LEVELS = new Set(['schema', 'redefine', 'override'])

export const splitWords = (text: string): string[] => text.match(/[^ \t\r\n]+/g) ?? []

/** An `xs:` element of a schema document, checked against the grammar. */
export class Tag {
  readonly name: string
  readonly element: XmlElement
  readonly source: Source
  readonly parent?: Tag
  readonly global: boolean
  /** Without annotations, and without what conditional inclusion leaves out. */
  readonly children: Tag[] = []
  annotation?: XmlElement
  scope: Scope
  /** The definition that this child of `xs:redefine` replaces. */
  redefines?: Tag

  constructor(element: XmlElement, source: Source, parent?: Tag) {
    this.name = element.localName
    this.element = element
    this.source = source
    this.parent = parent
    this.global = parent !== undefined && TOP_LEVELS.has(parent.name)
    this.scope = parent?.scope ?? OUTERMOST_SCOPE
  }

  get place(): Place {
    return this.element.place
  }

  /** As the user wrote it, for messages: `<xs:element name="order">`. */
  get label(): string {
    const key = this.get('name') === undefined ? 'ref' : 'name'
    const value = this.get(key)
    return `<${this.element.nodeName}${value === undefined ? '' : ` ${key}="${value}"`}>`
  }

  get resolvePrefix(): ResolvePrefix {
    const {scope} = this
    return (prefix) => scope[prefix] || undefined
  }

  /** An attribute with its white space, which counts in facets and value constraints. */
  raw(attribute: string): string | undefined {
    return this.element.getAttribute(attribute) ?? undefined
  }

  has(attribute: string): boolean {
    return this.element.getAttribute(attribute) !== null
  }

  get(attribute: string): string | undefined {
    return this.raw(attribute)?.trim()
  }

  flag(attribute: string): boolean | undefined {
    const value = this.get(attribute)
    return value === undefined ? undefined : value === 'true' || value === '1'
  }

  words(attribute: string): string[] | undefined {
    const value = this.raw(attribute)
    return value === undefined ? undefined : splitWords(value)
  }

  child(...names: string[]): Tag | undefined {
    return this.children.find((child) => names.includes(child.name))
  }

  namespaceOf(prefix: string, written: string): string {
    const uri = this.scope[prefix]
    if (uri || prefix === '') return uri ?? ''
    throw this.invalid(`The prefix of "${written}" is not declared.`, `Add xmlns:${prefix}="..." to the schema.`)
  }

  /** The name that a reference stands for. */
  expand(written: string): QName {
    const colon = written.indexOf(':')
    const uri = this.namespaceOf(colon < 0 ? '' : written.slice(0, colon), written)
    const {chameleon, targetNamespace} = this.source
    return {uri: uri === '' && chameleon ? targetNamespace : uri, local: written.slice(colon + 1)}
  }

  invalid(message: string, remedy: string): XmlsmithError {
    return new XmlsmithError('XS_SCHEMA_INVALID', message, {place: this.place, remedy})
  }
}
