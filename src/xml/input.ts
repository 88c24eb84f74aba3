import {fileURLToPath} from 'node:url'
import {type Warn, XmlsmithError} from '../errors.ts'
import {parseXml, readXml} from './parse.ts'
import type {XmlDocument} from './tree.ts'

/** XML as text or as bytes, or the file that holds it. A string is never taken for a path. */
export type XmlInput = string | Uint8Array | URL | {file: string}

export function fileOf(input: URL | {file: string}): string {
  if (input instanceof URL && input.protocol === 'file:') return fileURLToPath(input)
  if (typeof (input as {file?: unknown} | undefined)?.file === 'string') return (input as {file: string}).file
  throw new XmlsmithError('XS_USAGE', 'The input is neither XML text, nor bytes, nor a file.', {
    remedy: 'Pass a string, a Uint8Array, a file: URL or {file: path}. Fetch other URLs yourself.',
  })
}

/** References to external entities are kept as they are written, and `warn` hears of them. */
export function loadXml(input: XmlInput, warn?: Warn): XmlDocument {
  const options = {warn, keepUnreadEntities: true}
  if (typeof input === 'string' && input !== '' && !input.includes('<')) {
    throw new XmlsmithError('XS_XML_MALFORMED', `"${input.slice(0, 80)}" is not XML.`, {
      remedy: 'To read a file, pass {file: path}.',
    })
  }
  if (typeof input === 'string' || input instanceof Uint8Array) return parseXml(input, undefined, options)
  return readXml(fileOf(input), options)
}
