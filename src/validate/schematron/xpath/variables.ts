import {sequenceOf} from '../../../xml/xpath/xpath31.ts'
import {define, type Kept} from './run.ts'
import {fill, type Syntax, stringLiteral} from './xqueryx.ts'

// A `let` is evaluated once and kept in JavaScript, where values lose their XPath types. So the types are kept too.

/** These pass to JavaScript and back as they are. Each list has a derived type before its base. */
const DIRECT = ['node()', 'xs:string', 'xs:boolean', 'xs:integer', 'xs:decimal', 'xs:double']

const AS_TEXT = [
  ...['untypedAtomic', 'float', 'date', 'dateTime', 'time', 'dayTimeDuration', 'yearMonthDuration', 'duration'],
  ...['anyURI', 'gYear', 'gYearMonth', 'gMonth', 'gMonthDay', 'gDay', 'base64Binary', 'hexBinary'],
].map((name) => `xs:${name}`)

const WITH_TYPES = `$A ! (
  ${DIRECT.map((type) => `if (. instance of ${type}) then ('${type}', .) else`).join(' ')}
  ${AS_TEXT.map((type) => `if (. instance of ${type}) then ('${type}', string(.)) else`).join(' ')}
  error((), 'a let cannot hold a map, an array, a function or a QName'))`

const REVIVED = `let $types := xmlsmith:types($A) return xmlsmith:items($A) ! (
  let $at := position(), $type := $types[$at] return
  ${[...DIRECT.slice(3), ...AS_TEXT].map((type) => `if ($type eq '${type}') then ${type}(.) else`).join(' ')} .)`

/** Gives each item's type and then the item, which `keep` takes apart. */
export const withTypes = (value: Syntax): Syntax => fill(WITH_TYPES, value)

export function keep(pairs: unknown[]): Kept {
  return {types: pairs.filter((_, at) => at % 2 === 0) as string[], items: pairs.filter((_, at) => at % 2 === 1)}
}

export function variableReference(index: number): Syntax {
  return fill(`if (xmlsmith:is-direct($A)) then xmlsmith:items($A) else ${REVIVED}`, stringLiteral(String(index)))
}

function isDirect({types, items}: Kept): boolean {
  const fits = (at: number): boolean => types[0] !== 'xs:integer' || (Number(items[at]) | 0) === items[at]
  return types.every((type, at) => type === types[0] && DIRECT.includes(type) && fits(at))
}

export function defineVariableFunctions(): void {
  const reader = (name: string, result: string, read: (kept: Kept) => unknown): void =>
    define(name, ['xs:string'], result, (run, index: string) => read(run.valueOf(run.variables[Number(index)])))

  reader('is-direct', 'xs:boolean', isDirect)
  reader('types', 'xs:string*', ({types}) => types)
  reader('items', 'item()*', (kept) =>
    isDirect(kept) ? sequenceOf(kept.items, `${kept.types[0] ?? 'item()'}*`) : kept.items,
  )
  define('current', [], 'node()', (run) => run.current)
}
