import {Flags} from '@oclif/core'
import {BaseCommand} from '../../cli/base-command.ts'
import {counted} from '../../counted.ts'
import {XmlsmithError} from '../../errors.ts'
import {runsOf} from '../../render/model/app-config.ts'
import {translateArguments} from '../../render/model/arguments.ts'
import {renderModel, type RenderModelOptions} from '../../render/model/render-model.ts'

export default class RenderModel extends BaseCommand {
  static override summary = 'Repeat and fill the sections of a text or XML template from an XML model.'
  static override description = 'Runs the templates and configs of CrossGenerate.'
  static override examples = [
    '<%= config.bin %> <%= command.id %> --model shop.xml --template table_name.sql --config tables.xml -o out',
    '<%= config.bin %> <%= command.id %> -c XGenAppConfig.xml --mtc shop.xml::table_name.sql::tables.xml',
  ]

  static override flags = {
    model: Flags.string({description: 'The model: any XML.', helpValue: 'FILE', exclusive: ['mtc']}),
    template: Flags.string({
      description: 'The template. Its name names the output.',
      helpValue: 'FILE',
      exclusive: ['mtc'],
    }),
    config: Flags.string({
      char: 'c',
      description: 'The XGenConfig that binds the two. With --mtc: the XGenAppConfig that names the folders.',
      helpValue: 'FILE',
      required: true,
    }),
    mtc: Flags.string({
      description: 'One run, with paths below those folders.',
      helpValue: 'MODEL::TEMPLATE::CONFIG',
      multiple: true,
    }),
    output: Flags.string({
      char: 'o',
      description: 'The folder to write to. Default: stdout, or with --mtc the OutputFolder.',
      helpValue: 'DIR',
    }),
  }

  async run(): Promise<void> {
    const {flags} = await this.parse(RenderModel, translateArguments(this.argv, this.showWarning))
    for (const run of flags.mtc ? runsOf(flags.config, flags.mtc, flags.output) : [singleRun(flags)]) {
      const output = flags.output === '-' ? undefined : run.output
      const files = renderModel({...run, output, onWarning: this.showWarning})
      if (output === undefined) for (const {text} of files) process.stdout.write(text)
      else this.logToStderr(`Wrote ${counted(files.length, 'file')} to ${output}`)
    }
  }
}

function singleRun({
  model,
  template,
  config,
  output,
}: Partial<RenderModelOptions> & {config: string}): RenderModelOptions {
  if (model !== undefined && template !== undefined) return {model, template, config, output}
  throw new XmlsmithError('XS_USAGE', `There is no ${model === undefined ? 'model' : 'template'} to render.`, {
    remedy: 'Pass --model and --template, or --mtc MODEL::TEMPLATE::CONFIG.',
  })
}
