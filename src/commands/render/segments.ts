import {Flags} from '@oclif/core'
import {BaseCommand} from '../../cli/base-command.ts'
import {longRun, shardFlag} from '../../cli/long-run.ts'
import {initSegments} from '../../render/segments/folder.ts'
import {renderSegments} from '../../render/segments/render.ts'

export default class RenderSegments extends BaseCommand {
  static override summary = 'Write large files of any text format from a header, a segment and a footer.'
  static override description = "It takes datagen's templates and flags."
  static override examples = [
    '<%= config.bin %> render segments --init',
    '<%= config.bin %> render segments -s 1000000 -w 8 -o "out/data_{seq}.xml" --seed demo --escape xml',
  ]
  // prettier-ignore
  static override flags = {
    init: Flags.boolean({description: 'Write three sample templates, and nothing else.'}),
    templates: Flags.string({char: 't', helpValue: 'DIR', description: 'The folder with the files header, segment and footer. Default: the working directory.'}),
    'num-segments': Flags.string({char: 's', helpValue: 'N', description: 'Segments in each file. Default: 1.'}),
    'num-workers': Flags.string({char: 'w', aliases: ['files'], helpValue: 'N', description: 'How many files. Default: 1.'}),
    'out-file': Flags.string({char: 'o', aliases: ['output'], helpValue: 'STEM', description: 'A stem that the number of each file follows, a pattern with {seq}, a .zip, a .gz, or - for stdout. Default: data.'}),
    'gen-id': Flags.string({char: 'i', helpValue: 'TEXT', description: 'The value of {gen_id}. Default: a number that follows from the seed.'}),
    seed: Flags.string({helpValue: 'TEXT', description: 'Any string. Without one, a seed is drawn and shown.'}),
    escape: Flags.option({options: ['xml', 'json', 'csv'] as const})({description: 'Escape each inserted value for this format.'}),
    locale: Flags.string({char: 'l', helpValue: 'LOCALE', description: 'The locale of names and addresses. Default: en_US.'}),
    'max-concurrent-workers': Flags.integer({char: 'm', aliases: ['workers'], min: 1, helpValue: 'N', helpGroup: 'SCALE', description: 'The most processes to use. Default: one for each core.'}),
    shard: shardFlag,
  }

  async run(): Promise<void> {
    const {flags} = await this.parse(RenderSegments)
    if (flags.init) return this.logToStderr(`Wrote ${initSegments(flags.templates).join(', ')}.`)
    await longRun(this.showWarning, flags['out-file'] === '-', (hooks) =>
      renderSegments({
        ...flags,
        ...hooks,
        segments: this.countOf('-s', flags['num-segments']),
        files: this.countOf('-w', flags['num-workers']),
        output: flags['out-file'],
        genId: flags['gen-id'],
        workers: flags['max-concurrent-workers'],
        onSeed: (seed) => this.logToStderr(`seed: ${seed}`),
      }),
    )
  }

  /** As in datagen, 0 and what is not a number count as 1. */
  private countOf(flag: string, text = '1'): number {
    const count = Number(text)
    if (count >= 1 && Number.isSafeInteger(count)) return count
    this.showWarning({code: 'XS_USAGE', message: `${flag} ${text} is not a whole number above 0, so it counts as 1.`})
    return 1
  }
}
