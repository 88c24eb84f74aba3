import {defineStrategy, NIL, StrategyError} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

export default defineStrategy({
  name: 'nil',
  description: 'Writes xsi:nil="true" on an element, or null in JSON.',
  options,
  containers: true,
  create(_options, field) {
    if (field.kind === 'attribute') throw new StrategyError('An attribute cannot be nil.', 'Use "omit" or "empty".')
    return () => NIL
  },
})
