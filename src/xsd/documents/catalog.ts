import {resolve} from 'node:path'
import {unescape} from 'node:querystring'
import {type Warn, XmlsmithError} from '../../errors.ts'
import {readXml} from '../../xml/parse.ts'
import type {XmlElement} from '../../xml/tree.ts'
import {displayName, findFile, isRemote, resolveLocation} from './location.ts'

/** The location that a catalog gives for a URL, a system or public identifier, or a namespace. */
export type Catalog = (identifier: string) => string | undefined

type Match = 'exact' | 'rewrite' | 'suffix' | 'delegate'

/** The entries of OASIS XML Catalogs 1.1: how each matches, and the attributes with its key and its target. */
const ENTRIES = new Map<string, [Match, key: string, target: string]>([
  ['system', ['exact', 'systemId', 'uri']],
  ['uri', ['exact', 'name', 'uri']],
  ['public', ['exact', 'publicId', 'uri']],
  ['rewriteSystem', ['rewrite', 'systemIdStartString', 'rewritePrefix']],
  ['rewriteURI', ['rewrite', 'uriStartString', 'rewritePrefix']],
  ['systemSuffix', ['suffix', 'systemIdSuffix', 'uri']],
  ['uriSuffix', ['suffix', 'uriSuffix', 'uri']],
  ['delegateSystem', ['delegate', 'systemIdStartString', 'catalog']],
  ['delegateURI', ['delegate', 'uriStartString', 'catalog']],
  ['delegatePublic', ['delegate', 'publicIdStartString', 'catalog']],
  ['nextCatalog', ['delegate', '', 'catalog']],
])

interface Entry {
  match: Match
  key: string
  target: string
  element: XmlElement
}

export function readCatalog(file: string, warn: Warn): Catalog {
  const first = resolve(file)
  const files = new Map([[first, readEntries(file, first)]])

  function entriesOf({target, element}: Entry): Entry[] {
    if (!files.has(target)) {
      const path = isRemote(target) ? undefined : findFile(target)
      files.set(target, path ? readEntries(displayName(path), path) : [])
      if (!path) {
        const message = `The catalog ${displayName(target)} is not a local file, so it is not used.`
        warn({
          code: 'XS_CATALOG_INVALID',
          message,
          place: element.place,
          remedy: 'Correct the path, or remove the entry.',
        })
      }
    }
    return files.get(target)!
  }

  return (identifier) => {
    const wanted = unescape(identifier)
    const pending = [files.get(first)!]
    const seen = new Set(pending)
    for (let entries = pending.pop(); entries; entries = pending.pop()) {
      const found = lookUp(entries, wanted)
      if (found) return found
      const next = entries.filter(({match, key}) => match === 'delegate' && wanted.startsWith(key)).map(entriesOf)
      for (const each of next.reverse()) if (!seen.has(each) && seen.add(each)) pending.push(each)
    }
    return undefined
  }
}

function lookUp(entries: Entry[], wanted: string): string | undefined {
  const exact = entries.find(({match, key}) => match === 'exact' && key === wanted)
  if (exact) return exact.target
  const rewrite = entries.find(({match, key}) => match === 'rewrite' && wanted.startsWith(key))
  if (rewrite) return rewrite.target + wanted.slice(rewrite.key.length)
  return entries.find(({match, key}) => match === 'suffix' && wanted.endsWith(key))?.target
}

/** The longest key comes first, since it wins. */
function readEntries(file: string, location: string): Entry[] {
  const root = readXml(file).documentElement
  if (root.localName !== 'catalog') {
    throw invalid(root, `The root of a catalog is <catalog>, not <${root.nodeName}>.`, 'Name an OASIS XML catalog.')
  }
  const entries: Entry[] = []
  const pending: [XmlElement, string][] = [[root, location]]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [element, outerBase] = next
    const ownBase = element.getAttribute('xml:base')
    const base = ownBase ? resolveLocation(ownBase, outerBase) : outerBase
    if (element === root || element.localName === 'group') {
      const children = element.children.filter(({namespaceURI}) => namespaceURI === root.namespaceURI)
      for (const child of children.reverse()) pending.push([child, base])
    } else entries.push(readEntry(element, base))
  }
  return entries.sort((one, other) => other.key.length - one.key.length)
}

function readEntry(element: XmlElement, base: string): Entry {
  const shape = ENTRIES.get(element.localName)
  if (!shape) {
    const remedy = `Use one of: ${[...ENTRIES.keys()].join(', ')}.`
    throw invalid(element, `<${element.nodeName}> is not a catalog entry.`, remedy)
  }
  const required = (name: string): string => {
    const value = element.getAttribute(name)
    if (value === null) throw invalid(element, `<${element.nodeName}> has no "${name}".`, `Add ${name}="...".`)
    return value.trim()
  }
  const [match, key, target] = shape
  const written = required(target)
  const location = resolveLocation(/(^|\/)\.{1,2}$/.test(written) ? `${written}/` : written, base)
  return {match, key: key && unescape(required(key)), target: location, element}
}

function invalid(element: XmlElement, message: string, remedy: string): XmlsmithError {
  return new XmlsmithError('XS_CATALOG_INVALID', message, {place: element.place, remedy})
}
