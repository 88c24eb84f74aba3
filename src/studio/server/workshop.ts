import {type ChildProcess, fork} from 'node:child_process'
import type {Readable} from 'node:stream'
import {XmlsmithError} from '../../errors.ts'
import {WATCHDOG_PIPE} from '../../generate/batch/messages.ts'
import {packageFile} from '../../io/package-file.ts'
import {limitVariable} from '../../limits.ts'
import {lastWords, SANDBOX_ENV} from '../../sandbox/watch.ts'
import type {BatchNews, Note} from '../api.ts'
import {noteOf} from '../notes.ts'
import type {Setup} from '../setup.ts'

export type Outcome = {answer: unknown} | {error: Note}
export type ToWorkshop = {name: string; request: object} | 'cancel'
export type FromWorkshop = {news: BatchNews} | {outcome: Outcome; worn: boolean}

interface Watch {
  /** Aborted when nobody waits for the answer any more. */
  signal: AbortSignal
  milliseconds?: number
  /** How long the work may go on once it is aborted. */
  grace?: number
  onNews?: (news: BatchNews) => void
}

/** Work that nobody waits for may finish in this time, since a new process has to load the schema again. */
const GRACE_MILLISECONDS = 2500
const STDERR = 2

/** A process that does the library's work, one call at a time. When it hangs or dies, the next call gets a new one. */
export class Workshop {
  readonly #setup: Setup
  #child: ChildProcess | undefined
  #turn: Promise<unknown> = Promise.resolve()
  #hear: ((message: FromWorkshop) => void) | undefined
  #closed = false

  constructor(setup: Setup) {
    this.#setup = setup
  }

  call(name: string, request: object, watch: Watch): Promise<Outcome> {
    const outcome = this.#turn.then(() =>
      watch.signal.aborted || this.#closed ? {error: CANCELLED} : this.#run({name, request}, watch),
    )
    this.#turn = outcome
    return outcome
  }

  /** Waits for the call in hand, which its signal should have cancelled. */
  async close(): Promise<void> {
    this.#closed = true
    await this.#turn
    this.kill()
  }

  kill(error: Note = CANCELLED): void {
    this.#child?.kill('SIGKILL')
    this.#child = undefined
    this.#hear?.({outcome: {error}, worn: false})
  }

  #run(order: ToWorkshop, {signal, milliseconds, grace = GRACE_MILLISECONDS, onNews}: Watch): Promise<Outcome> {
    const child = (this.#child ??= this.#start())
    const send = (message: ToWorkshop) => child.send(message, () => {})
    const timers = milliseconds ? [setTimeout(() => this.kill(tooSlow(milliseconds)), milliseconds)] : []
    const cancel = (): void => {
      send('cancel')
      timers.push(setTimeout(() => this.kill(), grace))
    }
    signal.addEventListener('abort', cancel)
    send(order)
    return new Promise((resolve) => {
      this.#hear = (message) => {
        if ('news' in message) return onNews?.(message.news)
        this.#hear = undefined
        timers.forEach(clearTimeout)
        signal.removeEventListener('abort', cancel)
        if (message.worn) this.kill()
        resolve(message.outcome)
      }
    })
  }

  #start(): ChildProcess {
    const child = fork(packageFile('dist', 'workers', 'studio.js'), [JSON.stringify(this.#setup)], {
      execArgv: ['--no-node-snapshot'],
      stdio: ['ignore', STDERR, STDERR, 'ipc', 'pipe'],
      env: {...process.env, ...SANDBOX_ENV},
    })
    let words = ''
    ;(child.stdio[WATCHDOG_PIPE] as Readable).setEncoding('utf8').on('data', (text: string) => (words += text))
    const lost = (reason: string): void => {
      if (this.#child === child) this.kill(noteOf(lastWords(words) ?? died(reason)))
    }
    child.on('message', (message: FromWorkshop) => this.#child === child && this.#hear?.(message))
    child.on('error', (error) => lost(error.message))
    child.on('close', (code, signal) => lost(signal ?? `exit code ${code}`))
    return child
  }
}

const CANCELLED: Note = {code: 'XS_CANCELLED', message: 'The work was cancelled.'}

const tooSlow = (milliseconds: number): Note => ({
  code: 'XS_STUDIO_TIMEOUT',
  message: `This was stopped after ${milliseconds / 1000} seconds.`,
  remedy: `Try smaller counts or quicker scripts, or raise ${limitVariable('studioMilliseconds')}. A batch has no such limit.`,
})

const died = (reason: string) =>
  new XmlsmithError('XS_WORKER_LOST', `The process that did this work ended (${reason}).`, {
    remedy: 'Undo the last change: it may need more memory than there is.',
  })
