import {Args} from '@oclif/core'
import {BaseCommand} from '../../cli/base-command.ts'
import {deleteProfile} from '../../profile/saved.ts'

export default class ProfileDelete extends BaseCommand {
  static override summary = 'Remove a saved profile.'
  static override args = {name: Args.string({description: 'A saved profile.', required: true, ignoreStdin: true})}

  async run(): Promise<void> {
    const {args} = await this.parse(ProfileDelete)
    deleteProfile(args.name)
    this.logToStderr(`Deleted the profile "${args.name}".`)
  }
}
