import type {LoadedProfile, Rule} from '../profile/profile.ts'
import type {loadSchema} from '../xsd/load.ts'
import type {Schema} from '../xsd/model.ts'

/** Everything that the bytes of a document depend on, and how to find the source's parts. */
export interface EngineOptions {
  source: string
  profile: LoadedProfile
  seed: string
  /** The day that strategies see as `now` when the profile gives none, as `2026-03-01`. Default: today, in UTC. */
  today?: string
  catalog?: string
  allowNetwork?: boolean
  /** Paths of strategy modules, beside the built-in ones. */
  plugins?: readonly string[]
  /** Default: a schema's documents are indented, and a sample keeps its layout. */
  pretty?: boolean
  /** Only named in the XML declaration: the engine's own bytes are always UTF-8. */
  encoding?: string
  /** Stands in for reading the source, where that is a schema, so that a caller can keep it between engines. */
  loadSchema?: typeof loadSchema
}

/** One file of a document. A folder or ZIP as the source gives several, each with its `path`. */
export interface Part {
  path?: string
  format: 'xml' | 'json' | 'other'
  /** The encoding that the file is to be stored in, when that is not plain UTF-8. */
  encoding?: string
  bom?: boolean
  /** Made as they are read. Each is overwritten by the next, so use it or copy it first. */
  chunks: Iterable<Uint8Array>
}

/** A compiled plan in this process. Documents may be asked for in any order; ascending order is the fastest. */
export interface Engine {
  /** The schema that the source is, if it is one. */
  schema?: Schema
  /** The root element's local name or the sample's file name, for default file names. */
  stem: string
  /** Such as `.xml`. Empty when a document is a folder of parts. */
  extension: string
  parts(index: number): Iterable<Part>
  /** The rules to blame for a problem at a path such as `/orders/order[2]/@id`, likeliest first. */
  rulesAt(path: string): Rule[]
}
