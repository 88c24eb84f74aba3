import {dirname} from 'node:path'
import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../../cli/base-command.ts'
import {schemaFlags} from '../../cli/schema-flags.ts'
import {counted} from '../../counted.ts'
import {initProfile} from '../../generate/outline/init-profile.ts'
import {profileText, writeNewProfile} from '../../generate/outline/profile-text.ts'

export default class ProfileInit extends BaseCommand {
  static override summary = 'Start a profile that lists every path of a schema or a sample.'
  static override description =
    'Each path is a rule that does nothing until you give it a "strategy", "occurs" or "choose".'
  static override examples = [
    '<%= config.bin %> profile init orders.xsd -o orders.profile.json',
    '<%= config.bin %> profile init invoice.xsd --path /Invoice/InvoiceLine --depth 3',
  ]
  static override args = {
    source: Args.string({description: 'A schema or a sample.', required: true, ignoreStdin: true}),
  }
  static override flags = {
    output: Flags.string({
      char: 'o',
      helpValue: 'FILE',
      description: 'A .json or .yaml file. Default: JSON on stdout.',
    }),
    force: Flags.boolean({char: 'f', description: 'Replace the file if it exists.'}),
    path: Flags.string({helpValue: 'PATH', description: 'List only this path and what is below it.'}),
    depth: Flags.integer({
      min: 1,
      helpValue: 'N',
      description: 'How many levels. Default: all, but past 5,000 paths each type only once.',
    }),
    json: Flags.boolean({description: 'Write JSON to stdout, as it does anyway.', exclusive: ['output']}),
    ...schemaFlags,
  }

  async run(): Promise<void> {
    const {args, flags} = await this.parse(ProfileInit)
    const {output, force} = flags
    const folder = output && dirname(output)
    const profile = await initProfile({
      ...args,
      ...flags,
      folder,
      allowNetwork: flags['allow-network'],
      onWarning: this.showWarning,
    })
    if (output === undefined) return void process.stdout.write(await profileText(profile))
    await writeNewProfile(profile, output, {force, source: args.source})
    this.logToStderr(`Wrote ${counted(profile.rules!.length, 'path')} to ${output}.`)
  }
}
