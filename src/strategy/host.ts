import {type Warn, XmlsmithError} from '../errors.ts'
import {readText} from '../io/read.ts'
import {readList} from '../profile/lists/table.ts'
import {nameRegex} from '../profile/name-regex.ts'
import {profilePath} from '../profile/paths.ts'
import type {LoadedProfile, StrategyUse} from '../profile/profile.ts'
import type {Sandbox} from '../sandbox/sandbox.ts'
import {fakeMaker} from '../values/believable/fake.ts'
import type {Maker} from '../values/maker.ts'
import {regexMaker} from '../values/regex.ts'
import {type Host, type RandomStream, type Strategy, StrategyError, type Table} from './contract.ts'
import {dateFormat} from './date-format.ts'
import {latestAt} from './latest.ts'
import {randomOf} from './random-stream.ts'

/** Makes the hosts for the rules and variables of one profile. They share its lists and one sandbox. */
export function hostMaker(profile: LoadedProfile, variable: Host['variable'], warn: Warn) {
  const {folder, settings} = profile
  const locale = settings.locale ?? 'en_US'
  const tables = new Map<string, Table>()
  let sandbox: Sandbox | undefined

  async function scripts({label, place}: StrategyUse): Promise<Host['script']> {
    const loaded = (sandbox ??= await (await import('../sandbox/sandbox.ts')).loadSandbox())
    return (script) => loaded.compile(script, {label, place})
  }

  async function expressions(): Promise<Host['expression']> {
    const {compileExpression} = await import('./expression/compile.ts')
    return (xpath) => compileExpression(xpath, settings.namespaces ?? {})
  }

  return async (use: StrategyUse, {uses = []}: Strategy): Promise<Host> => {
    const {label, place} = use
    let warned = false
    return {
      locale,
      source: (group) => sourcePart(profile, group),
      variable,
      latest: latestAt,
      list: (name) => tables.get(name) ?? tables.set(name, readList(profile, name, warn)).get(name)!,
      readText: (file) => readText(profilePath(folder, file, place), place, warn),
      pattern: (expression) => onStreams(regexMaker(expression)),
      fake: (kind, own = locale) => onStreams(fakeMaker(kind, own)),
      dateFormat,
      expression: uses.includes('expression') ? await expressions() : undeclared('expression'),
      script: uses.includes('script') ? await scripts(use) : undeclared('script'),
      warn(message, remedy) {
        if (!warned) warn({code: 'XS_STRATEGY_WARNING', message: `In ${label}: ${message}`, place, remedy})
        warned = true
      },
    }
  }
}

function onStreams(make: Maker): (stream: RandomStream) => string {
  return (stream) => make(randomOf(stream))
}

function undeclared(service: string): () => never {
  return () => {
    throw new StrategyError(`host.${service} is loaded only on request.`, `Give the strategy "uses: ['${service}']".`)
  }
}

function sourcePart({source, settings: {sourcePattern}, placeOf}: LoadedProfile, group?: string): string {
  if (!group) return source ?? ''
  const place = placeOf?.(['sourcePattern'])
  const fail = (message: string, remedy: string) =>
    new XmlsmithError('XS_SOURCE_PATTERN_INVALID', message, {place, remedy})
  if (!sourcePattern?.includes(`<${group}>`)) {
    throw fail(`The profile has no "sourcePattern" with a group "${group}".`, `Give it one such as ^(?<${group}>\\w+).`)
  }
  const regex = nameRegex(sourcePattern, place)
  if (source === undefined) return ''
  const found = regex.exec(source)
  if (found) return found.groups?.[group] ?? ''
  throw fail(`The file name ${source} does not match ${sourcePattern}.`, 'Rename the file, or change the pattern.')
}
