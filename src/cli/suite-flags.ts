import {Args, Flags} from '@oclif/core'
import {pluginFlag} from './plugin-flag.ts'
import {schemaFlags} from './schema-flags.ts'

export const suiteArgs = {schema: Args.string({description: 'An XSD or a WSDL.', required: true, ignoreStdin: true})}

export const suiteFlags = {
  output: Flags.string({
    char: 'o',
    required: true,
    helpValue: 'DIR',
    description: 'The folder for the documents and manifest.json.',
  }),
  profile: Flags.string({
    char: 'c',
    aliases: ['config'],
    helpValue: 'FILE|NAME',
    description: 'A profile whose rules give business values.',
  }),
  seed: Flags.string({char: 's', helpValue: 'TEXT', description: `Any string. Default: the profile's, or else 1.`}),
  now: Flags.string({helpValue: 'INSTANT', description: 'The ISO instant that dates lie near.'}),
  locale: Flags.string({
    char: 'l',
    helpValue: 'LOCALE',
    description: 'The locale of names and addresses. Default: en_US.',
  }),
  json: Flags.boolean({description: 'Write the summary as JSON.'}),
  plugin: pluginFlag,
  ...schemaFlags,
}
