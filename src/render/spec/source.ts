import {type Warn, XmlsmithError} from '../../errors.ts'
import {readText} from '../../io/read.ts'
import {type DataFile, readDataFile} from '../../io/data/data-file.ts'

export type Source = Pick<DataFile, 'data' | 'placeOf'>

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

function plainJson(file: string): unknown {
  try {
    return JSON.parse(readText(file))
  } catch {
    return undefined
  }
}
