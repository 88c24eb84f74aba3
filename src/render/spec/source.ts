import {messageOf, type Place, XmlsmithError} from '../../errors.ts'
import {readText} from '../../io/read.ts'

export interface Source {
  value: unknown
  placeOf: (path: (string | number)[]) => Place
}

export async function readSource(file: string): Promise<Source> {
  const text = readText(file)
  try {
    return {
      value: /\.ya?ml$/i.test(file) ? (await import('yaml')).parse(text) : JSON.parse(text),
      placeOf: () => ({file}),
    }
  } catch (error) {
    throw new XmlsmithError('XS_USAGE', messageOf(error), {place: {file}})
  }
}
