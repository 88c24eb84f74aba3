import {flush, handle, run, settings} from '@oclif/core'
import {packageFile} from './io/package-file.ts'

const BAD_USAGE = 2
const UNKNOWN_COMMAND = 127

/** Runs the command line. */
export async function main(argv: string[]): Promise<void> {
  settings.enableAutoTranspile = false
  process.stdout.prependListener('error', (error: NodeJS.ErrnoException) => {
    // The reader has seen enough, as in `xmlsmith generate ... | head`.
    if (error.code === 'EPIPE') process.exit(0)
    console.error(`Cannot write to stdout: ${error.message}.`)
    process.exit(BAD_USAGE)
  })
  try {
    await run(argv, packageFile())
    await flush()
  } catch (error) {
    const {oclif} = error as {oclif?: {exit?: number}}
    if (oclif?.exit === UNKNOWN_COMMAND) oclif.exit = BAD_USAGE
    await handle(error as Error)
  }
}
