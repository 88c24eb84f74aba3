import {setImmediate} from 'node:timers/promises'
import type {Series} from './destination.ts'
import {Mailbox} from './messages.ts'
import type {Delivery, Lane, Packet, Task} from './work.ts'

const TASK_MILLISECONDS = 100
const TASK_BYTES = 2 << 20
/** How much of one lane's work may wait for earlier documents. */
const HELD_BYTES = 4 << 20

interface Cost {
  documents: number
  bytes: number
  milliseconds: number
}

/** The packets of one lane that the reader has yet to take. */
interface Backlog {
  bytes: number
  packets: number
  wake?: () => void
}

/** A task, and what has come of it so far. */
interface Leg {
  task: Task
  backlog: Backlog
  results: Mailbox<{packet: Packet} | {error: unknown} | 'done'>
}

/**
 * Shares the documents of a series among lanes, and puts their packets back in order. A lane takes the next range
 * when it is ready for one, so none waits for a slower one. Each gets ascending ranges.
 */
export class Relay {
  readonly #series: Series
  readonly #delivery: Delivery
  readonly #onTask: (lane: Lane, task: Task, cost: Cost) => void
  /** In the order of their documents. The reader is at the first. */
  readonly #legs: Leg[] = []
  readonly #backlogs: Backlog[] = []
  readonly #retired = new Set<Lane>()
  #next: number
  /** The first reason to take no more tasks. */
  #failure: {error: unknown} | undefined
  #stopped = false

  constructor(series: Series, delivery: Delivery, onTask: (lane: Lane, task: Task, cost: Cost) => void) {
    this.#series = series
    this.#delivery = delivery
    this.#onTask = onTask
    this.#next = series.from
  }

  /** Documents that no lane has taken yet. */
  get left(): number {
    return this.#series.to - this.#next
  }

  /** A lane that is still opening takes its first document at once. If it fails to open, so does the run there. */
  add(lane: Lane | Promise<Lane>): void {
    const backlog: Backlog = {bytes: 0, packets: 0}
    this.#backlogs.push(backlog)
    void this.#work(lane, backlog)
  }

  /** Gives a lane no more tasks. Another must be at work. */
  retire(lane: Lane): void {
    this.#retired.add(lane)
  }

  /** Needs a lane to have been added. */
  async *packets(): AsyncGenerator<Packet> {
    try {
      while (this.#legs.length > 0) {
        const {results, backlog} = this.#legs[0]
        for (let result = await results.take(); result !== 'done'; result = await results.take()) {
          if ('error' in result) throw result.error
          yield result.packet
          backlog.bytes -= result.packet.bytes.length
          backlog.packets--
          backlog.wake?.()
        }
        this.#legs.shift()
      }
      if (this.#failure) throw this.#failure.error
    } finally {
      this.stop()
    }
  }

  stop(): void {
    this.#stopped = true
    this.#failure ??= {error: new Error('The run has been stopped.')}
    for (const {wake} of this.#backlogs) wake?.()
  }

  async #work(opening: Lane | Promise<Lane>, backlog: Backlog): Promise<void> {
    let leg: Leg | undefined
    try {
      leg = this.#take(backlog, 1)
      const lane = await opening
      let packets = leg && lane.run(leg.task)
      for (let size = 1; leg;) {
        // A worker has its next task before it ends this one, unless a single document is a long task.
        let upcoming = size > 1 && !lane.local ? this.#take(backlog, size) : undefined
        const upcomingPackets = upcoming && lane.run(upcoming.task)
        const cost = await this.#pass(lane, packets!, leg)
        const growth = Math.min(8, TASK_MILLISECONDS / cost.milliseconds, TASK_BYTES / cost.bytes)
        size = Math.max(1, Math.floor(cost.documents * growth))
        this.#onTask(lane, leg.task, cost)
        // The next leg comes first, or the reader might take the lack of one for the end.
        if (!this.#retired.has(lane)) upcoming ??= this.#take(backlog, size)
        leg.results.put('done')
        leg = upcoming
        packets = upcomingPackets ?? (leg && lane.run(leg.task))
      }
    } catch (error) {
      this.#failure ??= {error}
      leg?.results.put({error})
    }
  }

  #take(backlog: Backlog, size: number): Leg | undefined {
    if (this.left === 0 || this.#failure) return undefined
    const delivery = this.#delivery
    const from = this.#next
    // Tasks shrink toward the end, so that the lanes finish together.
    const length = Math.min(size, Math.ceil(this.left / (this.#backlogs.length * 2 - 1)))
    const named = delivery.kind === 'folder' || delivery.kind === 'zip'
    const names = named ? Array.from({length}, (_, at) => this.#series.names.at(from + at)) : undefined
    this.#next += length
    const leg: Leg = {task: {from, to: this.#next, delivery, names}, backlog, results: new Mailbox()}
    this.#legs.push(leg)
    return leg
  }

  async #pass(lane: Lane, packets: ReturnType<Lane['run']>, leg: Leg): Promise<Cost> {
    const {backlog, results} = leg
    const cost = {documents: 0, bytes: 0, milliseconds: 0}
    for await (const packet of packets) {
      cost.documents += packet.documents
      cost.bytes += packet.bytes.length
      cost.milliseconds += packet.milliseconds
      backlog.bytes += packet.bytes.length
      backlog.packets++
      // The next packet overwrites this one, so the lane either waits for the reader or leaves a copy.
      const isRead = leg === this.#legs[0]
      results.put({packet: isRead ? packet : {...packet, bytes: Buffer.from(packet.bytes)}})
      while (!this.#stopped && (isRead ? backlog.packets > 0 : backlog.bytes > HELD_BYTES)) {
        await new Promise<void>((resolve) => (backlog.wake = resolve))
      }
      // A lane in this process would otherwise keep signals and workers from being heard.
      if (lane.local) await setImmediate()
      if (this.#stopped) throw this.#failure!.error
    }
    return cost
  }
}
