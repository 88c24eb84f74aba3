import {type Warn, XmlsmithError} from '../../errors.ts'
import {escapeAttribute} from '../../xml/escape.ts'
import {XSD_NAMESPACE} from '../../xml/names.ts'
import {declarationsOf, namespacesInScope} from '../../xml/namespaces.ts'
import type {XmlElement} from '../../xml/tree.ts'
import type {Found, Library} from './library.ts'

const WSDL_NAMESPACES = ['http://schemas.xmlsoap.org/wsdl/', 'http://www.w3.org/ns/wsdl']

export const isWsdl = (root: XmlElement): boolean => WSDL_NAMESPACES.includes(root.namespaceURI ?? '')

export const isSchema = (element: XmlElement): boolean =>
  element.namespaceURI === XSD_NAMESPACE && element.localName === 'schema'

export const targetNamespaceOf = ({document}: Found): string =>
  document.documentElement.getAttribute('targetNamespace')?.trim() ?? ''

/** The schemas of a WSDL 1.1 or 2.0 and of those it imports, as one standalone document for each namespace. */
export async function schemasOfWsdl(library: Library, warn: Warn): Promise<Map<string, Found>> {
  const schemas = new Map<string, Found[]>()
  const files = new Set([library.entry])
  const keep = (found: Found): void => {
    const namespace = targetNamespaceOf(found)
    schemas.set(namespace, [...(schemas.get(namespace) ?? []), found])
  }
  for (const file of files) {
    const root = file.document.documentElement
    if (isSchema(root)) keep(file)
    if (!isWsdl(root)) continue
    for (const element of root.children.flatMap((child) => (child.localName === 'types' ? child.children : child))) {
      if (isSchema(element)) {
        keep(library.add(`${file.location}.${element.start}.xsd`, standalone(element), file.document.file))
      } else if (element.localName === 'import' || element.localName === 'include') {
        const written = element.getAttribute('location') ?? element.getAttribute('schemaLocation')
        const found = written && (await library.find(written.trim(), file.location))
        if (!found) continue
        if ('document' in found) files.add(found)
        else {
          const message = `Cannot read "${written}": ${found.reason}.`
          warn({code: 'XS_SCHEMA_MISSING', message, place: element.place, remedy: found.remedy})
        }
      }
    }
  }
  if (schemas.size === 0) {
    throw new XmlsmithError('XS_SCHEMA_INVALID', 'This WSDL holds no schema.', {
      place: library.entry.document.documentElement.place,
      remedy: 'Name the WSDL or the XSD that defines its types.',
    })
  }
  return new Map(
    [...schemas].map(([namespace, parts], at) => {
      const includes = parts.map(({location}) => `<include schemaLocation="${escapeAttribute(location)}"/>`)
      return [namespace, parts.length === 1 ? parts[0] : synthesise(library, `part${at}`, namespace, includes)]
    }),
  )
}

/** The one document from which all of `schemas` are reached. */
export function entryOfWsdl(library: Library, schemas: Map<string, Found>): Found {
  if (schemas.size === 1) return [...schemas.values()][0]
  const imports = [...schemas].map(
    ([namespace, {location}]) =>
      `<import${attribute('namespace', namespace)}${attribute('schemaLocation', location)}/>`,
  )
  return synthesise(library, 'entry', 'urn:xmlsmith:wsdl', imports)
}

const attribute = (name: string, value: string): string => (value ? ` ${name}="${escapeAttribute(value)}"` : '')

function synthesise(library: Library, name: string, namespace: string, children: string[]): Found {
  const text = `<schema xmlns="${XSD_NAMESPACE}"${attribute('targetNamespace', namespace)}>${children.join('')}</schema>`
  return library.add(`${library.entry.location}.${name}.xsd`, text, library.entry.document.file)
}

/** The element's text with the prefixes that it inherits, on the lines where it stands in the WSDL. */
function standalone(schema: XmlElement): string {
  const own = new Map(declarationsOf(schema))
  const inherited = [...namespacesInScope(schema)]
    .filter(([prefix]) => !own.has(prefix))
    .map(([prefix, uri]) => attribute(prefix ? `xmlns:${prefix}` : 'xmlns', uri))
  const {source} = schema.ownerDocument
  const {line = 1, column = 1} = schema.place
  const doctype = /<!DOCTYPE[^[>]*\[.*?\]\s*>/s.exec(source.slice(0, schema.ownerDocument.documentElement.start))?.[0]
  const margin = (doctype?.replace(/\r?\n/g, ' ') ?? '') + '\n'.repeat(line - 1) + ' '.repeat(column - 1)
  const nameEnd = schema.start + 1 + schema.nodeName.length
  return `${margin}<${schema.nodeName}${inherited.join('')}${source.slice(nameEnd, schema.end)}`
}
