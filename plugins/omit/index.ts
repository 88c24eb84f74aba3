import {defineStrategy, OMIT} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

export default defineStrategy({
  name: 'omit',
  description: 'Leaves the element or attribute out, even a required one.',
  options,
  containers: true,
  create: () => () => OMIT,
})
