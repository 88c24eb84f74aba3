import {BaseCommand} from '../../cli/base-command.ts'
import {suiteArgs, suiteFlags} from '../../cli/suite-flags.ts'
import {textReport} from '../../suite/coverage/text-report.ts'
import {validSuite} from '../../suite/valid/valid-suite.ts'

const LISTED = 20

export default class SuiteValid extends BaseCommand {
  static override summary = 'Write a small set of valid documents that covers a schema.'
  static override description = 'What cannot be covered is listed with its reason, in full in manifest.json.'
  static override examples = ['<%= config.bin %> suite valid orders.xsd -c orders.profile.json -o valid']
  static override args = suiteArgs
  static override flags = suiteFlags

  async run(): Promise<void> {
    const {args, flags} = await this.parse(SuiteValid)
    const options = {...args, ...flags, plugins: flags.plugin, allowNetwork: flags['allow-network']}
    const {coverage} = await validSuite({...options, onWarning: this.showWarning})
    this.log(flags.json ? JSON.stringify(coverage, null, 2) : textReport(coverage, LISTED))
  }
}
