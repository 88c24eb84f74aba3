import {resolve} from 'node:path'
import type {Writable} from 'node:stream'
import {XmlsmithError} from '../../errors.ts'
import {WholeFile} from '../../io/write.ts'
import {ZipDirectory} from '../../io/zip-writer.ts'
import type {Crew} from './crew.ts'
import type {Destination, Series} from './destination.ts'
import {isGzipName} from './files.ts'
import type {Notify} from './lane.ts'
import type {Delivery, Notice} from './work.ts'

export interface BatchProgress {
  /** Documents finished so far. */
  documents: number
  /** Documents that this run writes. */
  total: number
  /** Bytes made so far, before any compression. */
  bytes: number
  /** Documents that were kept although they are invalid. */
  invalid: number
}

/** How a long run is split up, watched and stopped. */
export interface RunOptions {
  /** Processes to use. Default: one, and up to one for each core once the run proves long enough to gain. */
  workers?: number
  /** `K/N` writes only the K-th of N equal ranges of the documents, counting from 1. */
  shard?: string
  /** Called before the first file is opened, and then many times a second. */
  onProgress?: (progress: BatchProgress) => void
  /** Stops the run, which then rejects with the signal's reason and leaves only whole files. */
  signal?: AbortSignal
}

export const UNSEEDED_SHARD: Notice = {
  code: 'XS_SHARD_WITHOUT_SEED',
  message: 'This shard draws a seed of its own, so it is no part of the same batch as any other.',
  remedy: 'Give every shard the same --seed.',
}

/** The documents of `count` that belong to a shard. */
export function rangeOf(count: number, shard = '1/1'): {from: number; to: number} {
  const [, k, n] = /^\s*([1-9]\d*)\s*\/\s*([1-9]\d*)\s*$/.exec(shard) ?? []
  if (!k || BigInt(k) > BigInt(n)) {
    throw new XmlsmithError('XS_USAGE', `The shard "${shard}" is not K/N with K from 1 to N.`, {
      remedy: 'For the second of four shards, write 2/4.',
    })
  }
  const edge = (shards: bigint): number => Number((BigInt(count) * shards) / BigInt(n))
  return {from: edge(BigInt(k) - 1n), to: edge(BigInt(k))}
}

export function checkWhole(name: string, value: number | undefined, least: number): void {
  if (value === undefined || (Number.isSafeInteger(value) && value >= least)) return
  throw new XmlsmithError('XS_USAGE', `The ${name} is ${value}, which is not a whole number of at least ${least}.`)
}

/** Runs each crew in turn, and puts what it makes in the destination. */
export async function deliver(
  batch: (Series & {crew: Crew})[],
  destination: Destination,
  {onProgress, signal, notify}: RunOptions & {notify: Notify},
): Promise<BatchProgress> {
  const progress = {documents: 0, total: sum(batch.map(({from, to}) => to - from)), bytes: 0, invalid: 0}
  const lines = sum(batch.map(({count}) => count)) > 1
  const directory = destination.kind === 'zip' ? new ZipDirectory() : undefined
  let file: WholeFile | undefined
  const write = async (bytes: Uint8Array): Promise<void> => {
    if (destination.kind === 'stream') return writeAndWait(destination.stream, bytes, signal)
    if (destination.kind !== 'folder') (file ??= new WholeFile(destination.path)).write(bytes)
  }
  const stop = (): void => batch.forEach(({crew}) => void crew.close())
  signal?.addEventListener('abort', stop)
  try {
    for (const {crew, ...series} of batch) {
      signal?.throwIfAborted()
      const delivery = deliveryTo(destination, lines)
      if (delivery.kind === 'stream' && destination.kind === 'file' && crew.isolated && progress.total === 1) {
        // Passing one huge document from a worker to this process would take as long as making it.
        onProgress?.({...progress})
        delivery.into = (file ??= new WholeFile(destination.path)).draft
      }
      for await (const packet of crew.packets(series, delivery)) {
        packet.notices.forEach(notify)
        progress.documents += packet.documents
        progress.bytes += packet.size
        progress.invalid += packet.invalid
        onProgress?.({...progress})
        if (packet.bytes.length > 0) await write(packet.bytes)
        for (const entry of packet.entries) directory?.add(entry)
        signal?.throwIfAborted()
      }
      await crew.close()
    }
    for (const bytes of directory?.bytes() ?? []) await write(bytes)
    if (destination.kind === 'file') await write(new Uint8Array(0))
    file?.commit()
    return progress
  } catch (error) {
    signal?.throwIfAborted()
    throw error
  } finally {
    signal?.removeEventListener('abort', stop)
    file?.discard()
  }
}

function deliveryTo(destination: Destination, lines: boolean): Delivery {
  if (destination.kind === 'folder') return {kind: 'folder', folder: resolve(destination.path)}
  if (destination.kind === 'zip') return {kind: 'zip'}
  return {kind: 'stream', lines, gzip: destination.kind === 'file' && isGzipName(destination.path)}
}

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0)

/** Waits until the stream has taken the bytes, so a slow reader slows the run and does not fill the memory. */
function writeAndWait(stream: Writable, bytes: Uint8Array, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const finish = (error?: Error | null): void => {
      signal?.removeEventListener('abort', giveUp)
      stream.off('close', giveUp)
      if (error) reject(error)
      else resolve()
    }
    const giveUp = (): void => finish(new XmlsmithError('XS_FILE_UNWRITABLE', 'The output was closed before the end.'))
    signal?.addEventListener('abort', giveUp)
    stream.on('close', giveUp)
    // Stdout is done with the bytes when it calls back. Another stream may hold on to them.
    stream.write(stream === process.stdout ? bytes : Buffer.from(bytes), finish)
  })
}
