import {availableParallelism, freemem} from 'node:os'
import type {Series} from './destination.ts'
import {type Notify, openLane} from './lane.ts'
import {Relay} from './relay.ts'
import type {About, Delivery, Job, Lane, Packet} from './work.ts'

const MOST_DEFAULT_WORKERS = 8
/** Early documents run on cold code, and say little about the rest. */
const WARM_UP_MILLISECONDS = 300
const WORKER_START_MILLISECONDS = 250

/** The lanes that work on one job. The first is in this process, unless the job runs scripts. */
export class Crew {
  readonly #job: Job
  readonly #notify: Notify
  #first: Promise<Lane> | undefined
  readonly #others: Promise<Lane>[] = []
  #relay: Relay | undefined
  readonly #size: number
  #mayGrow: boolean
  #closing: Promise<unknown> | undefined
  #openingMilliseconds = 0

  /** With `workers` undefined it starts alone, and grows once it sees that the work is long enough to gain by it. */
  constructor(job: Job, notify: Notify, workers: number | undefined) {
    this.#job = job
    this.#notify = notify
    this.#size = job.once ? 1 : (workers ?? 1)
    this.#mayGrow = workers === undefined && !job.once
  }

  /** All its lanes are workers. */
  get isolated(): boolean {
    return this.#job.isolated === true
  }

  /** A crew that must wait for others to finish keeps no workers meanwhile. */
  async open(mustWait = false): Promise<About> {
    const started = performance.now()
    if (!mustWait) this.#hire(this.#size)
    const {about} = await (this.#first = openLane(this.#job, this.#notify))
    this.#openingMilliseconds = performance.now() - started
    if (mustWait && !this.#job.once && this.#job.isolated) await this.close()
    return about
  }

  /** The packets of the documents of a series, in their order. */
  packets(series: Series, delivery: Delivery): AsyncGenerator<Packet> {
    let spent = 0
    const relay = (this.#relay = new Relay(series, delivery, ({from}, {documents, milliseconds}) => {
      // The first task may hold a counting pass, which more workers would only repeat.
      if (from > series.from || from === 0) spent += milliseconds
      if (spent > WARM_UP_MILLISECONDS) this.#considerGrowing(relay, milliseconds / documents)
    }))
    this.#hire(this.#size)
    for (const lane of [(this.#first ??= openLane(this.#job, this.#notify)), ...this.#others]) relay.add(lane)
    return relay.packets()
  }

  async close(): Promise<void> {
    this.#relay?.stop()
    const closings = [this.#first, ...this.#others.splice(0)].map(async (opening) => (await opening)?.close())
    this.#first = undefined
    await (this.#closing = Promise.allSettled([this.#closing, ...closings]))
  }

  /** Starts workers until the crew has `size` lanes. Whoever gives one work hears if it has failed to start. */
  #hire(size: number): void {
    while (this.#others.length < size - 1) {
      const opening = openLane(this.#job, this.#notify, true)
      opening.catch(() => {})
      this.#others.push(opening)
    }
  }

  #considerGrowing(relay: Relay, millisecondsEach: number): void {
    const start = WORKER_START_MILLISECONDS + this.#openingMilliseconds
    if (!this.#mayGrow || relay.left * millisecondsEach < 4 * start) return
    this.#mayGrow = false
    const room = Math.floor(freemem() / process.memoryUsage.rss())
    this.#hire(Math.min(availableParallelism(), MOST_DEFAULT_WORKERS, relay.left - 1, room))
    // Nobody asked for workers, so the run goes on without one that fails to start.
    for (const opening of this.#others) opening.then((lane) => relay.add(lane)).catch(() => {})
  }
}
