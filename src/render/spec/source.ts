import {type Warn, XmlsmithError} from '../../errors.ts'
import {readText} from '../../io/read.ts'
import {type DataFile, readDataFile} from '../../io/data/data-file.ts'
import {swap} from '../../profile/shape.ts'
import {Numeral} from './data.ts'

export type Source = Pick<DataFile, 'data' | 'placeOf'> & Partial<DataFile>

/** A JSON or YAML file, or what the caller gave in its place. */
export async function readSource(file: string | object, warn: Warn): Promise<Source> {
  if (typeof file !== 'string') return {data: file, placeOf: () => undefined}
  try {
    return await readDataFile(file, warn)
  } catch (error) {
    if (!(error instanceof XmlsmithError)) throw error
    // That reader refuses repeated keys and deep nesting. ESSArch takes any JSON, and so must we.
    const data = plainJson(file)
    if (data === undefined) throw error
    if (error.message.includes('twice')) {
      warn({code: 'XS_IGNORED', message: `${error.message} The last one counts.`, place: error.place})
    }
    return {data, placeOf: () => ({file})}
  }
}

/** The values of variables, with numbers as they are spelled. */
export async function readValues(file: string | object, warn: Warn): Promise<unknown> {
  const {data, spellings = []} = await readSource(file, warn)
  for (const {path, text} of spellings) {
    if (path.length > 0 && !Number.isNaN(Number(text))) swap(data as object, path, new Numeral(text))
  }
  return data
}

function plainJson(file: string): unknown {
  try {
    return JSON.parse(readText(file))
  } catch {
    return undefined
  }
}
