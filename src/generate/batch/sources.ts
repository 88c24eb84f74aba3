import {readdirSync} from 'node:fs'
import {join, resolve} from 'node:path'
import {XmlsmithError} from '../../errors.ts'
import {profilePath} from '../../profile/paths.ts'
import type {LoadedProfile} from '../../profile/profile.ts'
import {statOf} from './destination.ts'

export const isSchemaName = (name: string): boolean => /\.(xsd|wsdl)$/i.test(name)

/** Each source once, in the order given. A folder with schemas and no samples stands for its schemas. */
export function expandSources(paths: readonly string[]): string[] {
  const sources = paths.flatMap((path) => schemasIn(path) ?? [path])
  return [...new Map(sources.map((source) => [resolve(source), source])).values()]
}

function schemasIn(folder: string): string[] | undefined {
  if (!statOf(folder)?.isDirectory()) return undefined
  const names = readdirSync(folder).filter((name) => !name.startsWith('.'))
  if (names.some((name) => /\.(xml|json)$/i.test(name) && !/(^|[._-])(catalog|profile)\.\w+$/i.test(name)))
    return undefined
  const schemas = names.filter((name) => /\.xsd$/i.test(name)).sort()
  return schemas.length > 0 ? schemas.map((name) => join(folder, name)) : undefined
}

/** The source that a profile names, for a run that names none. */
export function sourceOf({settings: {schemaFile}, folder, placeOf}: LoadedProfile): string {
  if (!schemaFile) {
    throw new XmlsmithError('XS_USAGE', 'There is nothing to generate from.', {
      remedy: 'Name a schema or a sample, or a profile that has "schemaFile".',
    })
  }
  return profilePath(folder, schemaFile, placeOf?.(['schemaFile']))
}
