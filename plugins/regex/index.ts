import {defineStrategy, StrategyError} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}

export default defineStrategy<{pattern?: string}>({
  name: 'regex',
  description: 'Random text that matches a regular expression.',
  options,
  check({pattern}, host) {
    if (pattern !== undefined) host.pattern(pattern)
  },
  create({pattern}, field, host) {
    if (pattern !== undefined) {
      const draw = host.pattern(pattern)
      return ({random}) => draw(random)
    }
    if (field.facets.pattern === undefined) {
      throw new StrategyError(`${field.path} has no pattern of its own.`, 'Give the rule a "pattern".')
    }
    return ({value}) => value
  },
})
