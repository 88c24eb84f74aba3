import {Flags} from '@oclif/core'

/** The flags of every command that loads a schema and picks its root. */
export const schemaFlags = {
  root: Flags.string({helpValue: 'NAME', description: 'The root element, as name or {uri}name.'}),
  catalog: Flags.string({helpValue: 'FILE', description: 'An OASIS catalog that says where imports are.'}),
  'allow-network': Flags.boolean({description: 'Download imports that are not found on disk.'}),
}
