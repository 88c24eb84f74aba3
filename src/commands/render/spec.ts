import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../../cli/base-command.ts'
import {XmlsmithError} from '../../errors.ts'
import {CHECKSUMS} from '../../render/spec/options.ts'
import {renderSpec} from '../../render/spec/render-spec.ts'

export default class RenderSpec extends BaseCommand {
  static override summary = 'Build a document from a JSON specification, data and a folder of files.'
  static override description = 'Runs the element specifications and profiles of ESSArch.'
  static override examples = [
    '<%= config.bin %> <%= command.id %> mets.json --data data.json --var _OBJID=42 --files package -o package/mets.xml',
  ]

  static override args = {
    spec: Args.string({description: 'The specification, or a profile that holds one.', required: true}),
  }

  static override flags = {
    data: Flags.string({description: 'A JSON or YAML file with the values of variables.', helpValue: 'FILE'}),
    var: Flags.string({
      description: 'One value, laid over the data. A dotted name reaches into an object.',
      helpValue: 'NAME=VALUE',
      multiple: true,
      multipleNonGreedy: true,
    }),
    files: Flags.string({description: 'The folder whose files the document describes.', helpValue: 'DIR'}),
    output: Flags.string({
      char: 'o',
      description: 'The file to write. External documents go below its folder. Default: stdout.',
      helpValue: 'FILE',
    }),
    checksum: Flags.option({description: 'The checksum of files.', options: CHECKSUMS, default: 'SHA-256' as const})(),
    timezone: Flags.string({description: 'The time zone of local times.', default: 'UTC', helpValue: 'ZONE'}),
    seed: Flags.string({char: 's', description: 'Any string. Makes UUIDs repeatable.'}),
    now: Flags.string({description: 'The time of rendering, as an ISO instant.', helpValue: 'INSTANT'}),
  }

  async run(): Promise<void> {
    const {args, flags} = await this.parse(RenderSpec)
    const variables = Object.fromEntries((flags.var ?? []).map(assignment))
    const output = flags.output === '-' ? undefined : flags.output
    const [main, ...externals] = await renderSpec({...flags, ...args, output, variables, onWarning: this.showWarning})
    if (output !== undefined) return
    process.stdout.write(main.text)
    for (const {name} of externals) {
      const message = `The external document ${name} was not written.`
      this.showWarning({
        code: 'XS_IGNORED',
        message,
        remedy: 'Pass -o FILE to have it written below the folder of FILE.',
      })
    }
  }
}

function assignment(text: string): [string, string] {
  const equals = text.indexOf('=')
  if (equals > 0) return [text.slice(0, equals), text.slice(equals + 1)]
  throw new XmlsmithError('XS_USAGE', `--var "${text}" has no name and value.`, {remedy: 'Write it as NAME=VALUE.'})
}
