// CrossGenerate runs model paths in Saxon's XSLT. This closes the gaps between that and fontoxpath that configs meet.
import {messageOf} from '../../errors.ts'
import type {Evaluation} from '../../xml/xpath/extension.ts'
import {resolvePrefix} from '../../xml/xpath/compile.ts'
import {xpathError} from '../../xml/xpath/syntax.ts'
import {domFacade, fontoxpath, sequenceOf} from '../../xml/xpath/xpath31.ts'
import type {XPath} from './config.ts'
import {type Focus, isNode} from './focus.ts'
import {defineStandIns, STAND_INS} from './saxon-functions.ts'

const STRING = /"[^"]*"|'[^']*'/g
const TOKEN = new RegExp(
  String.raw`${STRING.source}|(=>\s*)?(?<![\w:$-])(?:fn:)?([\w-]+)\s*\((\s*\))?|[()[\]{},!/]`,
  'g',
)

interface Bracket {
  /** For a call: the function, where its name is among the pieces, and its arguments so far. */
  call?: {name: string; at: number; count: number}
  /** Whether `position()` has come to mean something other than the place of the binding's item. */
  refocused: boolean
}

/** Calls go to our functions where fontoxpath's fall short, and XSLT's view of the current item becomes variables. */
function rewrite(source: string): string {
  const pieces: string[] = []
  const open: Bracket[] = [{refocused: false}]
  let done = 0
  for (const {0: token, 1: arrow = '', 2: name, 3: empty, index} of source.matchAll(TOKEN)) {
    const bracket = open[open.length - 1]
    pieces.push(source.slice(done, index), token)
    done = index + token.length
    const at = pieces.length - 1
    if (empty) {
      if (name === 'current' || (/^(position|last)$/.test(name) && !bracket.refocused)) pieces[at] = ` $xslt-${name} `
    } else if (name || '([{'.includes(token)) {
      const call = name ? {name, at, count: arrow ? 2 : 1} : undefined
      open.push({call, refocused: bracket.refocused || token === '['})
    } else if (token === '!' || token === '/') {
      // Only a step that is a call or in brackets can hold `position()`.
      bracket.refocused ||= /^\s*[\w:-]*\s*\(/.test(source.slice(done, done + 80))
    } else if (token === ',') {
      if (bracket.call) bracket.call.count++
    } else if (')]}'.includes(token) && open.length > 1) {
      const {call} = open.pop()!
      const standIn = call && STAND_INS.get(`${call.name}#${call.count}`)
      if (standIn) pieces[call.at] = pieces[call.at].replace(/(fn:)?[\w-]+/, () => standIn)
    }
  }
  return pieces.join('') + source.slice(done)
}

function sequence(items: unknown[]): unknown {
  if (items.every(isNode)) return sequenceOf(items)
  if (items.every(Number.isInteger)) return sequenceOf(items, 'xs:integer*')
  const type = {number: 'xs:double*', boolean: 'xs:boolean*'}[typeof items[0] as string]
  return type ? sequenceOf(items, type) : sequenceOf(items.map(String), 'xs:string*')
}

/** With `asText`, the result is each item's string value. Good for as long as the model does not change. */
export function compileXslt(
  xpath: XPath,
  namespaces: Record<string, string>,
  asText: boolean,
): (focus: Focus) => unknown[] {
  const source = asText ? `data((${rewrite(xpath.source)})) ! string()` : rewrite(xpath.source)
  const used = Array.from(source.replace(STRING, '').matchAll(/\$\s*([\p{L}\p{N}_.-]+)/gu), ([, name]) => name)
  const facade = domFacade()
  const namespaceResolver = (prefix: string): string | null => resolvePrefix(namespaces, prefix) || null
  const {evaluateXPath} = fontoxpath()
  defineStandIns()
  return ({items, position, variables: declared}) => {
    const item = items[position]
    const known = {...declared, 'xslt-current': [item], 'xslt-position': [position + 1], 'xslt-last': [items.length]}
    const variables = Object.entries(known).filter(([name]) => used.includes(name))
    const currentContext: Evaluation = {}
    try {
      const values = Object.fromEntries(variables.map(([name, value]) => [name, sequence(value)]))
      return evaluateXPath(source, item, facade, values, evaluateXPath.ALL_RESULTS_TYPE, {
        namespaceResolver,
        currentContext,
      })
    } catch (error) {
      const cause =
        /\b[A-Z]{4}\d{4}\b.*?(?=\.? Did you mean|\.?$)/m.exec(messageOf(error))?.[0] ?? messageOf(error).split('\n')[0]
      const remedy = 'Correct it. Its syntax is that of XPath 3.1.'
      throw currentContext.refusal ?? xpathError(xpath.source, `fails with ${cause.slice(0, 200)}`, remedy, xpath.place)
    }
  }
}
