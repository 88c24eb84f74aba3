import type {Profile, ProfileRule, SourceSection, Variable} from '../../profile.ts'
import type {DataPath} from '../../../io/data/data-file.ts'
import {unknownKey} from '../../shape.ts'
import type {Translation} from '../translation.ts'
import {expressionReader, SCOPES, variableName} from './templates.ts'

type Block = Omit<SourceSection, 'match'>

const RANDOMIZATION = {
  probability: 'attributeProbability',
  min_occurs: 'minOccurrences',
  max_occurs: 'maxOccurrences',
  min_length: 'minLength',
  max_length: 'maxLength',
  min_inclusive: 'minValue',
  max_inclusive: 'maxValue',
} as const

const DEFAULT_FILE_NAME = '{{ source_extracted }}_{{ uuid }}'
const DEFAULTS: Profile = {
  roots: 'each',
  fileNamePattern: '{var:output_filename}.xml',
  sourcePattern: '^(?<extracted>.*?)(?:\\.[^.]*)?$',
  maxOccurrences: 10,
  optionalProbability: 0.5,
  attributeProbability: 0.5,
}

/** An xmlgenerator config, in the form of 0.3 or of 0.9, as a profile of ours. */
export function translate(data: Record<string, unknown>, translation: Translation): Profile {
  function keysOf(value: unknown, path: DataPath, known: string[]): Record<string, unknown> {
    const record = translation.record(value, path)
    const unknown = Object.keys(record).find((key) => !known.includes(key))
    if (unknown === undefined) return record
    const {message, remedy} = unknownKey([unknown], known, 'xmlgenerator setting')
    throw translation.error([...path, unknown], message, remedy, 'key')
  }

  keysOf(data, [], ['global', 'specific', 'variables'])
  const groups = keysOf(data.variables, ['variables'], Object.keys(SCOPES))
  const defined = (['global', 'local'] as const).flatMap((group) =>
    Object.entries(translation.record(groups[group], ['variables', group])).map(([name, value]) => ({
      key: variableName(group, name),
      path: ['variables', group, name],
      scope: SCOPES[group],
      value,
    })),
  )
  const variables: Record<string, Variable> = {}
  const strategyOf = expressionReader(translation, variables, new Set(defined.map(({key}) => key)))
  for (const {key, path, scope, value} of defined) {
    variables[key] = {...strategyOf(translation.text(value, path) ?? '', path), scope}
    translation.trace(['variables', key], path)
  }

  /** In the order of the file, which an object does not keep for keys that are numbers. */
  function entriesOf(value: unknown, path: DataPath): [string, unknown][] {
    const entries = Object.entries(translation.record(value, path))
    if (!entries.some(([key]) => /^\d+$/.test(key))) return entries
    const lineOf = (key: string) => translation.placeOf([...path, key], 'key')?.line ?? 0
    return entries.sort(([a], [b]) => lineOf(a) - lineOf(b))
  }

  function block(value: unknown, theirs: DataPath, ours: DataPath, defaultName?: string): Block {
    const given = keysOf(value, theirs, ['source_filename', 'output_filename', 'randomization', 'value_override'])
    const text = (key: string) => translation.text(given[key], [...theirs, key])
    const result: Record<string, unknown> = {}
    const set = (key: keyof Block, setting: unknown, ...origin: string[]) => {
      if (setting !== undefined && setting !== null) result[key] = setting
      translation.trace([...ours, key], [...theirs, ...origin])
    }

    set('sourcePattern', text('source_filename'), 'source_filename')
    const limits = keysOf(given.randomization, [...theirs, 'randomization'], Object.keys(RANDOMIZATION))
    for (const [name, key] of Object.entries(RANDOMIZATION)) {
      const exact = name.endsWith('_inclusive') && !Number.isSafeInteger(limits[name])
      const setting = exact ? translation.text(limits[name], [...theirs, 'randomization', name]) : limits[name]
      set(key, setting, 'randomization', name)
    }
    const fileName = text('output_filename') ?? defaultName
    set(
      'variables',
      fileName && {output_filename: strategyOf(fileName, [...theirs, 'output_filename'])},
      'output_filename',
    )
    const overrides = [...theirs, 'value_override']
    result.rules = entriesOf(given.value_override, overrides).map(([key, override], at): ProfileRule => {
      const path = [...overrides, key]
      const expression = translation.text(override, path)
      translation.trace([...ours, 'rules', at], path)
      return {
        match: `(?i)${key}`,
        ...(expression ? strategyOf(expression, path) : {strategy: 'auto'}),
        mayMatchNothing: true,
      }
    })
    return result
  }

  const {rules, variables: fileName, ...settings} = block(data.global, ['global'], [], DEFAULT_FILE_NAME)
  translation.trace(['variables', 'output_filename'], ['global', 'output_filename'])
  const sources = entriesOf(data.specific, ['specific']).map(([pattern, value], at) => {
    translation.trace(['sources', at], ['specific', pattern])
    const match = pattern.replace(/^(\(\?i\))?(.*)$/s, '$1^(?:$2)')
    return {match, ...block(value, ['specific', pattern], ['sources', at])}
  })
  return {
    ...DEFAULTS,
    ...settings,
    variables: {...fileName, ...variables},
    rules,
    sources: sources.length > 0 ? sources : undefined,
  }
}
