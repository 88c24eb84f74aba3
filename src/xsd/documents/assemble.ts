import {XmlsmithError} from '../../errors.ts'
import {XML_NAMESPACE, XSD_NAMESPACE} from '../../xml/names.ts'
import type {Absent, Found, Library} from './library.ts'
import {readSource} from './read-source.ts'
import type {Source, Tag} from './tag.ts'
import {isSchema, targetNamespaceOf} from './wsdl.ts'
import {XML_NAMESPACE_SCHEMA} from './xml-namespace.ts'

/** An include or an import that gave no document. */
export interface Missing extends Absent {
  tag: Tag
  namespace: string
}

/** The documents that make up a schema (Part 1, 4.2). */
export interface Assembly {
  /** Depth first, from the entry. */
  sources: Source[]
  /** Where each include, import, redefine and override led. */
  targets: Map<Tag, Source>
  /** Each `xs:redefine` and `xs:override`, after those of the document that it names. */
  revisions: Tag[]
  missing: Missing[]
  /** Imports that name a second file for a namespace. */
  passedOver: Tag[]
  /** Our own declarations of the `xml:` attributes, unless a file has them. */
  builtIn?: Source
}

export interface AssemblyOptions {
  /** The document for each namespace that needs no location. */
  embedded: Map<string, Found>
  /** Xerces and libxml2 read only the first import of a namespace, so what the others declare is unknown to them. */
  everyImport: boolean
}

const DIRECTIVES = new Set(['include', 'import', 'redefine', 'override'])

export async function assemble(library: Library, entry: Found, options: AssemblyOptions): Promise<Assembly> {
  const assembly: Assembly = {sources: [], targets: new Map(), revisions: [], missing: [], passedOver: []}
  const read = new Map<string, Source>()
  const imported = new Map<string, Source>()
  const unresolved: Missing[] = []

  async function visit(found: Found, adopted: string): Promise<Source> {
    const namespace = targetNamespaceOf(found) || adopted
    const key = `${namespace} ${found.location}`
    const known = read.get(key)
    if (known) return known
    const source = readSource(found.document.documentElement, found.location, adopted)
    read.set(key, source)
    assembly.sources.push(source)
    if (!imported.has(namespace)) imported.set(namespace, source)
    for (const tag of source.root.children) if (DIRECTIVES.has(tag.name)) await follow(tag)
    return source
  }

  async function follow(tag: Tag): Promise<void> {
    const importing = tag.name === 'import'
    const namespace = importing ? (tag.get('namespace') ?? '') : tag.source.targetNamespace
    const written = tag.get('schemaLocation')
    const first = importing ? imported.get(namespace) : undefined
    if (first && !(options.everyImport && written)) {
      assembly.targets.set(tag, first)
      if (written) assembly.passedOver.push(tag)
      return
    }
    const found = await locate(tag, namespace, written)
    if (!('document' in found)) return void unresolved.push({...found, tag, namespace})
    checkTarget(tag, found, namespace)
    assembly.targets.set(tag, await visit(found, importing ? '' : namespace))
    if (tag.name === 'redefine' || tag.name === 'override') assembly.revisions.push(tag)
  }

  async function locate(tag: Tag, namespace: string, written = ''): Promise<Found | Absent> {
    if (tag.name !== 'import') return library.find(written || tag.source.location, tag.source.location)
    const embedded = options.embedded.get(namespace)
    if (embedded && !(options.everyImport && written)) return embedded
    const located = written ? await library.find(written, tag.source.location) : undefined
    if (located && 'document' in located) return located
    const mapped = await library.findNamespace(namespace)
    if (mapped && 'document' in mapped) return mapped
    const remedy = 'Add a schemaLocation, or map the namespace to a file with --catalog.'
    return located ?? mapped ?? {reason: 'the import has no schemaLocation', remedy}
  }

  checkIsSchema(entry)
  await visit(entry, '')
  if (!imported.has(XML_NAMESPACE)) {
    assembly.builtIn = await visit(
      library.add(`${library.entry.location}.xml.xsd`, XML_NAMESPACE_SCHEMA, 'xml.xsd'),
      '',
    )
  }
  for (const each of unresolved) {
    const supplied = each.tag.name === 'import' && imported.get(each.namespace)
    if (supplied) assembly.targets.set(each.tag, supplied)
    else assembly.missing.push(each)
  }
  return assembly
}

function checkIsSchema({document}: Found): void {
  const root = document.documentElement
  if (isSchema(root)) return
  const namespace = root.namespaceURI ? `the namespace ${root.namespaceURI}` : 'no namespace'
  throw new XmlsmithError(
    'XS_SCHEMA_INVALID',
    `This is not an XML Schema: its root is <${root.nodeName}> in ${namespace}.`,
    {
      place: root.place,
      remedy: `Name a file whose root is <schema> in the namespace ${XSD_NAMESPACE}.`,
    },
  )
}

function checkTarget(tag: Tag, found: Found, expected: string): void {
  checkIsSchema(found)
  const actual = targetNamespaceOf(found)
  const importing = tag.name === 'import'
  if (actual === expected || (actual === '' && !importing)) return
  const describe = (namespace: string): string => (namespace ? `the namespace "${namespace}"` : 'no namespace')
  throw tag.invalid(
    `${found.document.file} is a schema for ${describe(actual)}, but this ${tag.name} wants ${describe(expected)}.`,
    importing
      ? 'Make "namespace" equal to the targetNamespace of that file.'
      : `Use an import with namespace="${actual}".`,
  )
}
