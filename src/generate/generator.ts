import {constants} from 'node:buffer'
import {Readable} from 'node:stream'
import {XmlsmithError} from '../errors.ts'
import {checkWhole} from './batch/deliver.ts'
import {type Notify, once, openLane} from './batch/lane.ts'
import type {GeneratorOptions} from './batch/options.ts'
import {circumstances, defaultPattern, type Order, orderOf} from './batch/order.ts'
import type {About, Delivery, Lane, Packet} from './batch/work.ts'

export interface GeneratedDocument {
  /** The name that the file has in a batch. */
  name: string
  text: string
  /** Only where the source is a folder or a ZIP, whose files need not be text. XML and JSON are in UTF-8. */
  bytes?: Uint8Array
}

/** Documents are numbered from 0, and each is the same whenever and in whatever order it is asked for. */
export interface DocumentGenerator {
  /** The seed that was given or drawn. */
  readonly seed: string
  document(index?: number): Promise<string>
  /** `count` is the profile's `batchCount` by default, or 1. A folder or ZIP as the source gives each of its files. */
  documents(range?: {count?: number; start?: number}): AsyncGenerator<GeneratedDocument, void>
  /** The bytes of a document, in its encoding, made as they are read. */
  stream(index?: number): Readable
  /** Frees the validator and ends any worker. A program that forgets this still exits. */
  close(): Promise<void>
}

/** Reads the source and the profile, and compiles them once for any number of documents. */
export async function createGenerator(options: GeneratorOptions): Promise<DocumentGenerator> {
  const notify = once(options.onWarning)
  const order = await orderOf(options, circumstances(options), notify)
  const lanes = new Lanes(order, notify)
  const about = await lanes.about()

  let turn: Promise<unknown> = Promise.resolve()
  const piecesOf = (index: number): Promise<{path?: string; bytes: Buffer}[]> => {
    const pieces = turn.then(() => collect(lanes.packets(index, {kind: 'text'})))
    turn = pieces.catch(() => {})
    return pieces
  }
  const checkSingleFile = (): void => {
    if (about.extension !== '') return
    throw new XmlsmithError('XS_USAGE', `Each copy of ${order.source} is a set of files, not one text.`, {
      remedy: 'Use documents() or writeBatch().',
    })
  }

  return {
    seed: order.seed,
    async document(index = 0) {
      checkSingleFile()
      return (await piecesOf(index))[0].bytes.toString()
    },
    async *documents({count = order.count, start = 0} = {}) {
      checkWhole('count', count, 0)
      const names = await order.names(about, defaultPattern('{root}', start + count, about))
      for (let index = start; index < start + count; index++) {
        for (const {path, bytes} of await piecesOf(index)) {
          const text = bytes.toString()
          yield path === undefined ? {name: names.at(index), text} : {name: `${names.at(index)}/${path}`, text, bytes}
        }
      }
    },
    stream(index = 0) {
      checkSingleFile()
      return Readable.from(bytesOf(lanes.packets(index, {kind: 'stream'})), {objectMode: false})
    },
    close: () => lanes.close(),
  }
}

/** A lane makes one document at a time, so a stream that is still being read keeps its own. */
class Lanes {
  readonly #order: Order
  readonly #notify: Notify
  readonly #all = new Set<Lane>()
  readonly #idle: Lane[] = []
  #closed = false

  constructor(order: Order, notify: Notify) {
    this.#order = order
    this.#notify = notify
  }

  async about(): Promise<About> {
    const lane = await this.#take()
    this.#idle.push(lane)
    return lane.about
  }

  async *packets(index: number, delivery: Delivery): AsyncGenerator<Packet> {
    checkWhole('number of the document', index, 0)
    const lane = await this.#take()
    let abandoned = false
    try {
      for await (const packet of lane.run({from: index, to: index + 1, delivery})) {
        packet.notices.forEach(this.#notify)
        abandoned = true
        yield packet
        abandoned = false
      }
    } finally {
      if (lane.alive && !abandoned) this.#idle.push(lane)
      else if (this.#all.delete(lane)) await lane.close()
    }
  }

  async close(): Promise<void> {
    this.#closed = true
    const lanes = [...this.#all]
    this.#all.clear()
    await Promise.all(lanes.map((lane) => lane.close()))
  }

  async #take(): Promise<Lane> {
    if (!this.#closed) {
      const lane = this.#idle.pop() ?? (await openLane(this.#order.job, this.#notify))
      this.#all.add(lane)
      if (!this.#closed) return lane
      await this.close()
    }
    throw new XmlsmithError('XS_USAGE', 'The generator has been closed.', {remedy: 'Create a new one.'})
  }
}

async function* bytesOf(packets: AsyncIterable<Packet>): AsyncGenerator<Buffer> {
  for await (const {bytes} of packets) if (bytes.length > 0) yield Buffer.from(bytes)
}

async function collect(packets: AsyncIterable<Packet>): Promise<{path?: string; bytes: Buffer}[]> {
  const chunks: Buffer[] = []
  const pieces: Packet['pieces'] = []
  let length = 0
  for await (const packet of packets) {
    length += packet.bytes.length
    if (length > constants.MAX_STRING_LENGTH) {
      throw new XmlsmithError('XS_LIMIT', 'The document is too large for a string.', {remedy: 'Use stream().'})
    }
    chunks.push(Buffer.from(packet.bytes))
    pieces.push(...packet.pieces)
  }
  const all = Buffer.concat(chunks)
  let at = 0
  return pieces.map(({path, length}) => ({path, bytes: all.subarray(at, (at += length))}))
}
