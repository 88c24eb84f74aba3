import {defineStrategy, StrategyError} from 'xmlsmith/plugin'
import options from './options.json' with {type: 'json'}
import {type NumberOptions, rangeOf, writeUnits} from './range.ts'

/** Up to here, numbers and their differences are exact without BigInt. */
const SMALL = 2n ** 51n

export default defineStrategy<NumberOptions>({
  name: 'number',
  description: 'A random whole or decimal number in a range, exact at any size.',
  options,
  check(config) {
    if (config.type === 'integer' && config.precision) {
      throw new StrategyError(
        'An integer has no digits after the point.',
        'Remove "precision", or set "type" to "decimal".',
      )
    }
    rangeOf(config, {builtin: 'decimal', facets: {}, examples: []})
  },
  create(config, field) {
    const listed = field.facets.pattern !== undefined || field.enumeration.length > 0
    if (listed && Object.keys(config).length === 0) return ({value}) => value

    const {min, max, scale} = rangeOf(config, field)
    if (min < -SMALL || max > SMALL) return ({random}) => writeUnits(random.bigBetween(min, max), scale)
    const [low, high] = [Number(min), Number(max)]
    return ({random}) => writeUnits(random.between(low, high), scale)
  },
})
