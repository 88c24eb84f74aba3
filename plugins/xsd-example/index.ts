import {defineStrategy} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

export default defineStrategy({
  name: 'xsd-example',
  description: "One of the examples in the schema's annotations, or what auto gives where there are none.",
  options,
  create(_options, {examples}) {
    return examples.length === 0 ? ({value}) => value : ({random}) => random.pick(examples)
  },
})
