import {type Warn, XmlsmithError} from '../../errors.ts'
import {writeBatch} from '../../generate/batch/write-batch.ts'
import {createGenerator} from '../../generate/generator.ts'
import type {GeneratorOptions} from '../../generate/batch/options.ts'
import {measureCoverage} from '../../suite/coverage/coverage.ts'
import type {BatchNews, BatchOrder, Coverage, Progress} from '../api.ts'
import {noteOf} from '../notes.ts'
import type {Engines} from './engines.ts'
import {isInWorkingFolder, outside} from './workspace.ts'

export interface Reporter {
  signal: AbortSignal
  tell: (news: BatchNews) => void
}

/** Coverage is measured on the first documents of a batch, up to about this size. */
const MEASURED_BYTES = 8_000_000
const MOST_GAPS = 200

/** `zip` is the server's own path for the download, for an order that names no folder. */
export async function runBatch(
  engines: Engines,
  order: BatchOrder & {zip?: string},
  reporter: Reporter,
): Promise<void> {
  const {source, profile, seed, count, folder, zip} = order
  const {signal, tell} = reporter
  if (!zip && !folder?.trim()) throw new XmlsmithError('XS_USAGE', 'The batch needs the name of a folder.')
  if (!zip && !isInWorkingFolder(folder!)) throw outside(folder!)
  // This also refuses a source that is out of reach, or a schema that leads to such a file.
  const {kind} = await engines.outline({source, profile})

  const {catalog, allowNetwork, plugins} = engines.workspace.setup
  const options = {source, profile, seed, catalog, allowNetwork, plugins}
  const onWarning: Warn = (warning) => tell({warning: noteOf(warning)})
  const written = await writeBatch({
    ...{...options, count, signal, onWarning},
    output: zip ?? `${folder}/`,
    failFast: false,
    onProgress: (progress) => tell({progress}),
  })
  tell({written})
  const coverage = kind === 'schema' && profile.roots !== 'each' && (await coverageOf(options, written))
  if (coverage) tell({coverage})
}

async function coverageOf(options: GeneratorOptions & {source: string}, written: Progress): Promise<Coverage | false> {
  const count = Math.min(written.documents, Math.floor((MEASURED_BYTES * written.documents) / written.bytes))
  if (count === 0) return false
  const generator = await createGenerator({...options, validation: 'none'})
  try {
    const {source: schema, catalog, allowNetwork} = options
    const report = await measureCoverage({schema, catalog, allowNetwork, documents: generator.documents({count})})
    const {documents, covered, total, percent, kinds, gaps} = report
    return {documents, covered, total, percent, kinds, gaps: gaps.slice(0, MOST_GAPS)}
  } finally {
    await generator.close()
  }
}
