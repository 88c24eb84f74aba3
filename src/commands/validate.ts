import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../cli/base-command.ts'
import {formatProblem, XmlsmithError} from '../errors.ts'
import {expandFiles} from '../io/expand-files.ts'
import {junitReport, writeJunitReport} from '../validate/junit.ts'
import {formatValidationProblem, type Outcome, outcomesOf, summaryOf} from '../validate/report.ts'
import {createValidator} from '../validate/validate.ts'

export default class Validate extends BaseCommand {
  static override summary = 'Check XML files against an XSD, Schematron rules, or both.'
  static override description = `With neither --schema nor --schematron, each file is checked against the local schema that its xsi:schemaLocation names.

Exits with 0 when every file is valid, 1 when one is not, and 2 when one could not be checked.`
  static override usage = 'validate FILE... [--schema XSD] [--schematron SCH]'
  static override examples = [
    '<%= config.bin %> validate order.xml --schema order.xsd',
    '<%= config.bin %> validate "out/**/*.xml" --schematron rules.sch --junit report.xml',
  ]

  static override strict = false
  static override args = {
    file: Args.string({description: 'Files, folders or globs; - is stdin.', required: true, ignoreStdin: true}),
  }

  static override flags = {
    schema: Flags.string({description: 'An XSD or a WSDL.', helpValue: 'XSD'}),
    schematron: Flags.string({
      description: 'ISO Schematron rules. Repeatable.',
      helpValue: 'SCH',
      multiple: true,
      multipleNonGreedy: true,
    }),
    phase: Flags.string({description: 'The Schematron phase to run, or #ALL.', helpValue: 'ID'}),
    catalog: Flags.string({description: 'An OASIS catalog that maps locations to local files.', helpValue: 'FILE'}),
    'allow-network': Flags.boolean({description: 'Download the imports of a schema that nothing local stands for.'}),
    json: Flags.boolean({description: 'Print an array of {file, valid, problems}.'}),
    junit: Flags.string({description: 'Also write a JUnit report to this file.', helpValue: 'FILE'}),
  }

  async run(): Promise<void> {
    const {argv, flags} = await this.parse(Validate)
    const {json, junit, 'allow-network': allowNetwork, ...sources} = flags
    if (json && junit === '-') {
      throw new XmlsmithError('XS_USAGE', 'Two reports cannot both go to stdout.', {remedy: 'Give --junit a file.'})
    }
    const files = await expandFiles(argv as string[])
    const validator = await createValidator({...sources, allowNetwork, onWarning: this.showWarning})
    const outcomes: Outcome[] = []
    for await (const outcome of outcomesOf(validator, files)) {
      outcomes.push(outcome)
      if (outcome.error) this.logToStderr(formatProblem(outcome.error))
      else if (!json && junit !== '-')
        for (const problem of outcome.problems) this.log(formatValidationProblem(outcome.file, problem))
    }
    validator.close()
    if (json)
      this.log(
        JSON.stringify(
          outcomes.map(({error, ...result}) => result),
          null,
          2,
        ),
      )
    else this.logToStderr(summaryOf(outcomes))
    if (junit === '-') process.stdout.write(junitReport(outcomes))
    else if (junit !== undefined)
      writeJunitReport(junit, outcomes, [flags.schema, flags.schematron, flags.catalog].flat())
    process.exitCode = outcomes.some(({error}) => error) ? 2 : outcomes.every(({valid}) => valid) ? 0 : 1
  }
}
