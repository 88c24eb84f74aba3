import type {Profile, ProfileOverrides} from '../../profile/profile.ts'
import type {EngineOptions} from '../engine.ts'
import type {GeneratorOptions} from './options.ts'

/** All that a process needs to make and check the documents of one source, as plain data. */
export interface Recipe
  extends Omit<EngineOptions, 'profile'>, Pick<GeneratorOptions, 'validation' | 'schema' | 'schematron' | 'failFast'> {
  profile: string | Profile | undefined
  overrides: ProfileOverrides
}
