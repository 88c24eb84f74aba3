import {createRequire} from 'node:module'
import type {ErrorObject, ValidateFunction} from 'ajv'
import {packageFile} from '../io/package-file.ts'
import {didYouMean} from '../suggest.ts'
import type {DataPath, Spelling} from '../io/data/data-file.ts'

/** Checks data against a JSON Schema, and fills in its defaults. */
export type Shape = ValidateFunction

export interface ShapeFault {
  path: DataPath
  /** `key` when the name is wrong, not the value. */
  part?: 'key'
  message: string
  remedy?: string
}

interface SchemaNode {
  description?: string
  properties?: Record<string, SchemaNode>
}

const require = createRequire(import.meta.url)

/** One of the checks that scripts/build-steps/compile-schemas.js has compiled. */
export function builtinShape(name: string): Shape {
  return require(packageFile('dist', 'checks', `${name}.cjs`)) as Shape
}

export function compileShape(schema: {$schema?: unknown}): Shape {
  const draft = /2020-12|2019-09/.exec(String(schema.$schema))?.[0].slice(0, 4)
  const {default: Ajv} = require(draft ? `ajv/dist/${draft}` : 'ajv') as {default: typeof import('ajv').Ajv}
  return new Ajv({allErrors: true, useDefaults: true, verbose: true, strict: false, logger: false}).compile(
    schema as object,
  )
}

/** The first thing wrong with `data`. `noun` is what its keys are called, such as `option`. */
export function faultIn(data: unknown, shape: Shape, noun: string): ShapeFault | undefined {
  if (shape(data)) return undefined
  const errors = shape.errors!
  // A misspelt key explains the required one that is missing.
  const error = errors.find(({keyword}) => keyword === 'additionalProperties') ?? errors[0]
  const path = pathOf(error)
  const {description, properties = {}} = error.parentSchema as SchemaNode
  const params = error.params as Record<string, string>
  if (error.keyword === 'additionalProperties') {
    return unknownKey([...path, params.additionalProperty], Object.keys(properties), noun)
  }
  if (error.keyword === 'required') {
    const key = params.missingProperty
    return {
      path,
      message: `The ${noun} "${key}" is missing.`,
      remedy: `Add it. ${properties[key]?.description ?? ''}`.trim(),
    }
  }
  const allowed = error.keyword === 'enum' ? (error.schema as unknown[]) : []
  const guess = allowed.length > 0 ? didYouMean(String(error.data), allowed.map(String)) : undefined
  return {
    path,
    message: `${subjectOf(path)} is ${show(error.data)}, but ${demandOf(error)}.`,
    remedy: guess ?? (description && `Correct the value. (${description})`),
  }
}

export function unknownKey(path: DataPath, known: string[], noun: string): ShapeFault {
  const key = String(path.at(-1))
  const others = known.length > 0 ? `Use one of ${known.join(', ')}.` : `Remove it: there are no ${noun}s.`
  return {path, part: 'key', message: `There is no ${noun} "${key}".`, remedy: didYouMean(key, known) ?? others}
}

/** Puts the spelling of each number in its place, wherever the schema takes a string as well. Returns those it kept. */
export function keepSpellings(data: object, spellings: readonly Spelling[], shape: Shape): readonly Spelling[] {
  if (spellings.length === 0) return spellings
  const originals = spellings.map(({path, text}) => swap(data, path, text))
  if (shape(data)) return spellings
  const refused = new Set(shape.errors!.map((error) => pathOf(error).join('\0')))
  return spellings.filter(({path}, at) => {
    if (!refused.has(path.join('\0'))) return true
    swap(data, path, originals[at])
    return false
  })
}

/** Sets the value at `path`, and returns the one that was there. */
export function swap(data: object, path: DataPath, value: unknown): unknown {
  type Holder = Record<string | number, unknown>
  const holder = path.slice(0, -1).reduce((outer, key) => outer[key] as Holder, data as Holder)
  const old = holder[path.at(-1)!]
  holder[path.at(-1)!] = value
  return old
}

function pathOf({instancePath}: ErrorObject): DataPath {
  const keys = instancePath.split('/').slice(1)
  return keys.map((key) => (/^(0|[1-9]\d*)$/.test(key) ? Number(key) : key.replaceAll('~1', '/').replaceAll('~0', '~')))
}

function subjectOf(path: DataPath): string {
  const last = path.at(-1)
  if (last === undefined) return 'The whole'
  return typeof last === 'number' ? `Item ${last + 1} of "${path.at(-2)}"` : `"${last}"`
}

const TYPES: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  integer: 'a whole number',
  null: 'null',
  number: 'a number',
  object: 'an object',
  string: 'text',
}

function demandOf({keyword, schema, message}: ErrorObject): string {
  const either = (words: string[]) => new Intl.ListFormat('en', {type: 'disjunction'}).format(words)
  if (keyword === 'type') return `must be ${either([schema as string].flat().map((type) => TYPES[type]))}`
  if (keyword === 'enum' || keyword === 'const') return `must be ${either([schema].flat().map(show))}`
  if (keyword === 'minimum') return `must be at least ${show(schema)}`
  if (keyword === 'maximum') return `must be at most ${show(schema)}`
  return message?.replace('NOT', 'not') ?? 'is not allowed'
}

function show(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value)
  if (typeof value === 'function') return 'a function'
  return value !== null && typeof value === 'object' ? 'an object' : String(value)
}
