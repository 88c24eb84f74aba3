import {basename, extname, join, resolve} from 'node:path'
import {type Warn, XmlsmithError} from '../../errors.ts'
import {decode} from '../../io/decode.ts'
import type {ValueSettings} from '../../values/maker.ts'
import {parseXml} from '../../xml/parse.ts'
import type {SourceFile, SourceFiles} from '../source-files.ts'
import {type Entry, readFolder, readZip} from './bundle.ts'
import {jsonSample} from './json-sample.ts'
import {SampleShapes} from './sample-shapes.ts'
import {type XmlLayout, xmlSample} from './xml-sample.ts'

export interface SampleOptions extends XmlLayout {
  values: ValueSettings
  warn: Warn
}

/** Compiles a sample, a ZIP of samples or, without `bytes`, a folder of them. */
export function sampleFiles(source: string, bytes: Buffer | undefined, options: SampleOptions): SourceFiles {
  const name = source === '-' ? 'sample' : basename(resolve(source))
  const stem = bytes ? basename(name, extname(name)) : name
  if (bytes && bytes.toString('latin1', 0, 2) !== 'PK') {
    const file = compile(bytes, source, formatOf(source) ?? sniff(bytes, source), options)
    return {files: [file], stem, extension: formatOf(source) ? `.${file.format}` : extname(name) || `.${file.format}`}
  }
  const entries = bytes ? readZip(bytes, source) : readFolder(source, options.warn)
  if (entries.length === 0) {
    throw new XmlsmithError('XS_USAGE', `${source} holds no files.`, {remedy: 'Name a schema or a sample.'})
  }
  return {files: entries.map((entry) => bundled(entry, source, options)), stem, extension: ''}
}

function bundled({path, bytes}: Entry, bundle: string, options: SampleOptions): SourceFile {
  // macOS adds `._name.xml` beside each file that it zips, and that is no XML.
  const format = basename(path).startsWith('._') ? undefined : formatOf(path)
  return format ? {...compile(bytes, join(bundle, path), format, options), path} : {path, format: 'other', bytes}
}

function formatOf(file: string): 'xml' | 'json' | undefined {
  return (['xml', 'json'] as const).find((format) => extname(file).toLowerCase() === `.${format}`)
}

function sniff(bytes: Buffer, file: string): 'xml' | 'json' {
  return /^\s*[[{]/.test(decode(bytes, file).text) ? 'json' : 'xml'
}

function compile(bytes: Buffer, file: string, format: 'xml' | 'json', options: SampleOptions): SourceFile {
  const {values, warn} = options
  const shapes = new SampleShapes(values)
  if (format === 'json') {
    const {text, encoding, bom} = decode(bytes, file, warn)
    return {format, source: jsonSample(text, file, shapes), ...storage(encoding, bom, options)}
  }
  const document = parseXml(bytes, file, {warn})
  return {format, source: xmlSample(document, shapes, options), ...storage(document.encoding, document.bom, options)}
}

/** A sample's copies are stored as it was, unless another encoding is asked for. */
function storage(encoding: string, bom: boolean, options: SampleOptions): Pick<SourceFile, 'encoding' | 'bom'> {
  return options.encoding !== undefined || (encoding === 'utf-8' && !bom) ? {} : {encoding, bom}
}
