import {type Place, type Warn, XmlsmithError} from '../../errors.ts'
import type {Profile} from '../profile.ts'
import type {DataFile, DataPath} from '../../io/data/data-file.ts'

export function isRecord(value: unknown): value is Record<string, unknown> {
  return value !== null && typeof value === 'object' && !Array.isArray(value)
}

/** Makes text stand for itself in the pattern of a template. */
export function literalPattern(text: string): string {
  return text.replace(/[{}]/g, '$&$&')
}

const keyOf = (path: DataPath) => path.join('\0')

/** Another tool's file while it is being rewritten. It remembers where each part came from, for messages. */
export class Translation {
  /** Where the file's relative paths start. */
  readonly folder: string
  readonly warn: Warn
  readonly #read: DataFile
  readonly #spellings: Map<string, string>
  readonly #origins = new Map<string, DataPath>()

  constructor(read: DataFile, folder: string, warn: Warn) {
    this.folder = folder
    this.#read = read
    this.warn = warn
    this.#spellings = new Map(read.spellings.map(({path, text}) => [keyOf(path), text]))
  }

  placeOf(path: DataPath, part?: 'key'): Place | undefined {
    return this.#read.placeOf(path, part)
  }

  /** A scalar as the user spelled it. Undefined for null. */
  text(value: unknown, path: DataPath): string | undefined {
    if (value === null || value === undefined) return undefined
    if (typeof value === 'string') return value
    if (typeof value === 'number' || typeof value === 'boolean')
      return this.#spellings.get(keyOf(path)) ?? String(value)
    throw this.error(path, `"${path.at(-1)}" must be text.`, 'Put it in quotes.')
  }

  /** An object, where null stands for an empty one. */
  record(value: unknown, path: DataPath): Record<string, unknown> {
    if (value === null || value === undefined) return {}
    if (isRecord(value)) return value
    throw this.error(path, `"${path.at(-1)}" must hold keys and their values.`, 'Check its brackets or indentation.')
  }

  /** Notes that what stands at `ours` in the profile came from `theirs`. */
  trace(ours: DataPath, theirs: DataPath): void {
    this.#origins.set(keyOf(ours), theirs)
  }

  error(path: DataPath, message: string, remedy: string | undefined, part?: 'key'): XmlsmithError {
    return new XmlsmithError('XS_PROFILE_INVALID', message, {place: this.placeOf(path, part), remedy})
  }

  notHonoured(path: DataPath, message: string, remedy?: string): void {
    this.warn({code: 'XS_IGNORED', message, place: this.placeOf(path, 'key'), remedy})
  }

  finish(profile: Profile): DataFile {
    const placeOf = (path: DataPath) => {
      for (let length = path.length; length > 0; length--) {
        const origin = this.#origins.get(keyOf(path.slice(0, length)))
        if (origin) return this.placeOf(origin)
      }
      return this.placeOf(path)
    }
    return {data: JSON.parse(JSON.stringify({version: 1, ...profile})), spellings: [], placeOf}
  }
}
