import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../../cli/base-command.ts'
import {showProfile} from '../../profile/store.ts'

export default class ProfileShow extends BaseCommand {
  static override summary = 'Print a saved profile.'
  static override args = {name: Args.string({description: 'A saved profile.', required: true, ignoreStdin: true})}
  static override flags = {json: Flags.boolean({description: 'Write JSON, as it does anyway.'})}

  async run(): Promise<void> {
    const {args} = await this.parse(ProfileShow)
    process.stdout.write(showProfile(args.name))
  }
}
