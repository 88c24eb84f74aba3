import {didYouMean} from '../../../suggest.ts'
import type {Profile, ProfileRule, Variable} from '../../profile.ts'
import type {DataPath} from '../../../io/data/data-file.ts'
import type {Translation} from '../translation.ts'
import {STRATEGIES} from './strategies.ts'

const KEYS = [
  'name',
  'description',
  'schemaFile',
  'batchCount',
  'fileNamePattern',
  'mandatoryOnly',
  'maxOccurrences',
  'rules',
  'createdAt',
  'updatedAt',
]
const RULE_KEYS = ['xpath', 'strategy', 'config', 'priority', 'enabled']
/** The tool compares paths as text, so these forms are all that ever match. */
const MATCHABLE = /^\/\/?(?:[^/@[\]*:\s]+(?:\[\*\])?\/)*(?:[^/@[\]*:\s]+(?:\[\*\])?|@[^/@[\]*:\s]+)$/

/** A FreeXmlToolkit generation profile as one of ours. */
export function translate(data: Record<string, unknown>, translation: Translation): Profile {
  reportUnknown(data, KEYS, [], translation)
  const text = (key: string) => translation.text(data[key], [key])
  const repeats = Math.max(1, whole(data, ['maxOccurrences'], translation) ?? 3)
  const theirs = data.rules ?? []
  if (!Array.isArray(theirs)) throw translation.error(['rules'], '"rules" must be a list.', 'Put the rules in [ and ].')

  const variables: Record<string, Variable> = {}
  const pairs = theirs.map((rule, at) =>
    translateRule(translation.record(rule, ['rules', at]), at, theirs.length, variables, translation),
  )
  // Rules keep their numbers, so the count of a rule that also sets a value goes to the end.
  const rules = pairs.map(([first]) => first)
  for (const [at, [, count]] of pairs.entries())
    if (count) translation.trace(['rules', rules.push(count) - 1], ['rules', at])
  return {
    name: text('name'),
    description: text('description'),
    schemaFile: text('schemaFile')?.split(/[\\/]/).at(-1) || undefined,
    roots: 'first',
    batchCount: Math.max(1, whole(data, ['batchCount'], translation) ?? 1),
    fileNamePattern:
      'fileNamePattern' in data ? text('fileNamePattern')?.trim() || 'example_{seq}.xml' : 'example_{seq:3}.xml',
    mandatoryOnly: text('mandatoryOnly')?.toLowerCase() === 'true',
    minOccurrences: repeats,
    maxOccurrences: repeats,
    optionalProbability: 1,
    variables: Object.keys(variables).length > 0 ? variables : undefined,
    rules,
  }
}

function translateRule(
  rule: Record<string, unknown>,
  at: number,
  total: number,
  variables: Record<string, Variable>,
  translation: Translation,
): [ProfileRule, ProfileRule?] {
  const path = ['rules', at]
  const name = translation.text(rule.strategy, [...path, 'strategy']) ?? 'AUTO'
  if (!Object.hasOwn(STRATEGIES, name)) {
    const known = Object.keys(STRATEGIES)
    const remedy = didYouMean(name, known) ?? `Use one of ${known.join(', ')}.`
    throw translation.error([...path, 'strategy'], `FreeXmlToolkit has no strategy "${name}".`, remedy)
  }
  const {keys, translate} = STRATEGIES[name]
  const given = translation.record(rule.config, [...path, 'config'])
  const written = translation.text(rule.xpath, [...path, 'xpath'])?.trim() ?? ''
  const xpath = written.replace(/(?<=\/)(?:(?:SEQUENCE|CHOICE|ALL)_\d+\/)+/g, '')
  const switchedOn = translation.text(rule.enabled, [...path, 'enabled'])?.toLowerCase() !== 'false'
  const report = (message: string, remedy?: string) => {
    if (switchedOn) translation.notHonoured(path, `In rule ${at + 1} (${written}): ${message}`, remedy)
  }
  if (switchedOn) {
    reportUnknown(rule, RULE_KEYS, path, translation)
    reportUnknown(given, [...keys, 'maxOccurrences'], [...path, 'config'], translation)
  }
  const config = Object.fromEntries(
    Object.keys(given).map((key) => [key, translation.text(given[key], [...path, 'config', key])]),
  )
  const variable = (definition: Variable) => {
    const key = `seq${Object.keys(variables).length + 1}`
    variables[key] = definition
    translation.trace(['variables', key], path)
    return key
  }

  const count = /^\s*\d{1,9}\s*$/.test(config.maxOccurrences ?? '') ? Number(config.maxOccurrences) : undefined
  if (count === undefined && config.maxOccurrences)
    report(`"maxOccurrences" is "${config.maxOccurrences}", which is no count.`)
  const fault = name === 'AUTO' && count === undefined ? undefined : faultOf(xpath, name)
  if (fault)
    report(`${fault}, so the rule is turned off.`, 'Correct or remove it, or turn it on after "profile import".')
  const enabled = switchedOn && !fault ? undefined : false
  // The first count in the file wins, whatever the priorities.
  const counted = count === undefined ? undefined : {xpath, occurs: count, priority: total - at, enabled}
  // AUTO never takes part in choosing a value, where our `auto` would cancel a wider rule.
  if (name === 'AUTO') return [counted ?? {xpath, enabled: false}]
  const present = (xpath.startsWith('//') && name !== 'OMIT') || undefined
  const priority = whole(rule, [...path, 'priority'], translation) || undefined
  return [{xpath, ...translate(config, {report, variable}), present, priority, enabled}, counted]
}

function faultOf(xpath: string, strategy: string): string | undefined {
  if (!MATCHABLE.test(xpath)) return 'In FreeXmlToolkit such a path matches nothing'
  if (xpath.lastIndexOf('/') === 0) return 'In FreeXmlToolkit no rule reaches the root element'
  return strategy === 'NULL' && xpath.includes('@') ? 'An attribute cannot be nil' : undefined
}

function whole(holder: Record<string, unknown>, path: DataPath, translation: Translation): number | undefined {
  const text = translation.text(holder[path.at(-1)!], path)
  if (text === undefined) return undefined
  if (text.trim() && Number.isSafeInteger(Number(text))) return Number(text)
  throw translation.error(path, `"${path.at(-1)}" is "${text}", but must be a whole number.`, 'Correct it.')
}

function reportUnknown(holder: object, known: readonly string[], path: DataPath, translation: Translation): void {
  for (const key of Object.keys(holder).filter((name) => !known.includes(name))) {
    const message = `This is read as a FreeXmlToolkit profile, in which "${key}" has no effect here.`
    const remedy = didYouMean(key, known) ?? 'Remove it, or rewrite the profile as ours with "xmlsmith profile import".'
    translation.notHonoured([...path, key], message, remedy)
  }
}
