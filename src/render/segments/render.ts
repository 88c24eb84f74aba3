import {availableParallelism} from 'node:os'
import {sep} from 'node:path'
import type {Writable} from 'node:stream'
import {type Warning, XmlsmithError} from '../../errors.ts'
import {Crew} from '../../generate/batch/crew.ts'
import {checkWhole, deliver, rangeOf, type RunOptions, UNSEEDED_SHARD} from '../../generate/batch/deliver.ts'
import {
  checkInputsSurvive,
  checkNamesDiffer,
  type Destination,
  destinationOf,
} from '../../generate/batch/destination.ts'
import {isGzipName, isZipName} from '../../generate/batch/files.ts'
import {once} from '../../generate/batch/lane.ts'
import {namesOf} from '../../generate/batch/names.ts'
import type {Job} from '../../generate/batch/work.ts'
import type {BatchResult} from '../../generate/batch/write-batch.ts'
import {drawSeed, hashText} from '../../random/random.ts'
import {readTemplates} from './folder.ts'
import type {SegmentsRecipe} from './producer.ts'

export interface SegmentsOptions extends RunOptions {
  /** The folder with the files `header`, `segment` and `footer`. Default: the working directory. */
  templates?: string
  /** Segments in each file. Default: 1. */
  segments?: number
  /** Default: 1. */
  files?: number
  /** A stem that the file's number follows, a pattern with `{seq}`, a `.zip`, a `.gz`, `-` or a stream. Default: `data`. */
  output?: string | Writable
  /** The value of `gen_id`. Default: a number that follows from the seed. */
  genId?: string
  /** Default: one is drawn. */
  seed?: string | number
  /** How inserted values are escaped. Default: not at all. */
  escape?: 'xml' | 'json' | 'csv'
  /** Default: `en_US`. */
  locale?: string
  /** The most processes to use. Default: one for each core. A short run uses one. */
  workers?: number
  onSeed?: (seed: string) => void
  onWarning?: (warning: Warning) => void
}

/** About as many as one process writes while others start. */
const SEGMENTS_WORTH_WORKERS = 500_000

/** Writes files that each hold a header, a segment many times, and a footer. */
export async function renderSegments(options: SegmentsOptions = {}): Promise<BatchResult> {
  const {segments = 1, files = 1, locale = 'en_US', escape, workers = availableParallelism()} = options
  checkWhole('number of segments', segments, 0)
  checkWhole('number of files', files, 1)
  checkWhole('number of workers', workers, 1)
  if (escape !== undefined && !['xml', 'json', 'csv'].includes(escape)) {
    throw new XmlsmithError('XS_USAGE', `There is no escaping "${escape}".`, {remedy: 'Use xml, json or csv.'})
  }
  const seed = String(options.seed ?? drawSeed())
  const genId = options.genId ?? String(10_000 + ((hashText(seed) >>> 0) % 90_000))
  const notify = once(options.onWarning)
  const recipe: SegmentsRecipe = {
    templates: readTemplates(options.templates ?? '.', notify),
    segments,
    genId,
    seed,
    locale,
    escape,
  }
  const job: Job = {
    recipe,
    open: async (remarks) => (await import('./producer.ts')).openSegments(recipe, remarks),
    worker: 'segments',
  }
  const {destination, pattern, stem} = outputOf(options.output ?? 'data')
  const names = namesOf({pattern, source: stem, root: stem, seed, now: new Date().toISOString()})
  const series = {names, count: files, ...rangeOf(files, options.shard)}
  checkNamesDiffer([series])

  const own = series.to - series.from
  const crew = new Crew(job, notify, own * (segments + 100) < SEGMENTS_WORTH_WORKERS ? 1 : workers, series)
  try {
    checkInputsSurvive(destination, [series], (await crew.open()).inputs)
    if (options.seed === undefined && options.shard !== undefined) notify(UNSEEDED_SHARD)
    if (options.seed === undefined) options.onSeed?.(seed)
    return {...(await deliver([{...series, crew}], destination, {...options, notify})), seed}
  } finally {
    await crew.close()
  }
}

function outputOf(output: string | Writable): {destination: Destination; pattern: string; stem: string} {
  const patterned = typeof output === 'string' && /\{seq[:}]/.test(output)
  if (typeof output !== 'string' || output === '-' || (!patterned && (isZipName(output) || isGzipName(output)))) {
    return {destination: destinationOf(output, false), pattern: '{source}{seq}', stem: 'data'}
  }
  const fixed = patterned ? output.slice(0, output.indexOf('{')) : output
  const cut = Math.max(fixed.lastIndexOf('/'), fixed.lastIndexOf(sep)) + 1
  const destination = {kind: 'folder', path: output.slice(0, cut) || '.'} as const
  const name = output.slice(cut)
  return patterned ? {destination, pattern: name, stem: 'data'} : {destination, pattern: '{source}{seq}', stem: name}
}
