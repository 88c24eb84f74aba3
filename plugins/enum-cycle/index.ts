import {type Counting, defineStrategy, StrategyError} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

export default defineStrategy<{scope: Counting['scope']; otherwise?: string}>({
  name: 'enum-cycle',
  description: 'Takes the values of an enumeration in order, and starts again after the last.',
  options,
  counting: ({scope}) => ({scope}),
  create({otherwise}, field) {
    const values = field.builtin === 'boolean' && field.enumeration.length === 0 ? ['true', 'false'] : field.enumeration
    if (values.length > 0) return ({ordinal}) => values[ordinal % values.length]
    if (otherwise !== undefined) return () => otherwise
    throw new StrategyError('The field has no enumeration.', 'Use "list" to give your own values.')
  },
})
