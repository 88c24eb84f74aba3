import {type ChildProcess, fork} from 'node:child_process'
import {dirname, join} from 'node:path'
import module from 'node:module'
import type {Socket} from 'node:net'
import {XmlsmithError} from '../../errors.ts'
import {removeTemporary} from '../../io/folder-writer.ts'
import {packageFile} from '../../io/package-file.ts'
import {temporaryIn} from '../../io/write.ts'
import {lastWords, SANDBOX_ENV} from '../../sandbox/watch.ts'
import type {Notify} from './lane.ts'
import {type FromWorker, Mailbox, received, WATCHDOG_PIPE, type ToWorker} from './messages.ts'
import type {About, Job, Lane, Packet, Task} from './work.ts'

const STDERR = 2
const live = new Set<ChildProcess>()
process.on('exit', () => live.forEach((child) => child.kill('SIGKILL')))

export async function openForkedLane(job: Job, notify: Notify): Promise<Lane> {
  const lane = new ForkedLane(job)
  try {
    await lane.open(job.recipe, notify)
    return lane
  } catch (error) {
    await lane.close()
    throw error
  }
}

/** A worker process. It keeps this process alive only while someone waits for it. */
class ForkedLane implements Lane {
  about!: About
  readonly #child: ChildProcess
  readonly #watchdog: Socket
  readonly #inbox = new Mailbox<FromWorker | {kind: 'gone'; error: Error}>()
  readonly #temporaryName = temporaryIn('')
  readonly #gone: Promise<void>
  #temporary: string | undefined
  #waiters = 0

  constructor({worker, once, isolated}: Job) {
    this.#child = fork(packageFile('dist', 'workers', `${worker}.js`), {
      execArgv: isolated ? ['--no-node-snapshot'] : [],
      serialization: 'advanced',
      stdio: [once ? 'inherit' : 'ignore', STDERR, STDERR, 'ipc', 'pipe'],
      env: {NODE_COMPILE_CACHE: compileCache(), ...process.env, ...(isolated && SANDBOX_ENV)},
    })
    let note = ''
    this.#watchdog = this.#child.stdio[WATCHDOG_PIPE] as Socket
    this.#watchdog.setEncoding('utf8').on('data', (text: string) => (note += text))
    live.add(this.#child)
    this.#child.on('message', (message: FromWorker) => this.#inbox.put(message))
    this.#gone = new Promise<string>((resolve) => {
      this.#child.on('error', (error) => resolve(error.message))
      this.#child.on('close', (code, signal) => resolve(signal ?? `exit code ${code}`))
    }).then((reason) => {
      live.delete(this.#child)
      if (this.#temporary) removeTemporary(this.#temporary)
      this.#inbox.put({kind: 'gone', error: lastWords(note) ?? workerLost(reason)})
    })
  }

  get alive(): boolean {
    return live.has(this.#child)
  }

  async open(recipe: unknown, notify: Notify): Promise<void> {
    this.#send({kind: 'open', recipe, temporaryName: this.#temporaryName})
    for (;;) {
      const message = await this.#next()
      if (message.kind === 'notices') message.notices.forEach(notify)
      if (message.kind === 'opened') return void (this.about = message.about)
    }
  }

  run(task: Task): AsyncIterable<Packet> {
    if (task.delivery.kind === 'folder') this.#temporary = join(task.delivery.folder, this.#temporaryName)
    this.#send({kind: 'task', task})
    return this.#packets()
  }

  async close(): Promise<void> {
    this.#child.kill('SIGKILL')
    await this.#waitFor(this.#gone)
  }

  async *#packets(): AsyncGenerator<Packet> {
    for (let message = await this.#next(); message.kind === 'packet'; message = await this.#next()) {
      yield message.packet
      if (message.packet.bytes.length > 0) this.#send({kind: 'taken', bytes: message.packet.bytes.length})
    }
  }

  async #next(): Promise<FromWorker> {
    const message = await this.#waitFor(this.#inbox.take())
    if (message.kind === 'failed') throw received(message.error)
    if (message.kind !== 'gone') return message
    this.#inbox.put(message)
    throw message.error
  }

  async #waitFor<T>(event: Promise<T>): Promise<T> {
    const handles = () => [this.#child, this.#child.channel, this.#watchdog]
    this.#waiters++
    for (const handle of handles()) handle?.ref()
    const value = await event
    if (--this.#waiters === 0) for (const handle of handles()) handle?.unref()
    return value
  }

  #send(message: ToWorker): void {
    // A worker that cannot be reached is reported when its process closes.
    this.#child.send(message, () => {})
  }
}

/** The folder above the one for this version of Node, where this process has a cache of compiled code. */
function compileCache(): string | undefined {
  const folder = (module as {getCompileCacheDir?: () => string | undefined}).getCompileCacheDir?.()
  return folder && dirname(folder)
}

function workerLost(reason: string): XmlsmithError {
  return new XmlsmithError('XS_WORKER_LOST', `A worker process ended before its work was done (${reason}).`, {
    remedy: 'If the machine ran out of memory, use fewer --workers.',
    exitCode: 1,
  })
}
