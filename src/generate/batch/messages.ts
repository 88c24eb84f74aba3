import {type ErrorCode, type ErrorDetails, messageOf, XmlsmithError} from '../../errors.ts'
import type {About, Notice, Packet, Task} from './work.ts'

/** The file descriptor on which a worker's watchdog says which script it had to end. */
export const WATCHDOG_PIPE = 4

export type ToWorker =
  | {kind: 'open'; recipe: unknown; temporaryName: string}
  | {kind: 'task'; task: Task}
  /** So many bytes of packets have been used. */
  | {kind: 'taken'; bytes: number}

export type FromWorker =
  | {kind: 'notices'; notices: Notice[]}
  | {kind: 'opened'; about: About}
  | {kind: 'packet'; packet: Packet}
  | {kind: 'done'}
  | {kind: 'failed'; error: SentError}

/** An error as plain data: a structured clone would drop its code and place. */
interface SentError extends ErrorDetails {
  code?: ErrorCode
  message: string
  stack?: string
}

export function sendable(error: unknown): SentError {
  const stack = error instanceof Error ? error.stack : undefined
  if (!(error instanceof XmlsmithError)) return {message: messageOf(error), stack}
  const {code, message, place, remedy, exitCode} = error
  return {code, message, place, remedy, exitCode, stack}
}

export function received({code, message, stack, ...details}: SentError): Error {
  const error = code ? new XmlsmithError(code, message, details) : new Error(message)
  error.stack = stack ?? error.stack
  return error
}

/** Values that arrive as events, for one reader who waits for each in turn. */
export class Mailbox<T> {
  readonly #waiting: T[] = []
  #wake: (() => void) | undefined

  put(value: T): void {
    this.#waiting.push(value)
    this.#wake?.()
  }

  async take(): Promise<T> {
    while (this.#waiting.length === 0) await new Promise<void>((resolve) => (this.#wake = resolve))
    return this.#waiting.shift()!
  }
}
