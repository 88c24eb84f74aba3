import {existsSync} from 'node:fs'
import {extname} from 'node:path'
import {isSchemaName} from '../../generate/batch/sources.ts'
import {type Entry, readZip} from '../../generate/sample/bundle.ts'
import {readBytes} from '../../io/read.ts'
import {pathInside, writeWhole} from '../../io/write.ts'
import type {AnswerOf, RequestOf} from '../api.ts'
import {isInWorkingFolder} from './workspace.ts'

/**
 * A browser does not tell where a file is, and the command line needs a path. So files are copied into the working
 * folder, unless it has them already, and replace nothing there.
 */
export function keepDropped(files: RequestOf<'drop'>['files']): AnswerOf<'drop'> {
  const entries = files.flatMap(({name, base64}) => unpacked({path: name, bytes: Buffer.from(base64, 'base64')}))
  for (const {path} of entries) pathInside('.', path)
  const holdsAll = (folder: string): boolean => entries.every(({path, bytes}) => isCopy(folder + path, bytes))
  let folder = ''
  for (let number = 1; !holdsAll(folder); number++) {
    folder = number === 1 ? 'dropped/' : `dropped-${number}/`
    if (existsSync(folder)) continue
    for (const {path, bytes} of entries) writeWhole(pathInside(folder, path), bytes)
    break
  }
  const paths = entries.map(({path}) => folder + path)
  return {sources: paths.some(isSchemaName) ? paths.filter(isSchemaName) : paths}
}

function isCopy(path: string, bytes: Buffer): boolean {
  try {
    return isInWorkingFolder(path) && readBytes(path).equals(bytes)
  } catch {
    return false
  }
}

/** A ZIP of samples is one source, but a ZIP of schemas holds several. */
function unpacked(file: Entry): Entry[] {
  if (extname(file.path).toLowerCase() !== '.zip') return [file]
  const entries = readZip(file.bytes, file.path).filter(({path}) => !/(^|\/)(\._|__MACOSX\/)/.test(path))
  const count = (pattern: RegExp): number => entries.filter(({path}) => pattern.test(path)).length
  return count(/\.(xsd|wsdl)$/i) > count(/\.(xml|json)$/i) ? entries : [file]
}
