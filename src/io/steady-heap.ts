import {createRequire} from 'node:module'
import type * as V8 from 'node:v8'
import {keepCompiledCode} from './compiled-code.ts'

/** By then the young generation has the size that the work calls for. */
const SETTLING_MILLISECONDS = 1000

/**
 * V8 doubles its young generation whenever as much has survived in it as it holds, counted over all time. So a run that
 * keeps nothing would still grow by 100 MB in a quarter of an hour. For our own processes only, not for the library.
 */
export function steadyHeap(): void {
  setTimeout(() => {
    // Code that is cached after a flag has changed is of no use to a process that starts without it.
    keepCompiledCode()
    const {setFlagsFromString} = createRequire(import.meta.url)('node:v8') as typeof V8
    setFlagsFromString('--semi-space-growth-factor=1')
  }, SETTLING_MILLISECONDS).unref()
}
