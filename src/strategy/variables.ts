import type {LoadedProfile} from '../profile/profile.ts'
import {type BindOptions, openBinder} from './binder.ts'
import {failureOf} from './failure.ts'
import {variableContext} from './variable-context.ts'

export interface VariableOptions extends BindOptions {
  /** The local name of the root element. */
  root: string
  /** Default: the profile's `now`, or else the start of today in UTC. */
  now?: Date
}

/** Gives the variables of a profile outside a document, for its file name: the same values that its rules see. */
export async function openVariables(
  profile: LoadedProfile,
  options: VariableOptions,
): Promise<(name: string, index: number) => string> {
  const {variable, keys} = await openBinder(profile, options)
  const {root: path, now = new Date(profile.settings.now ?? new Date().toISOString().slice(0, 10))} = options
  const use = {label: 'the file name pattern', place: profile.placeOf?.(['fileNamePattern']), config: {}}
  return (name, index) => {
    try {
      return variable(name)(variableContext(name, keys, {index, now, path}))
    } catch (error) {
      throw failureOf(error, use)
    }
  }
}
