import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../cli/base-command.ts'
import {pluginFlag} from '../cli/plugin-flag.ts'
import {describeStrategy, listStrategies} from '../strategy/describe.ts'
import {strategyPage, strategyTable} from '../strategy/help.ts'

export default class Strategies extends BaseCommand {
  static override summary = 'List the strategies that rules can use, or show the options of one.'
  static override examples = ['<%= config.bin %> strategies', '<%= config.bin %> strategies sequence']
  static override args = {name: Args.string({description: 'A strategy.', ignoreStdin: true})}
  static override flags = {
    json: Flags.boolean({description: 'Write JSON, with the JSON Schema of the options.'}),
    plugin: pluginFlag,
  }

  async run(): Promise<void> {
    const {args, flags} = await this.parse(Strategies)
    const options = {plugins: flags.plugin, onWarning: this.showWarning}
    const found = await (args.name === undefined ? listStrategies(options) : describeStrategy(args.name, options))
    if (flags.json) this.log(JSON.stringify(found, undefined, 2))
    else this.log(Array.isArray(found) ? strategyTable(found) : strategyPage(found))
  }
}
