import {Args} from '@oclif/core'
import {EditCommand} from '../../cli/edit-command.ts'
import {filesArg} from '../../cli/xml-files.ts'
import {parseScript} from '../../edit/script/parse.ts'
import type {Step} from '../../edit/step.ts'

export default class EditApply extends EditCommand {
  static override summary = 'Run a script of edits.'
  static override description =
    'The script is checked whole before anything changes, and a failure leaves a file as it was.'
  static override usage = 'edit apply SCRIPT FILE...'
  static override examples = [
    '<%= config.bin %> edit apply release.edits catalog.xml --diff',
    '<%= config.bin %> edit apply GLib-2.0.girfixup GLib-2.0.gir -o fixed.gir',
  ]

  static override args = {
    script: Args.string({
      description: 'One command a line, each parameter in double quotes.',
      required: true,
      ignoreStdin: true,
    }),
    file: filesArg,
  }

  protected steps([file]: string[]): Step[] {
    return parseScript({file}, this.showWarning)
  }
}
