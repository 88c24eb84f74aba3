import type {Warning} from '../../errors.ts'
import {loadProfile} from '../../profile/load.ts'
import {startMatching} from '../../profile/match.ts'
import {bindRules} from '../../strategy/bind.ts'
import {type GeneratorOptions, overridesOf} from '../batch/options.ts'
import {sourceOf} from '../batch/sources.ts'
import {openEngine} from '../open-engine.ts'

export type CheckProfileOptions = Pick<GeneratorOptions, 'source' | 'root' | 'catalog' | 'allowNetwork' | 'plugins'> &
  Required<Pick<GeneratorOptions, 'profile'>>

export interface ProfileReport {
  /** How many rules are enabled. */
  rules: number
  /** What the rules were matched against. Absent when neither the options nor the profile name a source. */
  source?: string
  warnings: Warning[]
}

/**
 * Checks a profile's form, strategies, options and scripts and, where there is a source, that each rule finds its
 * fields. It makes no document and runs no script. A fault throws; a doubt is a warning in the report.
 */
export async function checkProfile(options: CheckProfileOptions): Promise<ProfileReport> {
  const {catalog, allowNetwork, plugins} = options
  const warnings: Warning[] = []
  const warn = (warning: Warning): void => void warnings.push(warning)
  const profile = await loadProfile(options.profile, {...overridesOf(options), source: options.source}, warn)
  const source = options.source ?? (profile.settings.schemaFile ? sourceOf(profile) : undefined)
  if (source === undefined) startMatching(await bindRules(profile, {plugins, warn, seed: ''}), () => '')
  else await openEngine({source, profile, seed: '', catalog, allowNetwork, plugins}, warn)
  return {rules: profile.rules.length, source, warnings}
}
