import {dirname, resolve} from 'node:path'
import {pathToFileURL} from 'node:url'
import type {Warn} from '../../errors.ts'
import {readBytes} from '../../io/read.ts'
import {limit, limitExceeded} from '../../limits.ts'
import {parseXml} from '../../xml/parse.ts'
import type {XmlDocument} from '../../xml/tree.ts'
import {skipAnnotations} from './annotations.ts'
import type {Catalog} from './catalog.ts'
import {download} from './download.ts'
import {displayName, findFile, findNamesake, isRemote, resolveLocation} from './location.ts'

export interface Found {
  location: string
  document: XmlDocument
}

/** Why a location gave no document. `reason` completes "Cannot read X: ...". */
export interface Absent {
  reason: string
  remedy: string
}

interface LibraryOptions {
  bytes?: Buffer
  catalog?: Catalog
  allowNetwork: boolean
  admit?: (path: string) => void
  warn: Warn
}

const SUPPLY = 'Save that file beside the schema under the same name, or map it to a local file with --catalog'

/** Finds and parses the files of one schema, each of them once. */
export class Library {
  readonly entry: Found
  readonly #byLocation = new Map<string, Found>()
  readonly #options: LibraryOptions

  constructor(file: string, options: LibraryOptions) {
    this.#options = options
    const bytes = options.bytes ?? readBytes(file)
    this.entry = this.add(findFile(resolve(file)) ?? resolve(file), bytes, file)
  }

  /** Takes a document, which need not be a file. `name` is what messages call it. */
  add(location: string, content: string | Buffer, name = displayName(location)): Found {
    if (this.#byLocation.size >= limit('schemaFiles')) throw limitExceeded('schemaFiles', name)
    const found = {
      location,
      document: parseXml(content, name, {warn: this.#options.warn, skip: skipAnnotations(content)}),
    }
    this.#byLocation.set(location, found)
    return found
  }

  /** Through the catalog, then a file of the same name beside the schema, then the network if that is allowed. */
  async find(written: string, base: string): Promise<Found | Absent> {
    const added = this.#byLocation.get(written)
    if (added && !isRemote(base)) return added
    const location = resolveLocation(written, base)
    const mapped = this.#mapped(written) ?? this.#mapped(isRemote(location) ? location : pathToFileURL(location).href)
    if (mapped) return this.#open(mapped, 'Correct the entry in the catalog.')
    const elsewhere = isRemote(location) || /^([a-z]:[\\/]|[\\/]|file:)/i.test(written)
    const namesake = elsewhere && (isRemote(location) || !findFile(location)) && this.#namesake(location, base)
    return this.#open(namesake || location, 'Put the file there, correct the location, or map it with --catalog.')
  }

  /** What the catalog gives for a namespace, if it has an entry. */
  async findNamespace(namespace: string): Promise<Found | Absent | undefined> {
    const mapped = namespace && this.#mapped(namespace)
    return mapped ? this.#open(mapped, 'Correct the entry in the catalog.') : undefined
  }

  #mapped(identifier: string): string | undefined {
    return this.#options.catalog?.(identifier)
  }

  #namesake(location: string, base: string): string | undefined {
    return [base, this.entry.location]
      .map((beside) => (isRemote(beside) ? undefined : findNamesake(location, dirname(beside))))
      .find((path) => path !== undefined && path !== base && path !== this.entry.location)
  }

  async #open(location: string, remedy: string): Promise<Found | Absent> {
    if (!isRemote(location)) {
      const path = findFile(location)
      if (!path) return {reason: `there is no file ${displayName(location)}`, remedy}
      this.#options.admit?.(path)
      return this.#byLocation.get(path) ?? this.add(path, readBytes(path))
    }
    const known = this.#byLocation.get(location)
    if (known) return known
    if (!/^https?:/i.test(location)) return {reason: 'only http and https can be downloaded', remedy: `${SUPPLY}.`}
    if (!this.#options.allowNetwork)
      return {reason: 'the network is off', remedy: `${SUPPLY}, or pass --allow-network.`}
    const bytes = await download(location)
    return typeof bytes === 'string' ? {reason: bytes, remedy: `${SUPPLY}.`} : this.add(location, bytes)
  }
}
