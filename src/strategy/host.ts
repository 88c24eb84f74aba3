import type {Warn} from '../errors.ts'
import {readText} from '../io/read.ts'
import {readList} from '../profile/lists/table.ts'
import {profilePath} from '../profile/paths.ts'
import type {LoadedProfile, StrategyUse} from '../profile/profile.ts'
import {type Host, type Strategy, StrategyError, type Table} from './contract.ts'

type OnRequest = NonNullable<Strategy['uses']>[number]

/** Makes the hosts for the rules and variables of one profile. They share its lists. */
export function hostMaker(profile: LoadedProfile, variable: Host['variable'], warn: Warn) {
  const {folder, settings, source} = profile
  const locale = settings.locale ?? 'en_US'
  const tables = new Map<string, Table>()

  return async (use: StrategyUse, {uses = []}: Strategy): Promise<Host> => {
    let warned = false
    const load = <T>(service: OnRequest, loader: () => Promise<T>) =>
      uses.includes(service) ? loader() : undeclared(service)
    return {
      locale,
      source,
      variable,
      list: (name) => tables.get(name) ?? tables.set(name, readList(profile, name)).get(name)!,
      readText: (file) => readText(profilePath(folder, file, use.place), use.place),
      pattern: undeclared('script'),
      fake: undeclared('script'),
      expression: await load('expression', () => Promise.resolve(undeclared('expression'))),
      script: await load('script', () => Promise.resolve(undeclared('script'))),
      warn(message, remedy) {
        if (!warned)
          warn({code: 'XS_STRATEGY_WARNING', message: `In ${use.label}: ${message}`, place: use.place, remedy})
        warned = true
      },
    }
  }
}

function undeclared(service: OnRequest): () => never {
  return () => {
    throw new StrategyError(`host.${service} is loaded only on request.`, `Give the strategy "uses: ['${service}']".`)
  }
}
