import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../../cli/base-command.ts'
import {pluginFlag} from '../../cli/plugin-flag.ts'
import {saveProfile} from '../../profile/store.ts'

export default class ProfileSave extends BaseCommand {
  static override summary = 'Keep a profile under a name, for "generate --profile NAME".'
  static override description = 'The saved copy holds its list and script files itself, so it works from any folder.'
  static override examples = ['<%= config.bin %> profile save orders.profile.json orders']
  static override args = {
    file: Args.string({description: 'A profile.', required: true, ignoreStdin: true}),
    name: Args.string({description: "Default: the profile's own name, or else its file's.", ignoreStdin: true}),
  }
  static override flags = {
    force: Flags.boolean({char: 'f', description: 'Replace a saved profile of that name.'}),
    plugin: pluginFlag,
  }

  async run(): Promise<void> {
    const {args, flags} = await this.parse(ProfileSave)
    const options = {name: args.name, force: flags.force, plugins: flags.plugin, onWarning: this.showWarning}
    const {name} = await saveProfile(args.file, options)
    this.logToStderr(`Saved the profile "${name}".`)
  }
}
