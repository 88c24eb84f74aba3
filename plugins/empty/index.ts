import {defineStrategy} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

export default defineStrategy({
  name: 'empty',
  description: 'Writes the element or attribute with nothing in it.',
  options,
  containers: true,
  create: () => () => '',
})
