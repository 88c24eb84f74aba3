import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../cli/base-command.ts'
import {schemaFlags} from '../cli/schema-flags.ts'
import {XmlsmithError} from '../errors.ts'
import {expandFiles} from '../io/expand-files.ts'
import {measureCoverage} from '../suite/coverage/coverage.ts'
import {textReport} from '../suite/coverage/text-report.ts'

const LISTED = 40

export default class Coverage extends BaseCommand {
  static override summary = 'Measure how much of a schema some documents cover.'
  static override usage = 'coverage SCHEMA FILE...'
  static override examples = [
    '<%= config.bin %> coverage orders.xsd out --min 90',
    '<%= config.bin %> coverage orders.xsd "out/*.xml" --html coverage.html',
  ]
  static override strict = false
  static override args = {
    schema: Args.string({description: 'An XSD or a WSDL.', required: true, ignoreStdin: true}),
    file: Args.string({description: 'Files, folders or globs; - is stdin.', required: true, ignoreStdin: true}),
  }
  static override flags = {
    min: Flags.custom({parse: (text) => Promise.resolve(percentOf(text))})({
      helpValue: 'PERCENT',
      description: 'Exit with 1 below this coverage.',
    }),
    html: Flags.string({helpValue: 'FILE', description: 'Also write a report with a tree of the schema.'}),
    all: Flags.boolean({description: `List every gap, not only the first ${LISTED}.`}),
    json: Flags.boolean({description: 'Write the whole report as JSON.'}),
    ...schemaFlags,
  }

  async run(): Promise<void> {
    const {argv, flags} = await this.parse(Coverage)
    const [schema, ...files] = argv as string[]
    const documents = await expandFiles(files)
    const report = await measureCoverage({
      ...flags,
      schema,
      documents,
      allowNetwork: flags['allow-network'],
      onWarning: this.showWarning,
    })
    this.log(flags.json ? JSON.stringify(report, null, 2) : textReport(report, flags.all ? Infinity : LISTED))
    if (flags.min === undefined || report.covered * 100 >= flags.min * report.total) return
    this.logToStderr(`Coverage is ${report.percent}%, below the ${flags.min}% that --min asks for.`)
    process.exitCode = 1
  }
}

function percentOf(text: string): number {
  const percent = /^[\d.]+%?$/.test(text) ? Number(text.replace('%', '')) : NaN
  if (percent <= 100) return percent
  throw new XmlsmithError('XS_USAGE', `"${text}" is not a percentage.`, {remedy: 'Use a number from 0 to 100.'})
}
