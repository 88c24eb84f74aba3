import {XmlsmithError} from '../errors.ts'
import {forbiddenCharacter} from './escape.ts'
import {isNcName, XML_NAMESPACE} from './names.ts'
import {documentNamespace} from './namespaces.ts'
import {bindingFault} from './parser/name-table.ts'
import type {XmlDocument, XmlParent} from './tree.ts'

export type NamespaceTable = Readonly<Record<string, string>>

export function checkBinding(prefix: string, uri: string): void {
  let fault = isNcName(prefix) ? bindingFault(prefix, uri) : 'a prefix is a name without ":"'
  if (forbiddenCharacter(uri)) fault = `XML forbids the character ${forbiddenCharacter(uri)}`
  if (!fault) return
  throw new XmlsmithError('XS_NAME_INVALID', `Cannot bind "${prefix}" to "${uri}": ${fault}.`, {
    remedy: 'Give a prefix such as "soap" and the URI of its namespace.',
  })
}

/** What the prefixes in a user's expressions and names mean: first as given, then as the document has them. */
export class Prefixes {
  readonly #document: XmlDocument
  readonly #given: Map<string, string>
  readonly #fallback: Map<string, string>

  constructor(document: XmlDocument, given: NamespaceTable = {}, fallback: NamespaceTable = {}) {
    this.#document = document
    this.#given = new Map(Object.entries(given))
    this.#fallback = new Map(Object.entries(fallback))
    for (const [prefix, uri] of this.#given) checkBinding(prefix, uri)
  }

  with(more: NamespaceTable, document = this.#document): Prefixes {
    return new Prefixes(document, {...Object.fromEntries(this.#given), ...more}, Object.fromEntries(this.#fallback))
  }

  /** For an expression. `_` is the default namespace. */
  readonly resolve = (prefix: string): string | undefined => {
    if (prefix === 'xml') return XML_NAMESPACE
    return this.#given.get(prefix) ?? documentNamespace(this.#document, prefix) ?? this.#fallback.get(prefix)
  }

  /** For a name that is written in `parent`, where the nearest declaration counts. */
  at(parent: XmlParent, prefix: string): string | undefined {
    const near = parent.nodeType === 1 ? parent.lookupNamespaceURI(prefix === '_' ? null : prefix) : null
    return this.#given.get(prefix) ?? near ?? this.resolve(prefix)
  }
}
