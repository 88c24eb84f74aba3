import {type Context, defineStrategy, type Field, type Host, StrategyError, type Table} from 'xmlsmith/plugin'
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
  create(config, field, host) {
    if (config.column !== undefined) checkAgreement(config, field, host)
    return prepared.get(config) ?? prepare(config, host)
  },
})

/** How the first rule under each parent picks the rows of a list. */
const ways = new WeakMap<Table, Map<string, string>>()

function checkAgreement({list, mode, weights}: Options, {path}: Field, host: Host): void {
  const table = host.list(list!)
  const parent = path.slice(0, path.lastIndexOf('/'))
  const way = `${mode} ${String(weights).toLowerCase()}`
  const known = ways.get(table) ?? ways.set(table, new Map()).get(table)!
  if (!known.has(parent)) known.set(parent, way)
  if (known.get(parent) === way) return
  const message = `Under ${parent}, the columns of the list "${list}" come from different rows.`
  host.warn(message, 'Give all rules for those columns the same "mode" and "weights".')
}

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
