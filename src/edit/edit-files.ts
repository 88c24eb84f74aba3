import {statSync} from 'node:fs'
import {dirname, join, relative, resolve} from 'node:path'
import {XmlsmithError} from '../errors.ts'
import {encode, isUnicode} from '../io/encodings.ts'
import {readBytes} from '../io/read.ts'
import {isInside, realPathOf, writeWhole} from '../io/write.ts'
import {fitEncoding} from '../xml/fit-encoding.ts'
import {parseXml} from '../xml/parse.ts'
import {writeBytes, writeXml} from '../xml/write.ts'
import {type EditOptions, runSteps, type Step} from './step.ts'

export interface EditFilesOptions extends EditOptions {
  /** A file or, for several inputs, a folder. */
  output?: string
  inPlace?: boolean
  /** Give what would change, and write nothing. */
  diff?: boolean
}

function usage(message: string, remedy: string): never {
  throw new XmlsmithError('XS_USAGE', message, {remedy})
}

/** Where the result for each file goes. In a folder the files keep their places below the folder that they share. */
function destinations(files: string[], {output, inPlace}: EditFilesOptions): (file: string) => string | undefined {
  if (inPlace) return (file) => file
  if (output === undefined || output === '-') return () => undefined
  if (files.length === 1 && !/[/\\]$/.test(output) && !statSync(output, {throwIfNoEntry: false})?.isDirectory()) {
    return () => output
  }
  if (files.includes('-')) usage('The standard input has no name to write in a folder.', 'Name a file with --output.')
  let shared = dirname(resolve(files[0]))
  while (dirname(shared) !== shared && !files.every((file) => isInside(shared, resolve(file)))) shared = dirname(shared)
  return (file) => join(output, relative(shared, resolve(file)))
}

/** A function that edits one of `files`, and gives what belongs on stdout. A failure leaves that file as it was. */
export function fileEditor(
  steps: Step[],
  files: string[],
  options: EditFilesOptions,
): (file: string) => Promise<Uint8Array | string> {
  if (options.inPlace && files.includes('-')) usage('The standard input cannot be edited in place.', 'Name a file.')
  const destinationOf = destinations(files, options)
  const edited = new Set<string>()

  return async (file) => {
    // A file and a link to it are one file, and an edit must not run on it twice.
    if (options.inPlace && edited.size === edited.add(realPathOf(file)).size) return ''
    const bytes = readBytes(file)
    const document = parseXml(bytes, file, {warn: options.onWarning, keepUnreadEntities: true})
    const {source, encoding, bom} = document
    runSteps(document, steps, options)
    if (document.changed && !isUnicode(encoding) && !encode(source, encoding, bom).equals(bytes)) {
      const message = `${encoding} has two codes for some characters here, and an edit would change the one to the other.`
      throw new XmlsmithError('XS_ENCODING', message, {place: {file}, remedy: 'Convert the file to UTF-8 first.'})
    }
    if (options.diff) {
      const mark = bom ? '\uFEFF' : ''
      return (await import('./diff.ts')).unifiedDiff(
        file,
        mark + source,
        mark + fitEncoding(writeXml(document), encoding),
      )
    }
    const result = document.changed ? writeBytes(document) : bytes
    const destination = destinationOf(file)
    if (destination === undefined) return result
    if (!options.inPlace || !result.equals(bytes)) writeWhole(destination, result)
    return ''
  }
}
