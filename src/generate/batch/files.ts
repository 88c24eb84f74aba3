import {gzipped} from '../../io/deflate.ts'
import {transcoded} from './transcode.ts'
import {pathInside} from '../../io/write.ts'
import {ZipDirectory, zipEntry} from '../../io/zip-writer.ts'
import type {Part} from '../engine.ts'

export interface OutputFile {
  /** Relative, with `/` between folders. */
  name: string
  chunks: Iterable<Uint8Array>
}

const LINE_FEED = 10

export const isZipName = (name: string): boolean => /\.zip$/i.test(name)
export const isGzipName = (name: string): boolean => /\.gz$/i.test(name)

/** The files that a document called `name` is stored as. The name `.` puts its parts in no folder of their own. */
export function* filesOf(name: string, parts: Iterable<Part>, stem: string): Generator<OutputFile> {
  if (isZipName(name)) {
    yield {name, chunks: zipped(parts, stem)}
    return
  }
  for (const part of parts) {
    const chunks = transcoded(part.chunks, part)
    if (part.path === undefined) yield {name, chunks: isGzipName(name) ? gzipped(chunks) : chunks}
    else yield {name: name === '.' ? checked(part.path) : `${name}/${checked(part.path)}`, chunks}
  }
}

/** A part as it goes into a stream that other documents share. */
export function streamed(part: Part, {gzip, lines}: {gzip?: boolean; lines?: boolean}): Iterable<Uint8Array> {
  const chunks = transcoded(lines ? endingInLineFeed(part.chunks) : part.chunks, part)
  return gzip ? gzipped(chunks) : chunks
}

function checked(path: string): string {
  pathInside('document', path)
  return path
}

function* zipped(parts: Iterable<Part>, soleName: string): Generator<Uint8Array> {
  const directory = new ZipDirectory()
  for (const part of parts) {
    yield* zipEntry(checked(part.path ?? soleName), transcoded(part.chunks, part), (entry) => directory.add(entry))
  }
  yield* directory.bytes()
}

function* endingInLineFeed(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  let last = LINE_FEED
  for (const chunk of chunks) {
    if (chunk.length > 0) last = chunk[chunk.length - 1]
    yield chunk
  }
  if (last !== LINE_FEED) yield Uint8Array.of(LINE_FEED)
}
