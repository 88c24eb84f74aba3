import {effect} from '@preact/signals'

/** Keeps a burst of typing to few requests, and is too short to notice. */
const PAUSE_MILLISECONDS = 25

/** Runs `work` whenever the signals that `read` uses change, and aborts the run before. */
export function follow<T>(read: () => T | undefined, work: (input: T, signal: AbortSignal) => Promise<void>): void {
  effect(() => {
    const input = read()
    if (input === undefined) return undefined
    const controller = new AbortController()
    const timer = setTimeout(() => void work(input, controller.signal), PAUSE_MILLISECONDS)
    return () => {
      clearTimeout(timer)
      controller.abort()
    }
  })
}
