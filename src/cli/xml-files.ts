import {Args, Flags} from '@oclif/core'
import {formatProblem, XmlsmithError} from '../errors.ts'
import {writeWhole} from '../io/write.ts'

export const filesArg = Args.string({
  description: 'Files, folders or globs; - is stdin.',
  required: true,
  ignoreStdin: true,
})

export const namespaceFlag = Flags.string({
  description: 'Bind a prefix, beside those of the document. _ is the default namespace. Repeatable.',
  helpValue: 'PREFIX=URI',
  multiple: true,
  multipleNonGreedy: true,
})

export const outputFileFlag = Flags.string({
  char: 'o',
  description: 'The file to write. Default: stdout.',
  helpValue: 'FILE',
})

/** The values of a repeatable flag of the form `shape`, such as NAME=VALUE, as a table. */
export function pairsOf(flag: string, shape: string, texts: string[] = []): Record<string, string> {
  const pairs = texts.map((text) => {
    const equals = text.indexOf('=')
    if (equals > 0) return [text.slice(0, equals), text.slice(equals + 1)] as const
    throw new XmlsmithError('XS_USAGE', `${flag} "${text}" has no name and value.`, {remedy: `Write it as ${shape}.`})
  })
  return Object.fromEntries(pairs)
}

export function deliver(data: string | Uint8Array, output?: string): void {
  if (output !== undefined && output !== '-') writeWhole(output, data)
  else if (data.length > 0) process.stdout.write(data)
}

/** Does the work for each file. One that fails is reported and sets the exit code, and the others still get their turn. */
export async function forEachFile(files: string[], work: (file: string) => unknown): Promise<void> {
  for (const file of files) {
    try {
      await work(file)
    } catch (error) {
      if (files.length === 1 || !(error instanceof XmlsmithError)) throw error
      const place = error.place?.file ? error.place : {file}
      process.stderr.write(`${formatProblem({...error, message: error.message, place})}\n`)
      process.exitCode = Math.max(Number(process.exitCode ?? 0), error.exitCode)
    }
  }
}
