import {XmlsmithError} from '../errors.ts'
import {nameRegex} from './name-regex.ts'
import type {ProfileOverrides, ProfileRule, Rule, StrategyUse, Variable} from './profile.ts'
import type {DataFile, DataPath, Spelling} from '../io/data/data-file.ts'

/** Reads the rules and variables of one profile. */
export function ruleReader({spellings, placeOf}: DataFile) {
  const spellingsByOwner = new Map<string, Spelling[]>()
  for (const {path, text} of spellings) {
    const at = configDepth(path)
    if (at === undefined) continue
    const owner = path.slice(0, at).join('\0')
    if (!spellingsByOwner.has(owner)) spellingsByOwner.set(owner, [])
    spellingsByOwner.get(owner)!.push({path: path.slice(at + 1), text})
  }

  function use<T extends ProfileRule | Variable>({strategy, config = {}}: T, path: DataPath, label: string) {
    return {
      label,
      place: placeOf(path),
      strategy: strategy as T['strategy'],
      placeOfStrategy: placeOf([...path, 'strategy']),
      config,
      placeOfOption: (option, part) => placeOf([...path, 'config', ...option], part),
      spellings: spellingsByOwner.get(path.join('\0')),
    } satisfies StrategyUse
  }

  function rule(stored: ProfileRule, path: DataPath): Rule {
    const {xpath, match, occurs, choose, present, mayMatchNothing, priority = 0} = stored
    const index = path.at(-1) as number
    const label = `rule ${index + 1}${xpath || match ? ` (${xpath ?? match})` : ''}`
    const fault = faultOf(stored)
    if (fault) {
      const [key, cause, remedy] = fault
      throw new XmlsmithError('XS_PROFILE_INVALID', `In ${label}: ${cause}`, {place: placeOf([...path, key]), remedy})
    }
    return {
      ...use(stored, path, label),
      index: path.length === 2 ? index : undefined,
      xpath,
      match: match === undefined ? undefined : nameRegex(match, placeOf([...path, 'match'])),
      occurs: typeof occurs === 'number' ? [occurs, occurs] : occurs,
      choose,
      present,
      mayMatchNothing,
      priority,
    }
  }

  return {use, rule}
}

/** Where `config` stands in a path that leads into the options of a rule or variable. */
export function configDepth(path: DataPath): number | undefined {
  const start = path[0] === 'sources' ? 2 : 0
  const owned = path[start] === 'rules' || path[start] === 'variables'
  return owned && path[start + 2] === 'config' ? start + 2 : undefined
}

function faultOf(rule: ProfileRule): [key: string, cause: string, remedy: string] | undefined {
  const {xpath, match, strategy, config = {}, occurs} = rule
  if (xpath !== undefined && match !== undefined) return ['match', 'It has both "xpath" and "match".', 'Keep one.']
  if (!xpath && match === undefined) {
    return ['xpath', 'It does not say where it applies.', 'Give it an "xpath" such as //price, or a "match".']
  }
  if (Array.isArray(occurs) && occurs[0] > occurs[1]) {
    return ['occurs', `"occurs" runs from ${occurs[0]} down to ${occurs[1]}.`, 'Put the smaller number first.']
  }
  if (strategy === '') return ['strategy', 'Its "strategy" is empty.', 'Name one, or leave the key out.']
  if (strategy !== undefined || Object.keys(config).length === 0) return undefined
  return ['config', 'It has a "config" but no "strategy".', 'Name the strategy.']
}

/** The rules of `--set` and `--occurs`. Of two flags for one path, the later wins. */
export function flagRules({set = [], occurs = []}: ProfileOverrides): Rule[] {
  const priority = Number.MAX_VALUE
  const values = set.map((flag): Rule => {
    const [xpath, value] = split('--set', flag, '//currency=EUR')
    return {label: `--set ${xpath}`, xpath, strategy: 'fixed', config: {value}, priority}
  })
  const counts = occurs.map((flag): Rule => {
    const example = '//item=3 or //item=2..5'
    const [xpath, range] = split('--occurs', flag, example)
    const [, min, max = min] = /^\s*(\d{1,15})(?:\s*(?:\.\.|-)\s*(\d{1,15}))?\s*$/.exec(range) ?? []
    if (!(Number(min) <= Number(max)))
      throw badFlag(`--occurs ${flag} has no count or rising range after the "=".`, example)
    return {label: `--occurs ${xpath}`, xpath, config: {}, occurs: [Number(min), Number(max)], priority}
  })
  return [...values.reverse(), ...counts.reverse()]
}

/** Splits at the first `=` that is not in a predicate or a namespace URI. */
function split(name: string, flag: string, example: string): [string, string] {
  const xpath = /^(?:\[[^\]]*\]|\{[^}]*\}|[^=[{])+(?==)/.exec(flag)?.[0]
  if (xpath === undefined) throw badFlag(`${name} ${flag} is not a path, "=" and a value.`, example)
  return [xpath.trim(), flag.slice(xpath.length + 1)]
}

function badFlag(message: string, example: string): XmlsmithError {
  return new XmlsmithError('XS_USAGE', message, {remedy: `Write it like ${example}.`})
}
