import type {Writable} from 'node:stream'
import {XmlsmithError} from '../../errors.ts'
import {Crew} from './crew.ts'
import {type BatchProgress, checkWhole, deliver, rangeOf, type RunOptions, UNSEEDED_SHARD} from './deliver.ts'
import {checkInputsSurvive, checkNamesDiffer, destinationOf, type Series} from './destination.ts'
import {isGzipName} from './files.ts'
import {once} from './lane.ts'
import type {GeneratorOptions} from './options.ts'
import {circumstances, defaultPattern, type Order, ordersOf} from './order.ts'
import {expandSources} from './sources.ts'
import type {About} from './work.ts'

export interface BatchOptions extends Omit<GeneratorOptions, 'source'>, RunOptions {
  /** One source or several. A folder of schemas stands for each of them. Default: the profile's `schemaFile`. */
  source?: string | string[]
  /** Documents for each source. Default: the profile's `batchCount`, or 1. */
  count?: number
  /** A file, a folder, a `.zip`, a `.gz`, or a stream, which is left open. Default: stdout. */
  output?: string | Writable
  /** Hears the seed, before anything is written, when neither the options nor the profile gave one. */
  onSeed?: (seed: string) => void
}

export interface BatchResult extends BatchProgress {
  seed: string
}

/** Writes a batch of documents, as `xmlsmith generate` does. */
export async function writeBatch(options: BatchOptions): Promise<BatchResult> {
  const {workers, shard, signal} = options
  checkWhole('number of workers', workers, 1)
  checkWhole('count', options.count, 1)
  signal?.throwIfAborted()
  const notify = once(options.onWarning)
  const fixed = circumstances(options)
  const sources = expandSources([options.source ?? []].flat())
  const orders: Order[] = []
  for (const source of sources.length > 0 ? sources : [undefined]) {
    orders.push(...(await ordersOf({...options, source}, fixed, notify)))
  }
  const stem = sources.length < 2 ? '{root}' : orders.length > sources.length ? '{source}_{root}' : '{source}'
  const crews: Crew[] = []
  try {
    const opened: (Omit<Series, 'names'> & {order: Order; crew: Crew; about: About})[] = []
    for (const order of orders) {
      const {from, to} = rangeOf(order.count, shard)
      if (shard !== undefined && order.seedWasDrawn) notify(UNSEEDED_SHARD)
      const crew = new Crew(order.job, notify, workers, {from, to})
      crews.push(crew)
      opened.push({order, crew, about: await crew.open(orders.length > 1), count: order.count, from, to})
    }

    const several = opened.length > 1 || opened[0].count > 1
    const parted = opened.find(({about}) => about.extension === '')
    const destination = destinationOf(options.output, several || parted !== undefined)
    const named = destination.kind === 'folder' || destination.kind === 'zip'
    if (parted && !named) throw needsFolder(parted.order.source)
    if (!named && options.name !== undefined)
      notify(unusedName(destination.kind === 'file' ? destination.path : 'stdout'))

    // A single copy of a ZIP is that ZIP again, with no folder around its entries.
    const isTheCopy = parted && !several && destination.kind === 'zip'
    const batch = []
    for (const each of opened) {
      const fallback = defaultPattern(stem, each.count, each.about)
      const names = await each.order.names(each.about, isTheCopy ? '' : fallback)
      if (each.about.extension === '' && isGzipName(names.at(0))) throw needsFolder(each.order.source)
      batch.push({...each, names})
    }
    if (named) checkNamesDiffer(batch)
    checkInputsSurvive(
      destination,
      batch,
      opened.flatMap(({order, about}) => [...order.inputs, ...about.inputs]),
    )

    if (opened.some(({order}) => order.seedWasDrawn)) options.onSeed?.(fixed.seed)
    return {...(await deliver(batch, destination, {...options, notify})), seed: opened[0].order.seed}
  } finally {
    await Promise.all(crews.map((crew) => crew.close()))
  }
}

function needsFolder(source: string): XmlsmithError {
  return new XmlsmithError('XS_USAGE', `Each copy of ${source} is a set of files, which needs a folder or a ZIP.`, {
    remedy: 'Give -o a folder or a .zip.',
  })
}

const unusedName = (output: string) =>
  ({
    code: 'XS_IGNORED',
    message: `The file name pattern is not used, since the output is ${output}.`,
    remedy: 'Give -o a folder or a .zip.',
  }) as const
