import {XmlsmithError} from '../errors.ts'
import {didYouMean} from '../suggest.ts'

/** What oclif's parser adds to its errors. */
type ParserError = Error & {code?: string; flags?: string[]; args?: (string | {name: string})[]}

/** An error of oclif's parser as one of ours. Undefined for any other. */
export function usageError(error: ParserError, command: string, known: string[]): XmlsmithError | undefined {
  if (!('oclif' in error) || error.code === 'EEXIT') return undefined
  const help = `See "xmlsmith ${command.replaceAll(':', ' ')} --help".`
  const usage = (message: string, remedy = help): XmlsmithError =>
    new XmlsmithError('XS_USAGE', message, {remedy, cause: error})
  const {flags: [flag] = [], args = []}: ParserError = error
  if (flag !== undefined) {
    const name = flag.replace(/=.*/s, '')
    const guess =
      name.length > 2
        ? didYouMean(
            `--${name.replace(/^-+/, '')}`,
            known.map((each) => `--${each}`),
          )
        : undefined
    return usage(`There is no flag ${name}.`, guess ?? `${help} Put -- before an argument that starts with "-".`)
  }
  const missing = args.flatMap((each) => (typeof each === 'string' ? [] : each.name.toUpperCase()))
  if (missing.length > 0) return usage(`${missing.join(', ')} ${missing.length === 1 ? 'is' : 'are'} missing.`)
  // oclif lists each breach of a pair twice, and puts a heading before some causes.
  const lines = error.message.split('\n').map((line) => line.trim())
  const cause = lines.find((line) => !/^(The following error|Parsing --)/.test(line)) ?? lines[0]
  const parsed = /^Parsing (\S+)/.exec(lines[0])?.[1]
  return usage(`${parsed ? `${parsed}: ` : ''}${cause.replace(/=true\b|\.$/g, '')}.`)
}
