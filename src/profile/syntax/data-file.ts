import {type Place, type Warn, XmlsmithError} from '../../errors.ts'
import {readText} from '../../io/read.ts'
import type {DataPath, Spelling} from '../profile.ts'

/** JSON or YAML, parsed, that still knows where each part stood and how numbers were spelled. */
export interface DataFile {
  data: unknown
  spellings: Spelling[]
  /** The place of the value or key at `path`, or of the nearest value around it. */
  placeOf(this: void, path: DataPath, part?: 'key'): Place | undefined
}

/** Far beyond any profile, and far below what the recursive parsers can take. */
export const MAX_DEPTH = 200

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

export function syntaxError(message: string, place: Place, remedy: string): XmlsmithError {
  return new XmlsmithError('XS_PROFILE_SYNTAX', message, {place, remedy})
}

export function tooDeep(place: Place): XmlsmithError {
  return syntaxError(
    `The profile is nested more than ${MAX_DEPTH} levels deep.`,
    place,
    'Check that this is a profile.',
  )
}

function placeFinder(text: string, file: string): (offset: number) => Place {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), (end) => end.index + 1)]
  return (offset) => {
    let [low, high] = [0, starts.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >>> 1
      if (starts[middle] <= offset) low = middle
      else high = middle - 1
    }
    return {file, line: low + 1, column: offset - starts[low] + 1}
  }
}
