import {createHash} from 'node:crypto'
import {closeSync, openSync, readSync, statSync} from 'node:fs'
import {basename, dirname, extname} from 'node:path'
import mime from 'mime'
import {XmlsmithError} from '../../errors.ts'
import type {Checksum} from './options.ts'
import type {Fields} from './data.ts'
import {unreadable} from './folder.ts'

export interface RecordSettings {
  checksum: Checksum
  allowUnknownTypes: boolean
  now: Date
  uuid: () => string
}

/** What is the same about a file wherever it is mentioned. A file is read only if its checksum is asked for. */
interface Facts {
  id: string
  size: number
  created: Date
  checksum?: string
  /** Of a document that this run rendered, which may not be on disk yet. */
  text?: string
}

const CONSTANTS = {
  FUse: 'Datafile',
  FLoctype: 'URL',
  FLinkType: 'simple',
  FIDType: 'UUID',
  FChecksumLib: 'ESSArch',
  daotype: 'borndigital',
}

export class FileRecords {
  readonly #settings: RecordSettings
  readonly #facts = new Map<string, Facts>()
  readonly #chunk = Buffer.alloc(1 << 18)

  constructor(settings: RecordSettings) {
    this.#settings = settings
  }

  /** From now on `path` is described as holding `text`. */
  rendered(path: string, text: string): void {
    this.#facts.set(path, {id: this.#newId(), size: Buffer.byteLength(text), created: this.#settings.now, text})
  }

  recordOf(path: string, href: string, externalFolder = ''): Fields {
    const facts = this.#factsOf(path)
    const checksum = (): string => (facts.checksum ??= this.#digest(path, facts.text))
    const mediaType = (): string => this.#mediaType(path)
    return {
      ...CONSTANTS,
      href,
      FName: basename(path),
      FExtension: extname(path).slice(1),
      FParentDir: basename(dirname(path)),
      FDir: externalFolder,
      FID: facts.id,
      FSize: facts.size,
      FCreated: facts.created,
      FChecksumType: this.#settings.checksum,
      get FChecksum() {
        return checksum()
      },
      get FMimetype() {
        return mediaType()
      },
    }
  }

  #factsOf(path: string): Facts {
    let facts = this.#facts.get(path)
    if (!facts) {
      const {size, birthtime, birthtimeMs, mtime} = statSync(path)
      facts = {id: this.#newId(), size, created: birthtimeMs > 0 ? birthtime : mtime}
      this.#facts.set(path, facts)
    }
    return facts
  }

  /** A UUID that starts with a letter, since specifications use it bare as an `xs:ID`. */
  #newId(): string {
    const id = this.#settings.uuid()
    return /^[a-f]/.test(id) ? id : this.#newId()
  }

  #digest(path: string, text: string | undefined): string {
    const hash = createHash(this.#settings.checksum.replace('-', ''))
    if (text !== undefined) return hash.update(text).digest('hex')
    let descriptor: number | undefined
    try {
      descriptor = openSync(path, 'r')
      for (let length; (length = readSync(descriptor, this.#chunk)) > 0;) hash.update(this.#chunk.subarray(0, length))
      return hash.digest('hex')
    } catch (error) {
      throw unreadable(path, error)
    } finally {
      if (descriptor !== undefined) closeSync(descriptor)
    }
  }

  #mediaType(file: string): string {
    const type = mime.getType(extname(file))
    if (type !== null) return type
    if (this.#settings.allowUnknownTypes) return 'application/octet-stream'
    throw new XmlsmithError('XS_MEDIA_TYPE_UNKNOWN', `No media type is known for ${basename(file)}.`, {
      place: {file},
      remedy: 'Pass --var allow_unknown_file_types=true to call such files application/octet-stream.',
    })
  }
}
