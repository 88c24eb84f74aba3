import type {StrategyDescription} from './describe.ts'
import {BUILT_IN} from './registry.ts'

interface OptionSchema {
  description?: string
  type?: string | string[]
  enum?: unknown[]
  default?: unknown
  required?: string[]
  examples?: unknown[]
  properties?: Record<string, OptionSchema>
}

const from = (origin: string) => (origin === BUILT_IN ? '' : ` (from ${origin})`)

export function strategyTable(strategies: StrategyDescription[]): string {
  const width = Math.max(...strategies.map(({name}) => name.length))
  return strategies
    .map(({name, description, origin}) => `${name.padEnd(width)}  ${description}${from(origin)}`)
    .join('\n')
}

/** Configs that work: the schema's own examples, or else one that is put together from those of its options. */
export function examplesOf({examples, properties = {}}: OptionSchema = {}): unknown[] {
  const entries = Object.entries(properties).flatMap(([key, option]) =>
    option.examples ? [[key, option.examples[0]]] : [],
  )
  return examples ?? (entries.length > 0 ? [Object.fromEntries(entries)] : [])
}

/** One strategy's page, from the JSON Schema of its options. */
export function strategyPage({name, description, origin, options}: StrategyDescription): string {
  const {properties = {}, required = []} = (options ?? {}) as OptionSchema
  const lines = Object.entries(properties).flatMap(([key, option]) => {
    const notes = [
      option.enum?.join(' | ') ?? [option.type ?? []].flat().join(' or '),
      required.includes(key) && 'required',
      option.default !== undefined && `default ${JSON.stringify(option.default)}`,
    ].filter(Boolean)
    const heading = notes.length > 0 ? `  ${key} (${notes.join('; ')})` : `  ${key}`
    return option.description ? [heading, `      ${option.description}`] : [heading]
  })
  const rules = examplesOf(options).map((config) => `  ${JSON.stringify({xpath: '//name', strategy: name, config})}`)
  return [
    `${name}${from(origin)}\n${description}`,
    lines.length > 0 ? ['OPTIONS', ...lines].join('\n') : 'It has no options.',
    ...(rules.length > 0 ? [['EXAMPLES', ...rules].join('\n')] : []),
  ].join('\n\n')
}
