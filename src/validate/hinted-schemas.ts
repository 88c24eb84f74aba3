import {dirname, resolve} from 'node:path'
import {XmlsmithError} from '../errors.ts'
import {XSI_NAMESPACE} from '../xml/names.ts'
import type {XmlElement} from '../xml/tree.ts'
import {type Catalog, readCatalog} from '../xsd/documents/catalog.ts'
import {displayName, findFile, findNamesake, isRemote, resolveLocation} from '../xsd/documents/location.ts'
import {type LoadOptions, loadSchema} from '../xsd/load.ts'
import type {Schema} from '../xsd/model.ts'
import type {Check} from './instance.ts'
import {schemaCheck} from './schema-validator.ts'

const REMEDY = 'Name a schema with --schema, or map the location to a local file with --catalog.'

/** The schemas that documents name in `xsi:schemaLocation`, each compiled once. Only local files are read. */
export class HintedSchemas {
  readonly #options: LoadOptions
  readonly #catalog?: Catalog
  readonly #checks = new Map<string, Promise<Check>>()
  readonly #open: Check[] = []

  constructor(options: LoadOptions) {
    this.#options = options
    this.#catalog = options.catalog === undefined ? undefined : readCatalog(options.catalog, options.warn ?? (() => {}))
  }

  checkFor(root: XmlElement): Promise<Check> {
    const files = this.#filesFor(root)
    const key = files.join('\n')
    if (!this.#checks.has(key)) this.#checks.set(key, this.#compile(files))
    return this.#checks.get(key)!
  }

  close(): void {
    for (const check of this.#open) check.close?.()
  }

  async #compile(files: string[]): Promise<Check> {
    const schemas: Schema[] = []
    for (const file of files) {
      const known = schemas.some(({documents}) => documents.some(({location}) => location === file))
      if (!known) schemas.push(await loadSchema(displayName(file), this.#options))
    }
    const check = await schemaCheck(schemas.reduce(merge))
    this.#open.push(check)
    return check
  }

  /** The file for the root's own namespace comes first. */
  #filesFor(root: XmlElement): string[] {
    const {place} = root
    const hints = hintsOf(root)
    if (hints.size === 0) {
      throw new XmlsmithError('XS_SCHEMA_MISSING', 'This document names no schema in xsi:schemaLocation.', {
        place,
        remedy: 'Name a schema with --schema, or rules with --schematron.',
      })
    }
    const own = hints.has(root.namespaceURI ?? '') ? (root.namespaceURI ?? '') : [...hints.keys()][0]
    return [...new Set([own, ...hints.keys()])].flatMap((namespace) => {
      const written = hints.get(namespace)!
      const file = this.#find(written, namespace, resolve(place.file ?? '-'))
      if (file) return file
      const message = `The schema "${written}" that this document names is not a local file.`
      if (namespace === own) throw new XmlsmithError('XS_SCHEMA_MISSING', message, {place, remedy: REMEDY})
      this.#options.warn?.({code: 'XS_SCHEMA_MISSING', message, place, remedy: REMEDY})
      return []
    })
  }

  #find(written: string, namespace: string, base: string): string | undefined {
    const local = (location?: string) => (location === undefined || isRemote(location) ? undefined : findFile(location))
    return (
      local(this.#catalog?.(written)) ??
      local(resolveLocation(written, base)) ??
      local(namespace ? this.#catalog?.(namespace) : undefined) ??
      findNamesake(written.replaceAll('\\', '/'), dirname(base))
    )
  }
}

/** From each namespace to its location as written. */
function hintsOf(root: XmlElement): Map<string, string> {
  const hints = new Map<string, string>()
  const words = root.getAttributeNS(XSI_NAMESPACE, 'schemaLocation')?.match(/\S+/g) ?? []
  const plain = root.getAttributeNS(XSI_NAMESPACE, 'noNamespaceSchemaLocation')?.trim()
  if (plain) hints.set('', plain)
  if (words.length % 2 === 0) {
    for (let at = 0; at < words.length; at += 2) hints.set(words[at], words[at + 1])
    return hints
  }
  throw new XmlsmithError('XS_SCHEMA_MISSING', 'xsi:schemaLocation must hold pairs of a namespace and a location.', {
    place: root.place,
    remedy: 'Write a space in a location as %20, or name the schema with --schema.',
  })
}

function merge(first: Schema, second: Schema): Schema {
  const documents = new Map([...first.documents, ...second.documents].map((each) => [each.location, each]))
  return {
    ...first,
    elements: new Map([...second.elements, ...first.elements]),
    attributes: new Map([...second.attributes, ...first.attributes]),
    types: new Map([...second.types, ...first.types]),
    documents: [...documents.values()],
  }
}
