import {XmlsmithError} from '../../../errors.ts'

const usage = (message: string, remedy: string): XmlsmithError => new XmlsmithError('XS_USAGE', message, {remedy})

/** Arguments of `generate` with xmlgenerator's spellings as ours. Those that mean something else here are refused. */
export function translateArguments(argv: readonly string[]): string[] {
  const translated: string[] = []
  for (let at = 0; at < argv.length; at++) {
    const [flag, value = ''] = [argv[at], argv[at + 1]]
    if (flag === '--') return [...translated, ...argv.slice(at)]
    if (flag === '-n' && value.includes('=')) {
      throw usage(`-n is the number of documents, and "${value}" is no number.`, `Write --namespace ${value}.`)
    }
    if (flag === '-C' || flag === '--completion') {
      throw usage(`There is no flag ${flag}.`, 'For shell completion, run "xmlsmith autocomplete".')
    }
    if (flag === '-V' || flag === '--version') throw usage(`There is no flag ${flag}.`, 'Run "xmlsmith --version".')
    if (flag === '-ff' || flag === '--fail-fast') {
      if (/^(true|false)$/i.test(value)) at++
      translated.push(/^false$/i.test(value) ? '--no-fail-fast' : '--fail-fast')
    } else {
      translated.push(flag)
    }
  }
  return translated
}
