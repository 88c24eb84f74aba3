import {createRequire} from 'node:module'
import type Yaml from 'yaml'
import type {Place} from '../../errors.ts'
import {limitExceeded} from '../../limits.ts'
import {didYouMean} from '../../suggest.ts'
import {syntaxError} from '../step.ts'
import type {Written} from './lines.ts'

/** The command behind each tag, and the key of each of its parameters. An empty key is an empty parameter. */
const TAGS: Record<string, string[]> = {
  '!add-element': ['addelement', 'xml', 'xpath'],
  '!set-attribute': ['chattr', 'name', '', 'value', 'xpath'],
  '!change-attribute': ['chattr', 'name', 'regex', 'replace', 'xpath'],
  '!change-element': ['chelement', 'new-name', 'xpath'],
  '!move-element': ['move', 'xpath', 'new-parent-xpath'],
  '!remove-element': ['delete', 'xpath'],
}

const SHAPE = `Write a list of mappings, each tagged ${Object.keys(TAGS).join(', ')}.`

/** Reads the YAML successor of `.girfixup` files: a list of tagged mappings. */
export function readYaml(text: string, file?: string): Written[] {
  const {isMap, isScalar, isSeq, LineCounter, parseDocument} = createRequire(import.meta.url)('yaml') as typeof Yaml
  const lineCounter = new LineCounter()
  const placeAt = (offset = 0): Place => ({file, line: lineCounter.linePos(offset).line})
  const {contents, errors} = parseDocument(text, {lineCounter, schema: 'failsafe', prettyErrors: false})
  if (errors[0]?.code === 'RESOURCE_EXHAUSTION') throw limitExceeded('dataNesting', 'This script', {file})
  if (errors.length > 0) throw syntaxError(`This is not YAML: ${errors[0].message}.`, SHAPE, placeAt(errors[0].pos[0]))
  if (contents === null) return []
  if (!isSeq(contents)) throw syntaxError('This is not a list of commands.', SHAPE, placeAt())

  return contents.items.map((item) => {
    const [tag, place] = [item.tag ?? '', placeAt(item.range[0])]
    if (!isMap(item) || !Object.hasOwn(TAGS, tag)) {
      throw syntaxError('This is not a command.', didYouMean(tag, Object.keys(TAGS)) ?? SHAPE, place)
    }
    const [name, ...keys] = TAGS[tag]
    const remedy = `Give ${keys.filter(Boolean).join(', ')}.`
    const stray = item.items.find(({key}) => !isScalar(key) || !keys.includes(String(key.value)))
    if (stray) throw syntaxError(`${tag} has no key ${JSON.stringify(stray.key)}.`, remedy, place)
    const values = keys.map((key) => {
      const value: unknown = key && item.get(key)
      if (typeof value === 'string') return value
      throw syntaxError(`${tag} needs text for "${key}".`, remedy, place)
    })
    const value: unknown = item.get('value', true)
    const isNull = isScalar(value) && value.type === 'PLAIN' && /^(|~|null|Null|NULL)$/.test(String(value.value))
    return isNull ? {name: 'delete', values: [`(${values[3]})/@${values[0]}`], place} : {name, values, place}
  })
}
