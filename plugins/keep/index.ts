import {defineStrategy} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

export default defineStrategy({
  name: 'keep',
  description: "The sample's own value. The default for a sample.",
  options,
  create: () => (context) => context.value,
})
