import {setImmediate} from 'node:timers/promises'
import type {Series} from './destination.ts'
import {Mailbox} from './messages.ts'
import type {Delivery, Lane, Packet, Task} from './work.ts'

const TASK_MILLISECONDS = 100
const TASK_BYTES = 2 << 20
/** How much of one lane's work may wait for earlier documents. */
const HELD_BYTES = 4 << 20

export interface Cost {
  documents: number
  bytes: number
  milliseconds: number
}

/** A lane's part in the relay. */
interface Runner {
  /** The bytes and the number of its packets that the reader has yet to take. */
  bytes: number
  packets: number
  wake?: () => void
}

/** A task, and what has come of it so far. */
interface Leg {
  task: Task
  runner: Runner
  results: Mailbox<{packet: Packet} | {error: unknown} | 'done'>
}

/**
 * Shares the documents of a series among lanes, and puts their packets back in order. A lane takes the next range
 * when it is ready for one, so none waits for a slower one. Each gets ascending ranges.
 */
export class Relay {
  readonly #series: Series
  readonly #delivery: Delivery
  readonly #onTask: (task: Task, cost: Cost) => void
  /** In the order of their documents. The reader is at the first. */
  readonly #legs: Leg[] = []
  readonly #runners: Runner[] = []
  #next: number
  /** The first reason to take no more tasks. */
  #failure: {error: unknown} | undefined
  #stopped = false

  constructor(series: Series, delivery: Delivery, onTask: (task: Task, cost: Cost) => void) {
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
    const runner: Runner = {bytes: 0, packets: 0}
    this.#runners.push(runner)
    void this.#work(lane, runner)
  }

  /** Needs a lane to have been added. */
  async *packets(): AsyncGenerator<Packet> {
    try {
      while (this.#legs.length > 0) {
        const {results, runner} = this.#legs[0]
        for (let result = await results.take(); result !== 'done'; result = await results.take()) {
          if ('error' in result) throw result.error
          yield result.packet
          runner.bytes -= result.packet.bytes.length
          runner.packets--
          runner.wake?.()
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
    for (const {wake} of this.#runners) wake?.()
  }

  async #work(opening: Lane | Promise<Lane>, runner: Runner): Promise<void> {
    let leg: Leg | undefined
    try {
      leg = this.#take(runner, 1)
      const lane = await opening
      let packets = leg && lane.run(leg.task)
      for (let size = 1; leg;) {
        // A worker has its next task before it ends this one, unless a single document is a long task.
        let upcoming = size > 1 && Symbol.asyncIterator in packets! ? this.#take(runner, size) : undefined
        const upcomingPackets = upcoming && lane.run(upcoming.task)
        const cost = await this.#pass(packets!, leg)
        const growth = Math.min(8, TASK_MILLISECONDS / cost.milliseconds, TASK_BYTES / cost.bytes)
        size = Math.max(1, Math.floor(cost.documents * growth))
        this.#onTask(leg.task, cost)
        // The next leg comes first, or the reader might take the lack of one for the end.
        upcoming ??= this.#take(runner, size)
        leg.results.put('done')
        leg = upcoming
        packets = upcomingPackets ?? (leg && lane.run(leg.task))
      }
    } catch (error) {
      this.#failure ??= {error}
      leg?.results.put({error})
    }
  }

  #take(runner: Runner, size: number): Leg | undefined {
    if (this.left === 0 || this.#failure) return undefined
    const delivery = this.#delivery
    const from = this.#next
    // Tasks shrink toward the end, so that the lanes finish together.
    const length = Math.min(size, Math.ceil(this.left / (this.#runners.length * 2 - 1)))
    const named = delivery.kind === 'folder' || delivery.kind === 'zip'
    const names = named ? Array.from({length}, (_, at) => this.#series.names.at(from + at)) : undefined
    this.#next += length
    const leg: Leg = {task: {from, to: this.#next, delivery, names}, runner, results: new Mailbox()}
    this.#legs.push(leg)
    return leg
  }

  async #pass(packets: ReturnType<Lane['run']>, leg: Leg): Promise<Cost> {
    const {runner, results} = leg
    const cost = {documents: 0, bytes: 0, milliseconds: 0}
    for await (const packet of packets) {
      cost.documents += packet.documents
      cost.bytes += packet.bytes.length
      cost.milliseconds += packet.milliseconds
      runner.bytes += packet.bytes.length
      runner.packets++
      // The next packet overwrites this one, so the lane either waits for the reader or leaves a copy.
      const isRead = leg === this.#legs[0]
      results.put({packet: isRead ? packet : {...packet, bytes: Buffer.from(packet.bytes)}})
      while (!this.#stopped && (isRead ? runner.packets > 0 : runner.bytes > HELD_BYTES)) {
        await new Promise<void>((resolve) => (runner.wake = resolve))
      }
      // A lane in this process would otherwise keep signals and workers from being heard.
      if (Symbol.iterator in packets) await setImmediate()
      if (this.#stopped) throw this.#failure!.error
    }
    return cost
  }
}
