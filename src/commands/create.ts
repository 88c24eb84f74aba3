import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../cli/base-command.ts'
import {deliver, namespaceFlag, outputFileFlag, pairsOf} from '../cli/xml-files.ts'
import {create} from '../edit/create.ts'

export default class Create extends BaseCommand {
  static override summary = 'Build a document from xGenPaths.'
  static override usage = 'create XGENPATH...'
  static override examples = [
    "<%= config.bin %> create '/menu/dish{hot=yes}[2]'",
    "<%= config.bin %> create --classes /html/head/title 'body/ul.menu/li[?]' --count 4",
  ]

  static override strict = false
  static override args = {
    xgenpath: Args.string({
      description: 'The first starts with /. Others are appended to the root.',
      required: true,
      ignoreStdin: true,
    }),
  }

  static override flags = {
    output: outputFileFlag,
    classes: Flags.boolean({description: 'Read div.note as <div class="note">.'}),
    count: Flags.integer({
      description: 'The number for the next [?]. Repeatable.',
      helpValue: 'N',
      multiple: true,
      multipleNonGreedy: true,
    }),
    indent: Flags.integer({
      description: 'Spaces a level; 0 for one line.',
      helpValue: 'N',
      default: 2,
      min: 0,
      max: 16,
    }),
    namespace: namespaceFlag,
  }

  async run(): Promise<void> {
    const {argv, flags} = await this.parse(Create)
    const namespaces = pairsOf('--namespace', 'PREFIX=URI', flags.namespace)
    deliver(create(argv as string[], {...flags, counts: flags.count, namespaces}), flags.output)
  }
}
