import {availableParallelism, freemem} from 'node:os'
import type {Series} from './destination.ts'
import {type Notify, openLane} from './lane.ts'
import {Relay} from './relay.ts'
import type {About, Delivery, Job, Lane, Packet} from './work.ts'

const MOST_DEFAULT_WORKERS = 8
/** Early documents run on cold code, and say little about the rest. */
const WARM_UP_MILLISECONDS = 300
const WORKER_START_MILLISECONDS = 250
/** With this many documents for each lane, little is lost if they turn out to be slow. */
const MANY_DOCUMENTS = 100
const QUICK_DOCUMENT_MILLISECONDS = 10

/**
 * The lanes that work on one job. This process is one of them where it can be, which spares starting and warming up
 * another. But it cannot serve its workers in the middle of a slow document or a counting pass, and it runs no scripts.
 */
export class Crew {
  readonly #job: Job
  readonly #notify: Notify
  readonly #size: number
  readonly #firstIsForked: boolean
  #first: Promise<Lane> | undefined
  readonly #others: Promise<Lane>[] = []
  #relay: Relay | undefined
  #mayGrow: boolean
  #mayStepBack = true
  #closing: Promise<unknown> | undefined
  #openingMilliseconds = 0

  /** With `workers` undefined it starts alone, and grows once it sees that the work is long enough to gain by it. */
  constructor(job: Job, notify: Notify, workers: number | undefined, {from, to}: Pick<Series, 'from' | 'to'>) {
    this.#job = job
    this.#notify = notify
    this.#size = job.once ? 1 : Math.max(1, Math.min(workers ?? 1, to - from))
    this.#firstIsForked = this.isolated || (this.#size > 1 && (from > 0 || to < this.#size * MANY_DOCUMENTS))
    this.#mayGrow = workers === undefined && !job.once
  }

  /** It runs scripts, so all its lanes are workers. */
  get isolated(): boolean {
    return this.#job.isolated === true
  }

  /** A crew that must wait for others to finish keeps no workers meanwhile. */
  async open(mustWait = false): Promise<About> {
    const started = performance.now()
    if (!mustWait) void this.#hire(this.#size - 1)
    const {about} = await (this.#first = openLane(
      this.#job,
      this.#notify,
      mustWait ? this.isolated : this.#firstIsForked,
    ))
    this.#openingMilliseconds = performance.now() - started
    if (mustWait && !this.#job.once && this.#firstIsForked) await this.close()
    return about
  }

  /** The packets of the documents of a series, in their order. */
  packets(series: Series, delivery: Delivery): AsyncGenerator<Packet> {
    const first = (this.#first ??= openLane(this.#job, this.#notify, this.#firstIsForked))
    let spent = 0
    const relay = (this.#relay = new Relay(series, delivery, (lane, {from}, {documents, milliseconds}) => {
      // The first task may hold a counting pass, which more workers would only repeat.
      if (from > series.from || from === 0) spent += milliseconds
      if (spent < WARM_UP_MILLISECONDS) return
      this.#considerGrowing(relay, milliseconds / documents)
      if (lane.local) this.#considerSteppingBack(relay, lane, milliseconds / documents)
    }))
    void this.#hire(this.#size - 1 - this.#others.length)
    for (const lane of [first, ...this.#others]) relay.add(lane)
    return relay.packets()
  }

  async close(): Promise<void> {
    this.#relay?.stop()
    const closings = [this.#first, ...this.#others.splice(0)].map(async (opening) => (await opening)?.close())
    this.#first = undefined
    await (this.#closing = Promise.allSettled([this.#closing, ...closings]))
  }

  /** Starts workers. Whoever gives one work hears if it has failed to start. */
  #hire(count: number): Promise<Lane>[] {
    const openings = Array.from({length: count}, () => openLane(this.#job, this.#notify, true))
    for (const opening of openings) opening.catch(() => {})
    this.#others.push(...openings)
    return openings
  }

  /** Nobody asked for these workers, so the run goes on without one that fails to start. */
  #reinforce(relay: Relay, count: number, onJoined?: () => void): void {
    const join = (lane: Lane): void => {
      relay.add(lane)
      onJoined?.()
    }
    for (const opening of this.#hire(count)) opening.then(join, () => {})
  }

  #considerGrowing(relay: Relay, millisecondsEach: number): void {
    if (!this.#mayGrow || !this.#isWorthAWorker(relay.left * millisecondsEach)) return
    this.#mayGrow = false
    const room = Math.floor(freemem() / process.memoryUsage.rss())
    this.#reinforce(relay, Math.min(availableParallelism(), MOST_DEFAULT_WORKERS, relay.left - 1, room) - 1)
  }

  #considerSteppingBack(relay: Relay, own: Lane, millisecondsEach: number): void {
    if (!this.#mayStepBack || this.#others.length === 0 || millisecondsEach < QUICK_DOCUMENT_MILLISECONDS) return
    if (!this.#isWorthAWorker(relay.left * millisecondsEach)) return
    this.#mayStepBack = false
    this.#reinforce(relay, 1, () => relay.retire(own))
  }

  #isWorthAWorker(millisecondsLeft: number): boolean {
    return millisecondsLeft >= 4 * (WORKER_START_MILLISECONDS + this.#openingMilliseconds)
  }
}
