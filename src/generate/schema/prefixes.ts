import {XmlsmithError} from '../../errors.ts'
import {type QName, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE} from '../../xml/names.ts'
import type {Schema} from '../../xsd/model.ts'
import type {Shape} from '../plan/shape.ts'
import {FILLER_NAMESPACE} from './shapes.ts'
import type {SchemaValue} from './value-shapes.ts'

const CUSTOMARY = new Map([
  [XSI_NAMESPACE, 'xsi'],
  [XSD_NAMESPACE, 'xs'],
  [FILLER_NAMESPACE, 'ext'],
])

/** Adds the namespaces that writing a shape needs, `''` among them if it has a name in none. */
export function addNamespaces(uris: Set<string>, {kind, name, xsiType, alwaysNil, value}: Shape): Set<string> {
  if (kind === 'element' || name.uri !== '') uris.add(name.uri)
  if (xsiType) uris.add(XSI_NAMESPACE).add(xsiType.uri)
  if (alwaysNil) uris.add(XSI_NAMESPACE)
  if (value) for (const uri of (value as SchemaValue).namespaces) uris.add(uri)
  return uris
}

/** Gives each namespace its one prefix: the user's, else the schema's own, else a numbered one. */
export class Prefixes {
  readonly #schema: Schema
  readonly #given: Record<string, string>
  readonly #byUri = new Map([
    ['', ''],
    [XML_NAMESPACE, 'xml'],
  ])
  /** The namespace of unprefixed element names. Attributes in it still need a prefix. */
  #default = ''
  #attributePrefix = ''

  constructor(schema: Schema, given: Record<string, string> = {}) {
    this.#schema = schema
    this.#given = given
    for (const [prefix, uri] of Object.entries(given)) {
      if (
        prefix !== '' &&
        (!/^[\p{L}_][\p{L}\p{N}._-]*$/u.test(prefix) || (/^xml(ns)?$/.test(prefix) && uri !== XML_NAMESPACE))
      ) {
        throw new XmlsmithError('XS_USAGE', `"${prefix}" cannot be a namespace prefix.`, {
          remedy: 'Use letters and digits, as in --namespace inv=urn:example:invoice.',
        })
      }
      if (prefix !== '' && !this.#byUri.has(uri)) this.#byUri.set(uri, prefix)
    }
  }

  /** Settles all prefixes at once, so that none depends on which documents were made before. */
  assign(rootUri: string, shapes: Iterable<Shape>): void {
    const all = [...shapes]
    const uris = all.reduce(addNamespaces, new Set([rootUri, XSI_NAMESPACE]))
    const wanted = this.#given[''] ?? (this.#byUri.has(rootUri) || this.#schema.prefixes.get(rootUri) ? '' : rootUri)
    // A default namespace would capture every name that is meant to have none.
    if (!uris.has('')) this.#default = wanted
    for (const uri of uris) if (uri !== this.#default && !this.#byUri.has(uri)) this.#byUri.set(uri, this.#unused(uri))
    if (this.#default !== '' && all.some(({kind, name}) => kind === 'attribute' && name.uri === this.#default)) {
      this.#attributePrefix = this.#unused(this.#default)
    }
  }

  of(uri: string): string {
    return uri === this.#default ? '' : (this.#byUri.get(uri) ?? '')
  }

  spell({uri, local}: QName, attribute = false): string {
    const prefix = attribute && uri !== '' && uri === this.#default ? this.#attributePrefix : this.of(uri)
    return prefix === '' ? local : `${prefix}:${local}`
  }

  /** The prefixes to declare for a namespace; `''` declares it as the default. */
  declared(uri: string): string[] {
    if (uri === '' || uri === XML_NAMESPACE) return []
    return uri === this.#default && this.#attributePrefix ? ['', this.#attributePrefix] : [this.of(uri)]
  }

  /** What a prefix means in a document, or in a rule's path. */
  resolve(prefix: string): string | undefined {
    if (prefix === '') return this.#default
    const among = (prefixes: Map<string, string>) => [...prefixes].find(([, each]) => each === prefix)?.[0]
    return Object.hasOwn(this.#given, prefix)
      ? this.#given[prefix]
      : (among(this.#byUri) ?? among(this.#schema.prefixes))
  }

  #unused(uri: string): string {
    const taken = new Set([...this.#byUri.values(), ...Object.keys(this.#given), 'xmlns'])
    const own = (uri !== XSI_NAMESPACE && this.#schema.prefixes.get(uri)) || CUSTOMARY.get(uri)
    if (own && !taken.has(own)) return own
    let number = 1
    while (taken.has(`${own ?? 'ns'}${number}`)) number++
    return `${own ?? 'ns'}${number}`
  }
}
