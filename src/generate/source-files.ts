import {statSync} from 'node:fs'
import type {Warn} from '../errors.ts'
import {decode} from '../io/decode.ts'
import {readBytes} from '../io/read.ts'
import type {ValueSettings} from '../values/maker.ts'
import {XSD_NAMESPACE} from '../xml/names.ts'
import {parseXml} from '../xml/parse.ts'
import {isWsdl} from '../xsd/documents/wsdl.ts'
import {loadSchema} from '../xsd/load.ts'
import type {Schema} from '../xsd/model.ts'
import type {EngineOptions, Part} from './engine.ts'
import type {Source} from './plan/source.ts'
import {schemaSource} from './schema/schema-source.ts'

/** One file of each document: made from a `source`, or copied from `bytes`. */
export interface SourceFile extends Omit<Part, 'chunks'> {
  source?: Source
  bytes?: Uint8Array
}

export interface SourceFiles {
  files: SourceFile[]
  schema?: Schema
  stem: string
  extension: string
}

/** Reads a source of any kind, and compiles its shapes. */
export async function openSource(options: EngineOptions, values: ValueSettings, warn: Warn): Promise<SourceFiles> {
  const {source: file, profile, catalog, allowNetwork, pretty, encoding} = options
  const namedSchema = /\.(xsd|wsdl)$/i.test(file)
  const folder = !namedSchema && file !== '-' && statSync(file, {throwIfNoEntry: false})?.isDirectory()
  const bytes = namedSchema || folder ? undefined : readBytes(file)
  if (namedSchema || (bytes && isSchema(bytes, file))) {
    const schema = await (options.loadSchema ?? loadSchema)(file, {bytes, catalog, allowNetwork, warn})
    const source = schemaSource(schema, {profile, values, pretty, encoding})
    return {files: [{format: 'xml', source}], schema, stem: source.rootName, extension: '.xml'}
  }
  const {sampleFiles} = await import('./sample/sample-files.ts')
  return sampleFiles(file, bytes, {values, warn, pretty, encoding, namespaces: profile.settings.namespaces})
}

function isSchema(bytes: Buffer, file: string): boolean {
  if (bytes.toString('latin1', 0, 2) === 'PK') return false
  const {text} = decode(bytes, file)
  if (!/^\s*</.test(text) || !/<([\w.-]+:)?(schema|definitions|description)\s/.test(text)) return false
  const root = parseXml(text, file).documentElement
  return isWsdl(root) || (root.localName === 'schema' && root.namespaceURI === XSD_NAMESPACE)
}
