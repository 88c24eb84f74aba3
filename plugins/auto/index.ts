import {defineStrategy} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

export default defineStrategy({
  name: 'auto',
  description: 'A value that is valid for the type and fits the name. The default for a schema.',
  options,
  create: () => (context) => context.value,
})
