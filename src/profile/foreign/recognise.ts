import type {Warn} from '../../errors.ts'
import type {DataFile} from '../../io/data/data-file.ts'
import {isRecord, Translation} from './translation.ts'

/** Our own profile for a FreeXmlToolkit profile or an xmlgenerator config. Undefined for anything else. */
export async function translateForeign(read: DataFile, folder: string, warn: Warn): Promise<DataFile | undefined> {
  const {data} = read
  if (!isRecord(data) || 'version' in data || '$schema' in data) return undefined
  // An empty YAML file is a valid config there, and says nothing as a profile of ours.
  const isEmptyYaml = Object.keys(data).length === 0 && /\.ya?ml$/i.test(read.placeOf([])?.file ?? '')
  const reader =
    isEmptyYaml || isXmlgenerator(data)
      ? await import('./xmlgenerator/translate.ts')
      : isFreeXmlToolkit(data) && (await import('./freexmltoolkit/translate.ts'))
  if (!reader) return undefined
  const translation = new Translation(read, folder, warn)
  return translation.finish(reader.translate(data, translation))
}

function isXmlgenerator(data: Record<string, unknown>): boolean {
  if ('rules' in data) return false
  if ('global' in data || 'specific' in data) return true
  const groups = isRecord(data.variables) ? Object.entries(data.variables) : []
  const isGroup = ([name, group]: [string, unknown]) =>
    /^(global|local)$/.test(name) && !(isRecord(group) && group.strategy)
  return groups.length > 0 && groups.every(isGroup)
}

/** One upper-case name among lower-case ones is a slip in a profile of ours, which gets a suggestion. */
function isFreeXmlToolkit(data: Record<string, unknown>): boolean {
  const rules = Array.isArray(data.rules) ? data.rules.filter(isRecord) : []
  const names = rules.map(({strategy}) => strategy).filter((name) => typeof name === 'string')
  if (names.length > 0) return names.every((name) => /^[A-Z_]+$/.test(name))
  return (
    'createdAt' in data ||
    'updatedAt' in data ||
    rules.some(({config}) => isRecord(config) && 'maxOccurrences' in config)
  )
}
