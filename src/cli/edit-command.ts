import {Args, Flags} from '@oclif/core'
import {type CommandName, COMMANDS} from '../edit/commands.ts'
import {fileEditor} from '../edit/edit-files.ts'
import {prepareStep, type Step} from '../edit/step.ts'
import {expandFiles} from '../io/expand-files.ts'
import {BaseCommand} from './base-command.ts'
import {deliver, filesArg, forEachFile, namespaceFlag, pairsOf} from './xml-files.ts'

/** What `edit apply` and the single edits share: their flags, and files after their own arguments. */
export abstract class EditCommand extends BaseCommand {
  static override strict = false
  static override flags = {
    output: Flags.string({
      char: 'o',
      description: 'The file to write or, for several files, the folder. Default: stdout.',
      helpValue: 'PATH',
      exclusive: ['in-place'],
    }),
    'in-place': Flags.boolean({char: 'i', description: 'Replace each file, in one step.'}),
    diff: Flags.boolean({description: 'Show what would change, and write nothing.'}),
    strict: Flags.boolean({description: 'Fail when a command matches nothing. By default that is a warning.'}),
    namespace: namespaceFlag,
  }

  protected abstract steps(values: string[]): Step[]

  async run(): Promise<void> {
    const {argv, flags} = await this.parse({
      args: this.ctor.args,
      flags: EditCommand.flags,
      baseFlags: BaseCommand.baseFlags,
      strict: false,
    })
    const own = Object.keys(this.ctor.args).length - 1
    const steps = this.steps(argv.slice(0, own) as string[])
    const files = await expandFiles(argv.slice(own) as string[])
    const namespaces = pairsOf('--namespace', 'PREFIX=URI', flags.namespace)
    const editFile = fileEditor(steps, files, {
      ...flags,
      inPlace: flags['in-place'],
      namespaces,
      onWarning: this.showWarning,
    })
    await forEachFile(files, async (file) => deliver(await editFile(file)))
  }
}

const quoted = (word: string): string => (/^[\w:.]+$/.test(word) ? word : `'${word}'`)

/** The subcommand for one edit command. */
export function subcommandFor(name: CommandName): typeof BaseCommand {
  const {summary, parameters, example} = COMMANDS[name]
  const args = Object.entries(parameters).map(
    ([key, description]) => [key, Args.string({description, required: true, ignoreStdin: true})] as const,
  )
  return class extends EditCommand {
    static override summary = summary
    static override usage = `edit ${name} ${Object.keys(parameters).join(' ').toUpperCase()} FILE...`
    static override examples = [`<%= config.bin %> edit ${name} ${example.map(quoted).join(' ')} catalog.xml --diff`]
    static override args = {...Object.fromEntries(args), file: filesArg}

    protected steps(values: string[]): Step[] {
      return [prepareStep(name, values)]
    }
  }
}
