import {messageOf, XmlsmithError} from '../errors.ts'
import type {StrategyUse} from '../profile/profile.ts'

/** Errors that name their rule already, and pass unchanged through the rules that refer to it. */
const attributed = new WeakSet<object>()

/** What a strategy threw, as an error that names the rule and, if there is one, the field. */
export function failureOf(error: unknown, use: StrategyUse, path?: string, exitCode: 1 | 2 = 2): XmlsmithError {
  if (error instanceof XmlsmithError && attributed.has(error)) return error
  const failure = describe(
    error,
    use,
    `In ${use.label}${path && !use.label.includes(`(${path})`) ? `, at ${path}` : ''}`,
    exitCode,
  )
  attributed.add(failure)
  return failure
}

function describe(error: unknown, {place, strategy}: StrategyUse, where: string, exitCode: 1 | 2): XmlsmithError {
  const details = {place, exitCode, cause: error}
  // By name, as a plugin may bring its own copy of these classes.
  const known = error as Partial<XmlsmithError> | undefined
  const name = (error as Error | undefined)?.name
  if (name === 'XmlsmithError') {
    const kept = {remedy: known?.remedy, exitCode: known?.exitCode, place: known?.place ?? place}
    return new XmlsmithError(known!.code!, `${where}: ${messageOf(error)}`, {...details, ...kept})
  }
  if (name === 'StrategyError') {
    return new XmlsmithError('XS_STRATEGY_FAILED', `${where}: ${messageOf(error)}`, {...details, remedy: known?.remedy})
  }
  return new XmlsmithError('XS_STRATEGY_FAILED', `${where}: The strategy "${strategy}" failed: ${messageOf(error)}`, {
    ...details,
    remedy: 'Run again with --debug to see where in its code.',
  })
}
