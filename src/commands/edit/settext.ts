import {subcommandFor} from '../../cli/edit-command.ts'

export default subcommandFor('settext')
