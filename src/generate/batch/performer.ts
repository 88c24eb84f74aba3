import {FolderWriter} from '../../io/folder-writer.ts'
import {append, type WholeFile} from '../../io/write.ts'
import {zipEntry} from '../../io/zip-writer.ts'
import type {Part} from '../engine.ts'
import {filesOf, type OutputFile, streamed} from './files.ts'
import type {Delivery, Packet, Producer, Remarks, Task} from './work.ts'

/** Between packets, this process hears signals and its workers. */
const PACKET_BYTES = 256 * 1024
const PACKET_MILLISECONDS = 5
const NOTHING = new Uint8Array(0)

/** Carries out tasks with one producer. It pauses at each packet, so its reader sets the pace and can stop it. */
export class Performer {
  readonly #producer: Producer
  readonly #remarks: Remarks
  readonly #temporaryName: string
  #buffer = Buffer.allocUnsafe(0)
  #length = 0
  #news = noNews()
  #since = 0
  #folder: FolderWriter | undefined

  /** `temporaryName` is for the `FolderWriter`. */
  constructor(producer: Producer, remarks: Remarks, temporaryName: string) {
    this.#producer = producer
    this.#remarks = remarks
    this.#temporaryName = temporaryName
  }

  *perform(task: Task): Generator<Packet, void> {
    const {from, to, delivery} = task
    const deliver = this.#deliverer(task)
    this.#news = noNews()
    this.#length = 0
    this.#since = performance.now()
    let whole = 0
    try {
      for (let index = from; index < to; index++) {
        for (const chunk of deliver(index)) {
          this.#append(chunk)
          // The first packet comes before the first file is opened, so that its reader can get ready to clean up.
          const opening = delivery.kind === 'folder' && !this.#folder
          if (!opening && this.#length < PACKET_BYTES && performance.now() - this.#since < PACKET_MILLISECONDS) continue
          yield this.#packet()
          this.#since = performance.now()
          whole = 0
        }
        this.#news.documents++
        whole = this.#length
      }
    } catch (error) {
      this.#length = whole
      yield this.#packet()
      throw error
    }
    yield this.#packet()
  }

  /** Leaves nothing temporary behind. */
  close(): void {
    this.#folder?.close()
  }

  /** Gives the bytes of a document that belong in packets. An empty chunk is just a chance to pause. */
  #deliverer({from, delivery, names}: Task): (index: number) => Iterable<Uint8Array> {
    if (delivery.kind === 'text') return (index) => this.#asText(index)
    if (delivery.kind === 'stream') return (index) => this.#asStream(index, delivery)
    const {stem, extension} = this.#producer.about
    const files = (index: number) => filesOf(names![index - from], this.#parts(index), stem + extension)
    if (delivery.kind === 'zip') return (index) => this.#asEntries(files(index))
    return (index) => this.#toFolder(files(index), delivery.folder)
  }

  *#parts(index: number): Generator<Part> {
    for (const part of this.#producer.parts(index)) yield {...part, chunks: this.#counted(part.chunks)}
  }

  *#counted(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
    for (const chunk of chunks) {
      this.#news.size += chunk.length
      yield chunk
    }
  }

  *#asText(index: number): Generator<Uint8Array> {
    for (const {path, chunks} of this.#parts(index)) {
      let length = 0
      for (const chunk of chunks) {
        length += chunk.length
        yield chunk
      }
      this.#news.pieces.push({path, length})
    }
  }

  *#asStream(index: number, form: Extract<Delivery, {kind: 'stream'}>): Generator<Uint8Array> {
    for (const part of this.#parts(index)) {
      for (const chunk of streamed(part, form)) {
        if (form.into) append(form.into, chunk)
        yield form.into ? NOTHING : chunk
      }
    }
  }

  *#asEntries(files: Iterable<OutputFile>): Generator<Uint8Array> {
    for (const {name, chunks} of files) yield* zipEntry(name, chunks, (entry) => this.#news.entries.push(entry))
  }

  *#toFolder(files: Iterable<OutputFile>, folder: string): Generator<Uint8Array> {
    for (const {name, chunks} of files) {
      let file: WholeFile | undefined
      const open = () => (file ??= (this.#folder ??= new FolderWriter(folder, this.#temporaryName)).open(name))
      try {
        for (const chunk of chunks) {
          yield NOTHING
          open().write(chunk)
        }
        open().commit()
      } finally {
        file?.discard()
      }
    }
  }

  #append(chunk: Uint8Array): void {
    const needed = this.#length + chunk.length
    if (needed > this.#buffer.length) this.#buffer = Buffer.concat([this.#buffer.subarray(0, this.#length)], needed * 2)
    this.#buffer.set(chunk, this.#length)
    this.#length = needed
  }

  #packet(): Packet {
    const packet = {
      ...this.#news,
      bytes: this.#buffer.subarray(0, this.#length),
      notices: this.#remarks.notices.splice(0),
      invalid: this.#remarks.invalid,
      milliseconds: performance.now() - this.#since,
    }
    this.#remarks.invalid = 0
    this.#news = noNews()
    this.#length = 0
    return packet
  }
}

function noNews(): Pick<Packet, 'entries' | 'pieces' | 'documents' | 'size'> {
  return {entries: [], pieces: [], documents: 0, size: 0}
}
