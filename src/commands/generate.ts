import {Args, Flags} from '@oclif/core'
import {BaseCommand} from '../cli/base-command.ts'
import {longRun, shardFlag} from '../cli/long-run.ts'
import {pluginFlag} from '../cli/plugin-flag.ts'
import {schemaFlags} from '../cli/schema-flags.ts'
import {XmlsmithError} from '../errors.ts'
import {writeBatch} from '../generate/batch/write-batch.ts'
import {translateArguments} from '../profile/foreign/xmlgenerator/arguments.ts'

const repeatable = {multiple: true, multipleNonGreedy: true} as const

export default class Generate extends BaseCommand {
  static override summary = 'Generate documents from a schema or a sample.'
  static override description =
    'A source is an XSD, a WSDL, a sample XML or JSON file, a folder or ZIP of samples, or a folder of schemas. ' +
    'A flag beats the profile, and the profile beats the default.'
  static override examples = [
    '<%= config.bin %> generate orders.xsd',
    '<%= config.bin %> generate orders.xsd -c orders.profile.json -n 100 -s demo -o out',
    '<%= config.bin %> generate orders.xsd --occurs /orders/order=1000000 -v none -o big.xml.gz',
  ]
  static override strict = false
  static override args = {
    source: Args.string({
      description: `One source or several. Default: the profile's "schemaFile".`,
      ignoreStdin: true,
    }),
  }
  // prettier-ignore
  static override flags = {
    profile: Flags.string({char: 'c', aliases: ['config'], helpValue: 'FILE|NAME', description: 'A profile file, or the name of a saved profile.'}),
    count: Flags.integer({char: 'n', min: 1, helpValue: 'N', description: 'How many documents, for each source.'}),
    output: Flags.string({char: 'o', helpValue: 'PATH', description: 'A file, a folder, a .zip or a .gz. Default: stdout.'}),
    seed: Flags.string({char: 's', helpValue: 'TEXT', description: 'Any string. Without one, a seed is drawn and shown.'}),
    now: Flags.string({helpValue: 'INSTANT', description: 'The ISO instant that dates lie near, or "now" for the real one.'}),
    ...schemaFlags,
    plugin: pluginFlag,

    'mandatory-only': Flags.boolean({allowNo: true, helpGroup: 'CONTENT', description: 'Leave out all that is optional.'}),
    'max-occurrences': Flags.integer({min: 0, helpValue: 'N', helpGroup: 'CONTENT', description: 'The most repetitions that the schema does not demand.'}),
    'optional-probability': Flags.string({helpValue: '0..1', helpGroup: 'CONTENT', description: 'The chance that an optional part is there.'}),
    set: Flags.string({...repeatable, helpValue: 'XPATH=VALUE', helpGroup: 'CONTENT', description: 'Give a field a fixed value.'}),
    occurs: Flags.string({...repeatable, helpValue: 'XPATH=N', helpGroup: 'CONTENT', description: 'Repeat an element N or MIN..MAX times.'}),
    locale: Flags.string({char: 'l', helpValue: 'LOCALE', helpGroup: 'CONTENT', description: 'The locale of names and addresses. Default: en_US.'}),

    name: Flags.string({helpValue: 'PATTERN', helpGroup: 'OUTPUT', description: 'File names, such as order_{seq:3}.xml.'}),
    pretty: Flags.boolean({char: 'p', allowNo: true, helpGroup: 'OUTPUT', description: 'Indent by two spaces. Default: on, but a sample keeps its layout.'}),
    encoding: Flags.string({char: 'e', helpValue: 'NAME', helpGroup: 'OUTPUT', description: `Such as windows-1251. Default: UTF-8, or the sample's own.`}),
    namespace: Flags.string({...repeatable, helpValue: 'PREFIX=URI', helpGroup: 'OUTPUT', description: 'The prefix for a namespace.'}),

    validation: Flags.option({options: ['none', 'schema', 'schematron'] as const})({char: 'v', helpGroup: 'VALIDATION', description: 'What to check each document against. Default: schema, where there is one.'}),
    schema: Flags.string({helpValue: 'XSD', helpGroup: 'VALIDATION', description: 'A schema to validate against, in the place of the source.'}),
    schematron: Flags.string({helpValue: 'SCH', helpGroup: 'VALIDATION', description: 'Schematron rules to validate against.'}),
    'fail-fast': Flags.boolean({allowNo: true, helpGroup: 'VALIDATION', description: 'Stop at the first invalid document. Default: on.'}),
    'ignore-validation-errors': Flags.boolean({char: 'i', exclusive: ['fail-fast'], helpGroup: 'VALIDATION', description: 'The same as --no-fail-fast.'}),

    workers: Flags.integer({min: 1, helpValue: 'N', helpGroup: 'SCALE', description: 'Processes to use. Default: more than one only when the batch is long enough to gain.'}),
    shard: shardFlag,
  }

  async run(): Promise<void> {
    const {argv, flags} = await this.parse(Generate, translateArguments(this.argv))
    const {documents, invalid} = await longRun(this.showWarning, (flags.output ?? '-') === '-', (hooks) =>
      writeBatch({
        ...flags,
        ...hooks,
        source: argv as string[],
        allowNetwork: flags['allow-network'],
        plugins: flags.plugin,
        mandatoryOnly: flags['mandatory-only'],
        maxOccurrences: flags['max-occurrences'],
        optionalProbability: probabilityOf(flags['optional-probability']),
        namespaces: flags.namespace && namespacesOf(flags.namespace),
        failFast: flags['ignore-validation-errors'] ? false : flags['fail-fast'],
        onSeed: (seed) => this.logToStderr(`seed: ${seed}`),
      }),
    )
    if (invalid > 0) this.logToStderr(`Invalid documents kept: ${invalid} of ${documents}.`)
  }
}

function probabilityOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined
  const probability = text.trim() === '' ? NaN : Number(text)
  if (probability >= 0 && probability <= 1) return probability
  throw new XmlsmithError('XS_USAGE', `"${text}" is not a probability.`, {
    remedy: 'Use a number from 0 to 1, such as 0.25.',
  })
}

function namespacesOf(texts: string[]): Record<string, string> {
  const bindings = texts.map(bindingOf)
  for (const [prefix, uri] of bindings) {
    const rival = bindings.find(([otherPrefix, otherUri]) => (otherPrefix === prefix) !== (otherUri === uri))
    if (!rival) continue
    throw new XmlsmithError('XS_USAGE', `--namespace ${prefix}=${uri} clashes with ${rival.join('=')}.`, {
      remedy: 'Give each namespace one prefix of its own.',
    })
  }
  return Object.fromEntries(bindings)
}

function bindingOf(text: string): [string, string] {
  const [, prefix, uri] = /^([^=]*)=(.+)$/s.exec(text) ?? []
  if (uri) return [prefix, uri]
  throw new XmlsmithError('XS_USAGE', `--namespace ${text} is not PREFIX=URI.`, {
    remedy: 'Write it like --namespace o=urn:example:orders.',
  })
}
