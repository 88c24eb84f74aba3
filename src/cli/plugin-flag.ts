import {Flags} from '@oclif/core'

export const pluginFlag = Flags.string({
  description: 'Add the strategies of a module or a package folder. It runs as trusted code.',
  helpValue: 'PATH',
  multiple: true,
  multipleNonGreedy: true,
})
