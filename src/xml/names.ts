export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace'
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/'
export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema'
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance'

/** An expanded name. No namespace is the empty string. */
export interface QName {
  readonly uri: string
  readonly local: string
}

/** `{uri}local`, or `local` alone without a namespace. */
export function clark({uri, local}: QName): string {
  return uri === '' ? local : `{${uri}}${local}`
}

/** A map from expanded names. A key from `clark` would be joined and hashed anew, with its long URI, at each look-up. */
export class NameMap<Value> {
  readonly #byUri = new Map<string, Map<string, Value>>()

  get({uri, local}: QName): Value | undefined {
    return this.#byUri.get(uri)?.get(local)
  }

  set({uri, local}: QName, value: Value): void {
    let byLocal = this.#byUri.get(uri)
    if (!byLocal) this.#byUri.set(uri, (byLocal = new Map<string, Value>()))
    byLocal.set(local, value)
  }
}

/** The name of an element or attribute, as written and as resolved. Nodes with one name share one object. */
export interface NodeName {
  readonly nodeName: string
  readonly prefix: string | null
  readonly localName: string
  readonly namespaceURI: string | null
}

export function nodeNameOf(nodeName: string, namespaceURI: string | null): NodeName {
  const colon = nodeName.indexOf(':')
  const prefix = colon < 0 ? null : nodeName.slice(0, colon)
  const localName = interned(nodeName.slice(colon + 1))
  return {nodeName, prefix, localName, namespaceURI: namespaceURI ? interned(namespaceURI) : null}
}

const KEPT_NAMES = 10_000
/** Interning is slow, and each document of a batch has the names of the one before. */
const internedNames = new Map<string, string>()

/** The same text, as the engine keeps it for property keys: two such strings compare by identity, not letter by letter. */
export function interned(text: string): string {
  let name = internedNames.get(text)
  if (name !== undefined) return name
  if (internedNames.size > KEPT_NAMES) internedNames.clear()
  name = Object.keys({[text]: true})[0]
  internedNames.set(name, name)
  return name
}

const NAME_START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F\\u2C00-\\u2FEF' +
  '\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}'

/** A name without a colon, as the source of a regular expression with the `u` flag. */
export const NCNAME = `[${NAME_START}][\\u0300-\\u036F${NAME_START}\\-.0-9\\xB7\\u203F\\u2040]*`

const QUALIFIED_NAME = new RegExp(`^${NCNAME}(?::${NCNAME})?$`, 'u')

/** Whether `text` is `name` or `prefix:name`. */
export function isQualifiedName(text: string): boolean {
  return QUALIFIED_NAME.test(text)
}

export function isNcName(text: string): boolean {
  return isQualifiedName(text) && !text.includes(':')
}

/** The prefix that an attribute of this name declares: empty for the default namespace, undefined for none. */
export function declaredPrefix(nodeName: string): string | undefined {
  if (nodeName === 'xmlns') return ''
  return nodeName.startsWith('xmlns:') ? nodeName.slice(6) : undefined
}
