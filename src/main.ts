import {existsSync, readFileSync} from 'node:fs'
import {flush, handle, type Interfaces, run, settings} from '@oclif/core'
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
    await run(argv, {root: packageFile(), pjson: manifestFor(argv)})
    await flush()
    if (isIdle()) process.exit()
  } catch (error) {
    const {oclif} = error as {oclif?: {exit?: number}}
    if (oclif?.exit === UNKNOWN_COMMAND) oclif.exit = BAD_USAGE
    await handle(error as Error)
  }
}

/** oclif's own plugins serve `help`, `plugins`, `autocomplete` and mistyped names, so our commands start without them. */
function manifestFor([first = '', second = '']: string[]): Interfaces.PJSON {
  const manifest = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as Interfaces.PJSON
  const isCommand = (...words: string[]) =>
    words.every((word) => /^[a-z-]+$/.test(word)) && existsSync(`${packageFile('dist', 'commands', ...words)}.js`)
  if (isCommand(first) || isCommand(first, second)) delete manifest.oclif.plugins
  return manifest
}

/** Nothing is left to do. Left to end by itself, Node would wait for V8 to optimise code that will not run again. */
function isIdle(): boolean {
  if (process.listenerCount('beforeExit') > 0) return false
  const streams = [process.stdout, process.stderr]
  const isStandardStream = (resource: string) => resource === 'PipeWrap' || resource === 'TTYWrap'
  return (
    streams.every(({writableLength}) => writableLength === 0) &&
    process.getActiveResourcesInfo().every(isStandardStream)
  )
}
