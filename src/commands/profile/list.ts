import {Flags} from '@oclif/core'
import {BaseCommand} from '../../cli/base-command.ts'
import {listProfiles} from '../../profile/saved.ts'

export default class ProfileList extends BaseCommand {
  static override summary = 'List the saved profiles.'
  static override flags = {json: Flags.boolean({description: 'Write JSON, with the file of each.'})}

  async run(): Promise<void> {
    const {flags} = await this.parse(ProfileList)
    const saved = listProfiles()
    if (flags.json) this.log(JSON.stringify(saved, undefined, 2))
    else if (saved.length > 0) this.log(saved.map(({name}) => name).join('\n'))
    else this.logToStderr('No profile is saved. Save one with "xmlsmith profile save FILE".')
  }
}
