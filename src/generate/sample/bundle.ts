import {readdirSync} from 'node:fs'
import {isAbsolute, join} from 'node:path'
import {messageOf, type Warn, XmlsmithError} from '../../errors.ts'
import {readBytes} from '../../io/read.ts'
import {leavesFolder, pathInside} from '../../io/write.ts'
import {zipEntries} from '../../io/zip-reader.ts'
import {limit, limitExceeded} from '../../limits.ts'

/** A file in a folder or ZIP, under its relative path with forward slashes. */
export interface Entry {
  path: string
  bytes: Buffer
}

/** Counts entries and bytes before they are read. */
function meter(source: string): (size: number) => void {
  const left = {zipEntries: limit('zipEntries'), zipBytes: limit('zipBytes')}
  return (size) => {
    if (--left.zipEntries < 0) throw limitExceeded('zipEntries', source, {file: source})
    if ((left.zipBytes -= size) < 0) throw limitExceeded('zipBytes', source, {file: source})
  }
}

/** The files below a folder, in the order of their names. */
export function readFolder(folder: string, warn: Warn): Entry[] {
  const count = meter(folder)
  const entries: Entry[] = []
  const folders = ['']
  for (const below of folders) {
    for (const each of readdirSync(join(folder, below), {withFileTypes: true})) {
      const path = below + each.name
      if (each.isDirectory()) {
        folders.push(`${path}/`)
      } else if (each.isFile()) {
        entries.push({path, bytes: readBytes(join(folder, path))})
        count(entries.at(-1)!.bytes.length)
      } else {
        const message = `${path} is left out: it is a link or a device, not a plain file.`
        warn({code: 'XS_IGNORED', message, place: {file: folder}, remedy: 'Put a copy in its place.'})
      }
    }
  }
  return entries.sort((a, b) => (a.path < b.path ? -1 : 1))
}

/** The files of a ZIP, in its own order, which formats such as EPUB depend on. */
export function readZip(bytes: Buffer, file: string): Entry[] {
  const count = meter(file)
  const names = new Set<string>()
  try {
    const entries = []
    for (const entry of zipEntries(bytes)) {
      count(entry.size)
      const path = entry.name.replaceAll('\\', '/')
      if (path.endsWith('/')) continue
      pathInside('.', path, {file})
      if (isAbsolute(path)) throw leavesFolder(path, {file})
      if (names.has(path)) throw new Error(`it has two entries named ${path}`)
      names.add(path)
      entries.push({path, entry})
    }
    return entries.map(({path, entry}) => ({path, bytes: entry.unpack()}))
  } catch (error) {
    if (error instanceof XmlsmithError) throw error
    throw new XmlsmithError('XS_ZIP_MALFORMED', `This ZIP cannot be read: ${messageOf(error)}.`, {
      place: {file},
      remedy: 'Unpack it with another tool, and name the folder.',
    })
  }
}
