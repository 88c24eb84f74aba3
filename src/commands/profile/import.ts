import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../../cli/base-command.ts'
import {pluginFlag} from '../../cli/plugin-flag.ts'
import {importProfile, profileJson, saveProfile} from '../../profile/store.ts'

export default class ProfileImport extends BaseCommand {
  static override summary = 'Rewrite a FreeXmlToolkit profile or an xmlgenerator config as ours, and save it.'
  static override description = 'It takes our own profiles too. Whatever cannot be honoured is named on stderr.'
  static override examples = [
    '<%= config.bin %> profile import funds.json',
    '<%= config.bin %> profile import config.yml -o tax.profile.yaml',
  ]
  static override args = {
    file: Args.string({description: 'A profile or config.', required: true, ignoreStdin: true}),
    name: Args.string({description: "Default: the profile's own name, or else its file's.", ignoreStdin: true}),
  }
  static override flags = {
    output: Flags.string({
      char: 'o',
      description: 'Write it to a JSON or YAML file, or with - to stdout, and do not save it.',
      helpValue: 'FILE',
    }),
    force: Flags.boolean({char: 'f', description: 'Replace what is there already.'}),
    plugin: pluginFlag,
  }

  async run(): Promise<void> {
    const {args, flags} = await this.parse(ProfileImport)
    const {output, force, plugin: plugins} = flags
    const options = {force, plugins, onWarning: this.showWarning}
    if (output !== undefined && args.name !== undefined) this.error('Give a name to save it under, or --output.')
    if (output === '-') process.stdout.write(profileJson(await importProfile(args.file, options)))
    else if (output !== undefined) await importProfile(args.file, {...options, output})
    else this.logToStderr(`Saved the profile "${(await saveProfile(args.file, {...options, name: args.name})).name}".`)
  }
}
