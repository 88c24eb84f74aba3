import type {Warn} from '../../errors.ts'
import {validatorOf, type Check} from '../instance.ts'
import type {Validator} from '../problem.ts'

export interface SchematronOptions {
  /** The id of a phase, or `#ALL`. Default: the file's `defaultPhase`, or else every pattern. */
  phase?: string
  warn?: Warn
}

/** Compiles the rules once. Throws XS_SCHEMATRON_INVALID or XS_SCHEMATRON_UNSUPPORTED, with the place. */
export async function schematronCheck(file: string, {phase, warn}: SchematronOptions = {}): Promise<Check> {
  const [{compileRules}, {checkRules}] = await Promise.all([import('./compile.ts'), import('./check.ts')])
  const rules = compileRules(file, phase, warn)
  return {findings: ({tree}) => checkRules(rules, tree)}
}

export async function createSchematronValidator(file: string, options?: SchematronOptions): Promise<Validator> {
  return validatorOf(await schematronCheck(file, options))
}
