import {createRequire} from 'node:module'
import type * as Loader from './load-script.ts'
import {packageFile} from './package-file.ts'

/** Writes the caches of compiled code now, and not at the exit. Every bundle must reach the one loader for that. */
export function keepCompiledCode(): void {
  const {writeCaches} = createRequire(import.meta.url)(packageFile('dist', 'load-script.cjs')) as typeof Loader
  writeCaches()
}
