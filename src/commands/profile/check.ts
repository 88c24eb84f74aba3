import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../../cli/base-command.ts'
import {pluginFlag} from '../../cli/plugin-flag.ts'
import {schemaFlags} from '../../cli/schema-flags.ts'
import {counted} from '../../counted.ts'
import {checkProfile} from '../../generate/outline/check-profile.ts'

export default class ProfileCheck extends BaseCommand {
  static override summary = 'Check a profile without making a document.'
  static override description =
    'With a source, or a "schemaFile" in the profile, it also checks that each rule finds its fields.'
  static override examples = ['<%= config.bin %> profile check orders.profile.json orders.xsd --strict']
  static override args = {
    profile: Args.string({
      description: 'A profile file, or the name of a saved profile.',
      required: true,
      ignoreStdin: true,
    }),
    source: Args.string({description: `A schema or a sample. Default: the profile's "schemaFile".`, ignoreStdin: true}),
  }
  static override flags = {
    schema: Flags.string({helpValue: 'FILE', description: 'The same as SOURCE.'}),
    strict: Flags.boolean({description: 'Exit with 1 if there is a warning.'}),
    json: Flags.boolean({description: 'Write the report as JSON.'}),
    plugin: pluginFlag,
    ...schemaFlags,
  }

  async run(): Promise<void> {
    const {args, flags} = await this.parse(ProfileCheck)
    const source = args.source ?? flags.schema
    const report = await checkProfile({
      ...flags,
      profile: args.profile,
      source,
      plugins: flags.plugin,
      allowNetwork: flags['allow-network'],
    })
    const {rules, warnings} = report
    if (flags.strict && warnings.length > 0) process.exitCode = 1
    if (flags.json) return this.log(JSON.stringify(report, null, 2))
    warnings.forEach(this.showWarning)
    const against = report.source === undefined ? 'with no source to match them against' : `against ${report.source}`
    this.log(`${args.profile}: ${counted(rules, 'rule')} checked ${against}, ${counted(warnings.length, 'warning')}.`)
  }
}
