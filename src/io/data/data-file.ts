import type {Place, Warn, XmlsmithError} from '../../errors.ts'
import {placeFinder} from '../places.ts'
import {readText} from '../read.ts'
import {limitExceeded} from '../../limits.ts'

export type DataPath = readonly (string | number)[]

/** A number or boolean in a file that would not be written back as it was spelled, such as `10.50`. */
export interface Spelling {
  path: DataPath
  text: string
}

/** JSON or YAML, parsed, that still knows where each part stood and how numbers were spelled. */
export interface DataFile {
  data: unknown
  spellings: Spelling[]
  /** The place of the value or key at `path`, or of the nearest value around it. */
  placeOf(this: void, path: DataPath, part?: 'key'): Place | undefined
}

export async function readDataFile(file: string, warn?: Warn): Promise<DataFile> {
  // The YAML parser does not take a lone carriage return for a line end.
  const text = readText(file, undefined, warn).replace(/\r(?!\n)/g, '\n')
  const json = /\.jsonc?$/i.test(file) || (!/\.ya?ml$/i.test(file) && /^\s*\{/.test(text))
  const parse = json ? (await import('./json.ts')).parseJson : (await import('./yaml.ts')).parseYaml
  try {
    return parse(text, placeFinder(text, file))
  } catch (error) {
    throw error instanceof RangeError ? tooDeep({file}) : error
  }
}

export function tooDeep(place: Place): XmlsmithError {
  return limitExceeded('dataNesting', 'This file', place)
}
