import {didYouMean} from '../../../suggest.ts'
import {fieldOf, isFields, spellings, valueIn} from '../data.ts'
import {type Context, TemplateFault} from './context.ts'
import {FILTERS} from './filters.ts'

/** `absent` is what a missing variable stands for: nothing in output, `None` in a condition. */
export type Expression = (context: Context, absent?: unknown) => unknown

type Operand = (context: Context) => unknown

export const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`
const OPERAND = String.raw`${QUOTED}|[+-]?[\p{L}\p{N}_.]+`
const HEAD = new RegExp(`^(?:${OPERAND})`, 'u')
const FILTER = new RegExp(String.raw`\s*\|\s*(\w+)(?::(${OPERAND}))?`, 'guy')
const CONSTANTS = new Map([['True', true], ['False', false], ['None', null]]) // prettier-ignore

/** An operand and its filters, such as `agent.name|default:"unknown"|upper`. */
export function compileExpression(source: string): Expression {
  const head = HEAD.exec(source)?.[0] ?? ''
  const calls = [...source.slice(head.length).matchAll(FILTER)]
  if (head === '' || head + calls.map(([text]) => text).join('') !== source) {
    throw new TemplateFault(
      `"${source}" is not a variable with filters.`,
      'Write it as name or name|filter:"argument".',
    )
  }
  const operand = compileOperand(head)
  const filters = calls.map(([, name, argument]) => compileFilter(name, argument))
  return (context, absent = '') => {
    const value = operand(context)
    return filters.reduce((input, filter) => filter(input, context), value === undefined ? absent : value)
  }
}

function compileFilter(name: string, source: string | undefined): (value: unknown, context: Context) => unknown {
  const filter = FILTERS.get(name)
  if (!filter) throw new TemplateFault(`The filter "${name}" is not supported.`, didYouMean(name, FILTERS.keys()))
  if (filter.argument === (source === undefined ? 'required' : 'none')) {
    throw new TemplateFault(`The filter "${name}" takes ${source === undefined ? 'an' : 'no'} argument.`)
  }
  const argument = source === undefined ? undefined : compileOperand(source)
  return (value, context) => {
    const result = filter.apply(value, argument?.(context), context)
    if (typeof result === 'string' || Array.isArray(result)) context.spend(result.length)
    return result
  }
}

function compileOperand(source: string): Operand {
  if (/^["']/.test(source)) {
    const text = source
      .slice(1, -1)
      .replace(/\\(.)/g, (whole, next) => ([source[0], '\\'].includes(next as string) ? whole[1] : whole))
    return () => text
  }
  if (/^[+-]?\d+(\.\d+)?$/.test(source)) return () => Number(source)
  if (CONSTANTS.has(source)) return () => CONSTANTS.get(source)
  const [name, ...steps] = source.split('.')
  const names = spellings(name)
  return (context) => {
    const value = valueIn(context.scope, ...names)
    if (value === undefined) context.missing(name)
    return steps.reduce(member, value)
  }
}

function member(value: unknown, step: string): unknown {
  if (Array.isArray(value) || typeof value === 'string') return /^\d+$/.test(step) ? value[Number(step)] : undefined
  const field = fieldOf(value, ...spellings(step))
  if (field !== undefined || !isFields(value)) return field
  if (step === 'items') return Object.entries(value)
  if (step === 'keys') return Object.keys(value)
  return step === 'values' ? Object.values(value) : undefined
}
