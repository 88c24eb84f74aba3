import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../../cli/base-command.ts'
import {pluginFlag} from '../../cli/plugin-flag.ts'
import {exportProfile, showProfile} from '../../profile/store.ts'

export default class ProfileExport extends BaseCommand {
  static override summary = 'Write a saved profile to a file, to share or edit it.'
  static override examples = ['<%= config.bin %> profile export orders -o orders.profile.yaml']
  static override args = {name: Args.string({description: 'A saved profile.', required: true, ignoreStdin: true})}
  static override flags = {
    output: Flags.string({char: 'o', description: 'A JSON or YAML file. Absent: stdout.', helpValue: 'FILE'}),
    force: Flags.boolean({char: 'f', description: 'Replace the file if it is there already.'}),
    plugin: pluginFlag,
  }

  async run(): Promise<void> {
    const {args, flags} = await this.parse(ProfileExport)
    const {output = '-', force, plugin: plugins} = flags
    if (output === '-') process.stdout.write(showProfile(args.name))
    else await exportProfile(args.name, output, {force, plugins, onWarning: this.showWarning})
  }
}
