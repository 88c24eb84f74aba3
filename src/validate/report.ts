import {counted} from '../counted.ts'
import {formatPlace, XmlsmithError} from '../errors.ts'
import type {Problem} from './problem.ts'
import type {DocumentValidator, ValidationResult} from './validate.ts'

/** With an `error`, the file could not be checked at all. That is then its one problem. */
export type Outcome = ValidationResult & {error?: XmlsmithError}

/** Goes on past a file that cannot be checked, so that one bad path does not hide the verdict on the rest. */
export async function* outcomesOf(validator: DocumentValidator, files: string[]): AsyncGenerator<Outcome> {
  for (const file of files) {
    yield validator.validate(file).catch((error: unknown): Outcome => {
      if (!(error instanceof XmlsmithError)) throw error
      const own = error.place?.file === file
      const {line = 1, column = 1} = own ? error.place : {}
      const message = own || !error.place ? error.message : `${formatPlace(error.place)}: ${error.message}`
      return {
        file,
        valid: false,
        problems: [{id: error.code, severity: 'error', message, line, column, path: '/'}],
        error,
      }
    })
  }
}

export function formatValidationProblem(
  file: string,
  {id, severity, message, line, column, path, diagnostics = []}: Problem,
): string {
  const heading = `${formatPlace({file, line, column})} ${severity} ${id} at ${path}`
  return [heading, message, ...diagnostics].join('\n  ')
}

export function summaryOf(outcomes: Outcome[]): string {
  const warnings = outcomes.flatMap(({problems}) => problems).filter(({severity}) => severity === 'warning').length
  const unchecked = outcomes.filter(({error}) => error).length
  const valid = outcomes.filter((outcome) => outcome.valid).length
  const counts: [number, string][] = [
    [valid, 'valid'],
    [outcomes.length - valid - unchecked, 'invalid'],
    [unchecked, 'not checked'],
    [warnings, warnings === 1 ? 'warning' : 'warnings'],
  ]
  const parts = counts.filter(([count]) => count > 0).map(([count, word]) => `${count} ${word}`)
  return `${counted(outcomes.length, 'file')}: ${parts.join(', ')}.`
}
