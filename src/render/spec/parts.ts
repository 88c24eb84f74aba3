import {fieldOf, print, spellings, valueIn} from './data.ts'
import {isoText, momentOf} from './dates.ts'
import {type Context, type Template, TemplateFault} from './django/context.ts'

/** One item of content in its list form. */
export type Part = {text: string} | {variable: string; fallback: unknown; hidesContent: boolean}

const FORMATTED = /^([^.]+?)___?(DATE|LOCALTIME)$/

export function compileParts(parts: Part[]): Template {
  const readers = parts.map((part): ((context: Context) => string | undefined) => {
    if ('text' in part) return () => part.text
    const read = compileVariable(part.variable)
    return (context) => {
      const value = read(context) ?? part.fallback ?? undefined
      return value === undefined && part.hidesContent ? undefined : print(value)
    }
  })
  return (context) => {
    const texts = readers.map((read) => read(context))
    context.spend(texts.reduce((sum, text = '') => sum + text.length, 0))
    return texts.includes(undefined) ? '' : texts.join('')
  }
}

/** A top-level name. `_NAME` and `NAME` stand for each other where the data has only one. */
export function variable(name: string, context: Context): unknown {
  if (name === '_UUID') return context.uuid()
  if (name === '_NOW') return context.now
  const value = valueIn(context.scope, ...spellings(name))
  if (value === undefined) context.missing(name)
  return value
}

function compileVariable(path: string): (context: Context) => unknown {
  const [, base, formatter] = FORMATTED.exec(path) ?? []
  if (formatter === undefined) {
    const [name, ...steps] = path.split('.')
    return (context) => steps.reduce((value, step) => fieldOf(value, step), variable(name, context))
  }
  return (context) => {
    const value = variable(path, context) ?? variable(base, context) ?? ''
    if (value === '') return undefined
    const moment = momentOf(value, context.zone)
    if (!moment) {
      const remedy = 'Give it in ISO 8601, such as 2024-05-17T09:30:00Z.'
      throw new TemplateFault(`__${formatter} needs a date, but "${base}" is "${print(value)}".`, remedy)
    }
    return formatter === 'DATE' ? print(value).slice(0, 10) : isoText(moment, context.zone)
  }
}
