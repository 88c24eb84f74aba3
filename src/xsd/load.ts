import {type Warn, type Warning, XmlsmithError} from '../errors.ts'
import {buildComponents} from './components/schema.ts'
import {describeMissing} from './components/symbols.ts'
import {assemble, type Assembly} from './documents/assemble.ts'
import {readCatalog} from './documents/catalog.ts'
import {type Found, Library} from './documents/library.ts'
import {findFile, isRemote, resolveLocation} from './documents/location.ts'
import {documentsOf} from './documents/texts.ts'
import {entryOfWsdl, isWsdl, schemasOfWsdl} from './documents/wsdl.ts'
import type {Schema} from './model.ts'

export interface LoadOptions {
  /** The content of the first file, where that has been read already: a pipe cannot be read twice. */
  bytes?: Buffer
  /** The path of an OASIS XML catalog. */
  catalog?: string
  /** Download the remote files that nothing local stands for. Default: false. */
  allowNetwork?: boolean
  /** Hears the real path of each included or imported file before it is read, and may throw to refuse it. */
  admit?: (path: string) => void
  warn?: Warn
}

/** Reads an XSD, or the schemas in a WSDL, with every file that it includes or imports. */
export async function loadSchema(file: string, options: LoadOptions = {}): Promise<Schema> {
  const {catalog, allowNetwork = false, admit, warn = () => {}} = options
  const library = new Library(file, {
    bytes: options.bytes,
    catalog: catalog === undefined ? undefined : readCatalog(catalog, warn),
    allowNetwork,
    admit,
    warn,
  })
  const wsdl = isWsdl(library.entry.document.documentElement)
  const embedded = wsdl ? await schemasOfWsdl(library, warn) : new Map<string, Found>()
  const entry = wsdl ? entryOfWsdl(library, embedded) : library.entry

  async function attempt(everyImport: boolean): Promise<Schema> {
    const assembly = await assemble(library, entry, {embedded, everyImport})
    const warnings = importWarnings(assembly)
    try {
      const components = buildComponents(assembly, (warning) => warnings.push(warning))
      for (const warning of warnings) warn(warning)
      const targetNamespace = [...embedded.keys()].find(Boolean) ?? assembly.sources[0].targetNamespace
      return {file, targetNamespace, ...components, prefixes: prefixesOf(assembly), documents: documentsOf(assembly)}
    } catch (error) {
      const dangling = error instanceof XmlsmithError && error.code === 'XS_SCHEMA_REFERENCE'
      if (dangling && !everyImport && assembly.passedOver.length > 0) return attempt(true)
      throw error
    }
  }

  return attempt(false)
}

function importWarnings({sources, missing, passedOver}: Assembly): Warning[] {
  const unread = missing
    .filter(({tag}) => tag.get('schemaLocation'))
    .map((each): Warning => {
      if (each.tag.children.length > 0) {
        throw new XmlsmithError('XS_SCHEMA_MISSING', describeMissing(each), {
          place: each.tag.place,
          remedy: each.remedy,
        })
      }
      const message = `${describeMissing(each)} Nothing refers to what it defines, so it is left out.`
      return {code: 'XS_SCHEMA_MISSING', message, place: each.tag.place, remedy: each.remedy}
    })
  const read = new Set(sources.map(({location}) => location))
  const unused = passedOver.flatMap((tag): Warning[] => {
    const written = tag.get('schemaLocation')!
    const location = resolveLocation(written, tag.source.location)
    const path = read.has(location) || isRemote(location) ? undefined : findFile(location)
    if (path === undefined || read.has(path)) return []
    const message = `"${written}" is left out: validators read only the first file that is imported for a namespace.`
    return [{code: 'XS_IGNORED', message, place: tag.place, remedy: 'Import one file that includes both.'}]
  })
  return [...unread, ...unused]
}

function prefixesOf({sources}: Assembly): Map<string, string> {
  const prefixes = new Map<string, string>()
  const taken = new Set<string>()
  for (const {prefix, localName, value} of sources.flatMap(({root}) => root.element.attributes)) {
    if (prefix !== 'xmlns' || prefixes.has(value) || taken.has(localName)) continue
    prefixes.set(value, localName)
    taken.add(localName)
  }
  return prefixes
}
