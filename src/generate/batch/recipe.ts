import type {Place} from '../../errors.ts'
import type {LoadedProfile, Rule} from '../../profile/profile.ts'
import type {EngineOptions} from '../engine.ts'
import type {GeneratorOptions} from './options.ts'

/** All that a process needs to make and check the documents of one source, as plain data. */
export interface Recipe
  extends Omit<EngineOptions, 'profile'>,
    Pick<GeneratorOptions, 'validation' | 'schema' | 'schematron' | 'failFast'> {
  profile: PackedProfile
}

interface PackedProfile extends LoadedProfile {
  rules: (Rule & {optionPlaces: Record<string, Place | undefined>})[]
}

/** Workers are sent the profile and do not read it again: it may have come from a pipe, or have changed since. */
export function packProfile(profile: LoadedProfile): PackedProfile {
  const rules = profile.rules.map((rule) => {
    const places = Object.keys(rule.config).map((key) => [key, rule.placeOfOption?.([key])] as const)
    return {...rule, placeOfOption: undefined, optionPlaces: Object.fromEntries(places)}
  })
  return {...profile, rules}
}

export function unpackProfile(profile: PackedProfile): LoadedProfile {
  const rules = profile.rules.map(({optionPlaces, ...rule}): Rule => ({
    ...rule,
    placeOfOption: ([key]) => optionPlaces[key] ?? rule.place,
  }))
  return {...profile, rules}
}
