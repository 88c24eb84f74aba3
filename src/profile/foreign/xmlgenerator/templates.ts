import {existsSync} from 'node:fs'
import {resolve} from 'node:path'
import {readText} from '../../../io/read.ts'
import {didYouMean} from '../../../suggest.ts'
import {profilePath} from '../../paths.ts'
import type {Variable} from '../../profile.ts'
import type {DataPath} from '../../../io/data/data-file.ts'
import {literalPattern, type Translation} from '../translation.ts'
import {type Call, parseExpression, unquote} from './expression.ts'
import {FUNCTIONS} from './functions.ts'

type Ours = Pick<Variable, 'strategy' | 'config'>

export const SCOPES = {global: 'run', local: 'document'} as const

/** The functions that are placeholders of our templates. */
const PLACEHOLDERS: Record<string, string> = {
  source_filename: '{source}',
  source_extracted: '{source:extracted}',
  output_filename: '{var:output_filename}',
  root_element: '{root}',
}

/** Global and local variables may share a name, and a brace would end our placeholder. */
export const variableName = (group: string, name: string) => `${group}.${name.replace(/[{}%]/g, encodeURIComponent)}`

/** Turns expressions into strategies. A call within other text becomes a variable, which is added to `variables`. */
export function expressionReader(translation: Translation, variables: Record<string, Variable>, declared: Set<string>) {
  const namesByCall = new Map<string, string>()

  function strategyOf({name, argument = ''}: Call, path: DataPath): Ours {
    if (!Object.hasOwn(FUNCTIONS, name)) {
      const known = [...Object.keys(FUNCTIONS), ...Object.keys(PLACEHOLDERS), ...Object.keys(SCOPES)]
      const remedy = didYouMean(name, known) ?? `Use one of ${known.join(', ')}.`
      throw translation.error(path, `xmlgenerator has no function "${name}".`, remedy)
    }
    return FUNCTIONS[name](argument, {
      wants(what, example) {
        throw translation.error(path, `${name}(${argument}) wants ${what}.`, `Write it like {{ ${example} }}.`)
      },
      linesOf(file) {
        const place = translation.placeOf(path)
        const name = file.replaceAll('\\', '/')
        const found = profilePath(translation.folder, existsSync(name) ? resolve(name) : name, place)
        const text = readText(found, place, translation.warn)
        const lines = text.split(/\r\n?|\n/).filter((line) => line.trim())
        if (lines.length > 0) return lines.with(-1, lines.at(-1)!.trimEnd())
        throw translation.error(path, `${file} has no lines.`, 'Write one value a line.')
      },
    })
  }

  function placeholderOf(call: Call, path: DataPath): string {
    const {name, argument = '', modifier} = call
    if (Object.hasOwn(SCOPES, name)) {
      const key = variableName(name, unquote(argument))
      if (declared.has(key)) return `{var:${key}}`
      const message = `There is no ${name} variable "${unquote(argument)}".`
      throw translation.error(path, message, `Define it under "variables", in "${name}".`)
    }
    const builtin = Object.hasOwn(PLACEHOLDERS, name) ? PLACEHOLDERS[name] : undefined
    if (builtin && modifier !== 'global') return builtin
    const signature = JSON.stringify([name, argument, modifier])
    if (!namesByCall.has(signature)) {
      let key = name
      for (let number = 2; Object.hasOwn(variables, key) || key === 'output_filename'; number++)
        key = `${name}${number}`
      const ours = builtin ? {strategy: 'template', config: {pattern: builtin}} : strategyOf(call, path)
      variables[key] = {...ours, scope: modifier ? SCOPES[modifier] : 'use'}
      translation.trace(['variables', key], path)
      namesByCall.set(signature, key)
    }
    return `{var:${namesByCall.get(signature)}}`
  }

  return (expression: string, path: DataPath): Ours => {
    const parts = parseExpression(expression, (placeholder) => {
      throw translation.error(
        path,
        `"${placeholder}" is not a placeholder.`,
        'Write {{ name }} or {{ name(arguments) }}.',
      )
    })
    if (parts.every((part) => typeof part === 'string')) return {strategy: 'fixed', config: {value: expression}}
    const [only] = parts as Call[]
    if (parts.length === 1 && !only.modifier && Object.hasOwn(FUNCTIONS, only.name)) return strategyOf(only, path)
    const pieces = parts.map((part) => (typeof part === 'string' ? literalPattern(part) : placeholderOf(part, path)))
    return {strategy: 'template', config: {pattern: pieces.join('')}}
  }
}
