import type {Warn} from '../../errors.ts'

const RENAMED = new Map([
  ['-config', '--config'],
  ['-mtc', '--mtc'],
  ['-modeltemplateconfig', '--mtc'],
])

const LOGGING = /^-(cll|fll|fld|ps|consoleloglevel|fileloglevel|filelogdestination|progressscreen)$/

/** CrossGenerate's command line, whose long options have one dash, as ours. */
export function translateArguments(argv: string[], warn: Warn): string[] {
  const translated: string[] = []
  for (let at = 0; at < argv.length; at++) {
    const [option, value] = [argv[at].toLowerCase(), argv[at + 1] ?? '']
    if (LOGGING.test(option)) {
      warn({code: 'XS_IGNORED', message: `${argv[at++]} is ignored: messages go to stderr.`})
    } else if (/^-d(ebug)?$/.test(option) && /^(true|false)$/i.test(value)) {
      const message = `${argv[at++]} true is ignored: no preprocessed files are written.`
      if (value.toLowerCase() === 'true') warn({code: 'XS_IGNORED', message})
    } else {
      translated.push(RENAMED.get(option) ?? argv[at])
    }
  }
  return translated
}
