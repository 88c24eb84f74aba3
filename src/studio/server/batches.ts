import {randomUUID} from 'node:crypto'
import {createReadStream, mkdtempSync, rmSync, statSync} from 'node:fs'
import type {ServerResponse} from 'node:http'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {pipeline} from 'node:stream/promises'
import type {BatchNews} from '../api.ts'
import type {Setup} from '../setup.ts'
import {Refusal} from './guard.ts'
import {Workshop} from './workshop.ts'

/** A batch that stops by itself clears away its half-written file, so it gets time to. */
const GRACE_MILLISECONDS = 15_000

/** Runs each batch in a process of its own, so that previews go on, and holds ZIPs until they are fetched. */
export class Batches {
  readonly #setup: Setup
  readonly #running = new Set<Workshop>()
  readonly #zips = new Map<string, string>()
  #folder: string | undefined

  constructor(setup: Setup) {
    this.#setup = setup
  }

  /** Answers with one line of JSON for each piece of news. Closing the connection cancels the batch. */
  async run(order: object, response: ServerResponse, signal: AbortSignal): Promise<void> {
    const id = randomUUID()
    const zip = 'folder' in order ? undefined : join(this.#temporaryFolder(), `${id}.zip`)
    const tell = (news: BatchNews): void => {
      if (news.written && zip) this.#zips.set((news.download = id), zip)
      response.write(`${JSON.stringify(news)}\n`)
    }
    response.writeHead(200, {'content-type': 'application/x-ndjson'}).flushHeaders()
    const workshop = new Workshop(this.#setup)
    this.#running.add(workshop)
    const outcome = await workshop.call('batch', {...order, zip}, {signal, grace: GRACE_MILLISECONDS, onNews: tell})
    await workshop.close()
    this.#running.delete(workshop)
    if ('error' in outcome) tell(outcome)
    response.end()
  }

  async download(id: string, response: ServerResponse): Promise<void> {
    const zip = this.#zips.get(id)
    if (!zip) throw new Refusal(404, 'This ZIP has been fetched already.', 'Generate the batch again.')
    this.#zips.delete(id)
    const {size} = statSync(zip)
    response.writeHead(200, {'content-type': 'application/zip', 'content-length': size})
    await pipeline(createReadStream(zip), response).finally(() => rmSync(zip, {force: true}))
  }

  async close(): Promise<void> {
    await Promise.all([...this.#running].map((workshop) => workshop.close()))
    if (this.#folder) rmSync(this.#folder, {recursive: true, force: true})
  }

  #temporaryFolder(): string {
    return (this.#folder ??= mkdtempSync(join(tmpdir(), 'xmlsmith-studio-')))
  }
}
