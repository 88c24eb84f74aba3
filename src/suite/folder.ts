import {existsSync, rmSync} from 'node:fs'
import {basename, dirname, join, relative, resolve} from 'node:path'
import {XmlsmithError} from '../errors.ts'
import {refuseToOverwrite} from '../io/inputs.ts'
import {readText} from '../io/read.ts'
import {writeWhole} from '../io/write.ts'
import type {Subject} from './subject.ts'

interface Contents {
  suite: 'valid' | 'invalid'
  files: {file: string}[]
}

/** `valid-007`, with as many digits as sorting needs. */
export function numbered(stem: string, at: number, count: number): string {
  return `${stem}-${String(at + 1).padStart(Math.max(3, String(count).length), '0')}`
}

/** Writes the documents and `manifest.json`, and removes what the last suite of this kind there had besides. */
export function writeSuite<T extends Contents>(
  folder: string,
  subject: Subject,
  documents: {name: string; text: string}[],
  contents: T,
): void {
  const manifest = join(folder, 'manifest.json')
  const names = new Set(documents.map(({name}) => name))
  const stale = earlierFiles(manifest, contents.suite).filter((name) => !names.has(name))
  refuseToOverwrite([manifest, ...[...names, ...stale].map((name) => join(folder, name))], subject.inputs)
  for (const {name, text} of documents) writeWhole(join(folder, name), text)

  const {schema, seed, model} = subject
  // Schema files are named from the folder of the first, so that a manifest is the same on every machine.
  const portable = (key: string, value: unknown): unknown =>
    typeof value === 'string' &&
    (key === 'schemaFile' || (key === 'file' && !names.has(value))) &&
    !/^\w+:\/\//.test(value)
      ? relative(dirname(resolve(schema.file)), resolve(value)).replaceAll('\\', '/')
      : value
  const heading = {
    version: 1,
    suite: contents.suite,
    schema: basename(schema.file),
    root: model.sites[0].plan.step,
    seed,
  }
  writeWhole(manifest, `${JSON.stringify({...heading, ...contents}, portable, 2)}\n`)
  for (const name of stale) rmSync(join(folder, name), {force: true})
}

function earlierFiles(manifest: string, suite: Contents['suite']): string[] {
  if (!existsSync(manifest)) return []
  const text = readText(manifest)
  let earlier: Partial<Contents> | undefined
  try {
    earlier = JSON.parse(text) as Partial<Contents>
  } catch {
    earlier = undefined
  }
  if (earlier?.suite === suite && Array.isArray(earlier.files)) {
    const ours = new RegExp(`^${suite}-\\d+[^/\\\\]*\\.xml$`)
    return earlier.files.map((entry) => entry?.file).filter((name) => ours.test(name))
  }
  throw new XmlsmithError('XS_FILE_EXISTS', `${manifest} is not the manifest of an earlier ${suite} suite.`, {
    place: {file: manifest},
    remedy: 'Give each suite a folder of its own.',
  })
}
