import {type Context, type Counting, defineStrategy, StrategyError} from 'xmlsmith/plugin'
import {type Layout, layoutOfPattern, layoutOfSample} from './layout.ts'
import options from './options.json' with {type: 'json'}

interface Options {
  pattern?: string
  start?: number | string
  step: number | string
  scope: Counting['scope'] | 'parent'
  stride?: number
}

export default defineStrategy<Options>({
  name: 'sequence',
  description: 'A running number, which carries on from one document to the next.',
  options,
  counting: ({scope, stride}) => ({scope: stride || scope === 'parent' ? 'document' : scope}),
  check({pattern, scope, stride}) {
    if (pattern !== undefined) layoutOfPattern(pattern)
    if (stride && scope !== 'rule') {
      throw new StrategyError(`"stride" numbers a whole batch, and the scope is "${scope}".`, 'Remove one of the two.')
    }
  },
  create({pattern, start, step, scope, stride}, {sample}) {
    const layout = pattern === undefined ? layoutOfSample(sample) : layoutOfPattern(pattern)
    const nth = series(BigInt(start ?? layout.start), BigInt(step), layout)
    if (stride) return (context) => nth(strided(context, stride))
    return scope === 'parent' ? (context) => nth(context.arrayIdx) : (context) => nth(context.ordinal)
  },
})

/** Counts in doubles while they are exact, and in big integers beyond. */
function series(start: bigint, step: bigint, {write, writeNumber}: Layout): (position: number) => string {
  const [first, gap] = [Number(start), Number(step)]
  const exactBelow = (Number.MAX_SAFE_INTEGER - Math.abs(first)) / Math.max(1, Math.abs(gap))
  return (position) =>
    position < exactBelow ? writeNumber(first + position * gap) : write(`${start + BigInt(position) * step}`)
}

function strided({index, ordinal}: Context, stride: number): number {
  const position = index * stride + ordinal
  if (ordinal >= stride) {
    throw new StrategyError(`Document ${index + 1} needs more numbers than the stride of ${stride}.`, 'Raise "stride".')
  }
  if (!Number.isSafeInteger(position)) throw new StrategyError('The batch needs over 2^53 numbers.', 'Lower "stride".')
  return position
}
