import {availableParallelism, freemem} from 'node:os'
import type {Series} from './destination.ts'
import {type Notify, openLane} from './lane.ts'
import type {About, Delivery, Job, Lane, Packet} from './work.ts'

const TASK_MILLISECONDS = 100
const TASK_BYTES = 2 << 20
/** A worker has its next task before it ends this one, so it never waits for the reader. */
const TASKS_AHEAD = 3
const MOST_DEFAULT_WORKERS = 8
/** Early documents run on cold code, and say little about the rest. */
const WARM_UP_MILLISECONDS = 300
const WORKER_START_MILLISECONDS = 250

/** The lanes that work on one job. */
export class Crew {
  readonly #job: Job
  readonly #notify: Notify
  readonly #openings: Promise<Lane>[] = []
  #lanes: Lane[] = []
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

  /** A crew that must wait for others to finish keeps no workers meanwhile. */
  async open(mustWait = false): Promise<About> {
    const [{about}] = await this.#hire(mustWait ? 1 : this.#size)
    if (mustWait && !this.#job.once && (this.#size > 1 || this.#job.isolated)) await this.close()
    return about
  }

  /** The packets of documents `from` up to `to`, in their order. Each lane gets ascending ranges. */
  async *packets({from, to, names}: Series, delivery: Delivery): AsyncGenerator<Packet> {
    if (this.#lanes.length === 0) await this.#hire(this.#size)
    const queue: ReturnType<Lane['run']>[] = []
    let next = from
    let size = 1
    let spent = 0
    for (let turn = 0; next < to || queue.length > 0;) {
      const lanes = this.#lanes
      while (next < to && queue.length < (lanes.length > 1 ? lanes.length * TASKS_AHEAD : 1)) {
        const end = next + Math.min(size, Math.ceil((to - next) / (lanes.length * 2 - 1)))
        const lane = lanes[turn++ % lanes.length]
        const named = delivery.kind === 'folder' || delivery.kind === 'zip'
        const taskNames = named ? Array.from({length: end - next}, (_, at) => names.at(next + at)) : undefined
        queue.push(lane.run({from: next, to: end, delivery, names: taskNames}))
        next = end
      }
      const cost = {documents: 0, bytes: 0, milliseconds: 0}
      for await (const packet of queue.shift()!) {
        cost.documents += packet.documents
        cost.bytes += packet.bytes.length
        cost.milliseconds += packet.milliseconds
        yield packet
      }
      const growth = Math.min(8, TASK_MILLISECONDS / cost.milliseconds, TASK_BYTES / cost.bytes)
      size = Math.max(1, Math.floor(cost.documents * growth))
      // The first task may hold a counting pass, which more workers would only repeat.
      if (next - from > 1 || from === 0) spent += cost.milliseconds
      if (spent > WARM_UP_MILLISECONDS) this.#considerGrowing(to - next, cost.milliseconds / cost.documents)
    }
  }

  async close(): Promise<void> {
    this.#lanes = []
    const closings = this.#openings.splice(0).map(async (opening) => (await opening).close())
    await (this.#closing = Promise.allSettled([this.#closing, ...closings]))
  }

  async #hire(count: number): Promise<Lane[]> {
    const started = performance.now()
    this.#lanes = await Promise.all(Array.from({length: count}, () => this.#openLane(count > 1 || this.#job.isolated)))
    this.#openingMilliseconds = performance.now() - started
    return this.#lanes
  }

  #openLane(forked: boolean | undefined): Promise<Lane> {
    const opening = openLane(this.#job, this.#notify, forked)
    this.#openings.push(opening)
    return opening
  }

  #considerGrowing(documentsLeft: number, millisecondsEach: number): void {
    const start = WORKER_START_MILLISECONDS + this.#openingMilliseconds
    if (!this.#mayGrow || documentsLeft * millisecondsEach < 4 * start) return
    this.#mayGrow = false
    const room = Math.floor(freemem() / process.memoryUsage.rss())
    const count = Math.min(availableParallelism(), MOST_DEFAULT_WORKERS, documentsLeft - 1, room)
    if (count < 2) return
    const kept = this.#job.isolated ? this.#lanes : []
    Promise.all(Array.from({length: count - kept.length}, () => this.#openLane(true))).then(
      (lanes) => (this.#lanes = [...kept, ...lanes]),
      // Nobody asked for workers, so the run goes on without them.
      () => {},
    )
  }
}
