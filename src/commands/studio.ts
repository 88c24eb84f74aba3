import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../cli/base-command.ts'
import {pluginFlag} from '../cli/plugin-flag.ts'
import {schemaFlags} from '../cli/schema-flags.ts'
import {runStudio} from '../studio/run.ts'

export default class Studio extends BaseCommand {
  static override summary = 'Build a profile in the browser, with a live preview.'
  static override description =
    'Serves a page on 127.0.0.1 and prints its address. The page reaches the working folder, the files named here ' +
    'and the saved profiles. Ctrl-C ends it.'
  static override examples = [
    '<%= config.bin %> studio',
    '<%= config.bin %> studio orders.xsd -c orders.profile.json',
    '<%= config.bin %> studio orders.xsd --port 8080 --no-open',
  ]
  static override args = {
    source: Args.string({description: 'A schema, a sample, or a folder or ZIP of samples.', ignoreStdin: true}),
  }
  // prettier-ignore
  static override flags = {
    profile: Flags.string({char: 'c', aliases: ['config'], helpValue: 'FILE|NAME', description: 'A profile file, or the name of a saved profile.'}),
    port: Flags.integer({min: 0, max: 65535, default: 0, helpValue: 'N', description: 'The port to listen on, or 0 for any that is free.'}),
    open: Flags.boolean({allowNo: true, default: true, description: 'Open the page in the browser. Default: on.'}),
    ...schemaFlags,
    plugin: pluginFlag,
  }

  async run(): Promise<void> {
    const {args, flags} = await this.parse(Studio)
    const {profile, port, open, root, catalog} = flags
    await runStudio({
      ...{source: args.source, profile, port, open, root, catalog},
      allowNetwork: flags['allow-network'],
      plugins: flags.plugin,
      onAddress: (address) => {
        this.log(address)
        this.logToStderr('The studio is at that address. Press Ctrl-C to end it.')
      },
    })
  }
}
