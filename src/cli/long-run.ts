import {createRequire} from 'node:module'
import {Flags} from '@oclif/core'
import type Progress from 'cli-progress'
import type {Warn} from '../errors.ts'
import type {BatchProgress} from '../generate/batch/deliver.ts'
import {steadyHeap} from '../io/steady-heap.ts'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const QUIET_MILLISECONDS = 1000

export const shardFlag = Flags.string({
  helpValue: 'K/N',
  description: 'Write only the K-th of N equal parts of the batch. K counts from 1.',
  helpGroup: 'SCALE',
})

interface Hooks {
  signal: AbortSignal
  onProgress: (progress: BatchProgress) => void
  onWarning: Warn
}

/** Runs `work` with a progress bar on a terminal, and lets it clean up before a signal ends the process. */
export async function longRun<T>(warn: Warn, toStdout: boolean, work: (hooks: Hooks) => Promise<T>): Promise<T> {
  const controller = new AbortController()
  const bar = process.stderr.isTTY && !(toStdout && process.stdout.isTTY) ? progressBar() : undefined
  const interrupt = (signal: NodeJS.Signals): void => controller.abort(signal)
  let listening = false
  const {log, info, debug} = console
  // What a plugin prints must not end up in the documents.
  if (toStdout) console.log = console.info = console.debug = console.error
  try {
    return await work({
      signal: controller.signal,
      onProgress(progress) {
        // A listener is only heard between packets. Until the first there is nothing to clean up, and may be a long wait.
        if (!listening) {
          for (const signal of SIGNALS) process.on(signal, interrupt)
          steadyHeap()
          listening = true
        }
        bar?.show(progress)
      },
      onWarning(warning) {
        bar?.hide()
        warn(warning)
      },
    })
  } finally {
    Object.assign(console, {log, info, debug})
    bar?.hide()
    for (const signal of SIGNALS) process.off(signal, interrupt)
    // Dying of the signal, and not of an exit code, is what stops a shell script around this command.
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason as string)
  }
}

function progressBar(): {show(progress: BatchProgress): void; hide(): void} {
  const started = performance.now()
  let bar: Progress.SingleBar | undefined
  return {
    show({documents, total, bytes}) {
      const elapsed = performance.now() - started
      if (elapsed < QUIET_MILLISECONDS) return
      const payload = {size: (bytes / 1e6).toFixed(0), speed: (bytes / 1e3 / elapsed).toFixed(1)}
      if (bar) return bar.update(documents, payload)
      const {SingleBar} = createRequire(import.meta.url)('cli-progress') as typeof Progress
      const counts = total > 1 ? '[{bar}] {value}/{total}, {eta_formatted} left, ' : ''
      const format = `${counts}{size} MB at {speed} MB/s`
      bar = new SingleBar({
        format,
        barsize: 24,
        clearOnComplete: true,
        linewrap: true,
        etaBuffer: 100,
        gracefulExit: false,
      })
      bar.start(total, documents, payload)
    },
    hide() {
      bar?.stop()
      bar = undefined
    },
  }
}
