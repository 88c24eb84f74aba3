import {Command, Flags} from '@oclif/core'
import {formatProblem, type Warn, XmlsmithError} from '../errors.ts'
import {usageError} from './usage-error.ts'

/** What every command shares: `--debug`, and how errors and warnings are shown. */
export abstract class BaseCommand extends Command {
  static override baseFlags = {
    debug: Flags.boolean({char: 'd', description: 'Show the stack trace of an error.', helpGroup: 'GLOBAL'}),
  }

  protected readonly showWarning: Warn = (warning) => this.logToStderr(`warning: ${formatProblem(warning)}`)

  protected override catch(caught: Error): Promise<void> {
    const error = usageError(caught, this.id ?? '', Object.keys(this.ctor.flags ?? {})) ?? caught
    const debugging = this.argv.includes('--debug') || this.argv.includes('-d')
    if (error instanceof XmlsmithError) {
      this.logToStderr(formatProblem(error))
      process.exitCode = error.exitCode
    } else if ('oclif' in error) {
      throw error
    } else {
      const remedy = 'This is a fault in xmlsmith. Run again with --debug, and report the stack trace.'
      this.logToStderr(formatProblem({code: 'XS_INTERNAL', message: error.message, remedy}))
      process.exitCode = 2
    }
    if (debugging) console.error(error)
    return Promise.resolve()
  }
}
