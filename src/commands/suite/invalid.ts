import {Flags} from '@oclif/core'
import {BaseCommand} from '../../cli/base-command.ts'
import {suiteArgs, suiteFlags} from '../../cli/suite-flags.ts'
import {BREACH_KINDS} from '../../suite/invalid/breach.ts'
import {invalidSuite} from '../../suite/invalid/invalid-suite.ts'

export default class SuiteInvalid extends BaseCommand {
  static override summary = 'Write small documents that each break exactly one constraint of a schema.'
  static override description = `manifest.json gives each file's constraint, its path in the document and its line in the schema.`
  static override examples = [
    '<%= config.bin %> suite invalid orders.xsd -o invalid',
    '<%= config.bin %> suite invalid orders.xsd --only facet --only /orders/order/item --limit 20 -o invalid',
  ]
  static override args = suiteArgs
  static override flags = {
    ...suiteFlags,
    limit: Flags.integer({
      min: 1,
      helpValue: 'N',
      description: 'The most documents. Each kind of constraint gets its turn.',
    }),
    only: Flags.string({
      multiple: true,
      multipleNonGreedy: true,
      helpValue: 'KIND|PATH',
      description: `A path to stay below, a constraint such as maxLength, or one of ${BREACH_KINDS.join(', ')}.`,
    }),
  }

  async run(): Promise<void> {
    const {args, flags} = await this.parse(SuiteInvalid)
    const options = {...args, ...flags, plugins: flags.plugin, allowNetwork: flags['allow-network']}
    const {documents, skipped} = await invalidSuite({...options, onWarning: this.showWarning})
    const counts = BREACH_KINDS.map((kind) => [kind, documents.filter((each) => each.kind === kind).length] as const)
    const kinds = counts.filter(([, count]) => count > 0)
    if (flags.json)
      return this.log(JSON.stringify({documents: documents.length, kinds: Object.fromEntries(kinds), skipped}, null, 2))
    this.log(`${documents.length} invalid documents in ${flags.output}`)
    for (const [kind, count] of kinds) this.log(`  ${kind.padEnd(10)}${String(count).padStart(6)}`)
    if (skipped.length > 0)
      this.log(`${skipped.length} more constraints could not be broken alone: manifest.json says why.`)
  }
}
