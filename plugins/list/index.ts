import {type Context, defineStrategy, type Host, StrategyError} from 'xmlsmith/plugin'
import {type Choices, choicesOf, type Options} from './choices.ts'
import options from './options.json' with {type: 'json'}
import {permuted, weighted} from './picking.ts'

// One rule may bind thousands of fields, and its list may have a million rows.
const prepared = new WeakMap<Options, (context: Context) => string>()

export default defineStrategy<Options>({
  name: 'list',
  description: 'Picks from your own values: given in the rule, named in the profile, or read from a text or CSV file.',
  options,
  counting: ({list, column, mode}) =>
    column === undefined || mode === 'random' ? {scope: 'rule'} : {scope: 'rule', group: `list ${mode} ${list}`},
  check: (config, host) => void prepare(config, host),
  create: (config, _field, host) => prepared.get(config) ?? prepare(config, host),
})

function prepare(config: Options, host: Host): (context: Context) => string {
  const pick = picker(config, choicesOf(config, host))
  prepared.set(config, pick)
  return pick
}

function picker({list, column, mode}: Options, {values, weights}: Choices): (context: Context) => string {
  const size = values.length
  const label = `list ${list ?? `${size} ${values[0]}`}`
  if (mode === 'sequential') return ({ordinal}) => values[ordinal % size]
  if (mode === 'unique') {
    return (context) => {
      const {ordinal} = context
      if (ordinal < size) return values[permuted(ordinal, size, context.sharedRandom(label, 'run').below(2 ** 24))]
      const remedy = 'Give more values, ask for fewer, or use the mode "random" or "sequential".'
      throw new StrategyError(`All ${size} values of the list are used up, and "unique" repeats none.`, remedy)
    }
  }
  if (!weights && column === undefined) return ({random}) => values[random.below(size)]
  const rowAt = weights ? weighted(weights) : (fraction: number) => Math.floor(fraction * size)
  if (column === undefined) return ({random}) => values[rowAt(random())]
  return (context) => values[rowAt(context.sharedRandom(label, 'parent')())]
}
