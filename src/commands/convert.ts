import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../cli/base-command.ts'
import {deliver, outputFileFlag} from '../cli/xml-files.ts'
import {convert} from '../edit/convert/convert.ts'

export default class Convert extends BaseCommand {
  static override summary = 'Turn XML into JSON and back, or write it indented or canonical.'
  static override examples = [
    '<%= config.bin %> convert catalog.xml --array item -o catalog.json',
    '<%= config.bin %> convert catalog.json',
    '<%= config.bin %> convert catalog.xml --indent 4',
    '<%= config.bin %> convert catalog.xml --canonical exclusive',
  ]

  static override args = {
    file: Args.string({description: 'XML or JSON; - is stdin.', required: true, ignoreStdin: true}),
  }

  static override flags = {
    to: Flags.option({
      description: 'Default: by the name of --output, XML with --indent or --canonical, or else the other format.',
      options: ['json', 'xml'] as const,
    })(),
    output: outputFileFlag,
    indent: Flags.integer({
      description: 'Spaces a level; 0 for one line. Default: 2.',
      helpValue: 'N',
      min: 0,
      max: 16,
    }),
    canonical: Flags.option({
      description: 'Write Canonical XML 1.0 (C14N).',
      options: ['inclusive', 'exclusive'] as const,
      exclusive: ['indent', 'ordered', 'array'],
    })(),
    comments: Flags.boolean({description: 'Keep comments in canonical XML.', dependsOn: ['canonical']}),
    ordered: Flags.boolean({description: 'Write JSON as lists of nodes, which keep order, mixed text and comments.'}),
    array: Flags.string({
      description: 'An element that is always an array in JSON. Repeatable.',
      helpValue: 'NAME',
      multiple: true,
      multipleNonGreedy: true,
    }),
    root: Flags.string({description: 'A root element to put around JSON.', helpValue: 'NAME'}),
  }

  async run(): Promise<void> {
    const {args, flags} = await this.parse(Convert)
    const to = flags.to ?? (['json', 'xml'] as const).find((each) => flags.output?.toLowerCase().endsWith(`.${each}`))
    deliver(convert(args, {...flags, to, arrays: flags.array, onWarning: this.showWarning}), flags.output)
  }
}
