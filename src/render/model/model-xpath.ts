import type {XmlNode} from '../../xml/tree.ts'
import {compileXPath} from '../../xml/xpath/compile.ts'
import {stringValue} from '../../xml/xpath/values.ts'
import {domFacade, evaluateXPath31, sequenceOf} from '../../xml/xpath/xpath31.ts'
import type {XPath} from './config.ts'

/** Where an expression is evaluated: at one of `items`, which are nodes or atomic values. */
export interface Focus {
  items: unknown[]
  position: number
  variables: Record<string, unknown[]>
}

type Evaluate = (focus: Focus) => unknown[]

const NAME = String.raw`(?:[A-Za-z_][\w-]*:)?[A-Za-z_][\w-]*`
const STEP = new RegExp(String.raw`^(?:\.\.?|@?(?:${NAME}|\*)(?:\[(?:\d+|@${NAME}(?: ?= ?'[^']*')?)\])*)$`)
const STRING = /"[^"]*"|'[^']*'/g

export const isNode = (item: unknown): item is XmlNode =>
  typeof item === 'object' && item !== null && 'nodeType' in item

export const focusOn = (node: XmlNode): Focus => ({items: [node], position: 0, variables: {}})

/** XPath 3.1 on a model, for as long as that does not change. */
export class ModelXPath {
  readonly #namespaces: Record<string, string>
  readonly #facade = domFacade()
  readonly #compiled = new Map<string, Evaluate>()

  constructor(namespaces: Record<string, string>) {
    this.#namespaces = namespaces
  }

  items(xpath: XPath, focus: Focus): unknown[] {
    if (!this.#compiled.has(xpath.source)) this.#compiled.set(xpath.source, this.#compile(xpath))
    return this.#compiled.get(xpath.source)!(focus)
  }

  /** The string value of each item. */
  strings(xpath: XPath, focus: Focus): string[] {
    const items = this.items(xpath, focus)
    if (items.every((item) => isNode(item) || typeof item === 'string')) {
      return items.map((item) => (isNode(item) ? stringValue(item) : item))
    }
    // Numbers and dates come back as JavaScript's, which are not spelled as XPath's.
    return this.items({...xpath, source: `data((${xpath.source})) ! string()`}, focus) as string[]
  }

  #compile(xpath: XPath): Evaluate {
    const full = this.#inFull(xpath)
    if (!isPlainPath(xpath.source)) return full
    const direct = compileXPath(xpath.source, {namespaces: this.#namespaces, place: xpath.place})
    return (focus) => {
      const item = focus.items[focus.position]
      return isNode(item) ? direct.select(item) : full(focus)
    }
  }

  /** CrossGenerate runs these in XSLT, where `current()`, `position()` and `last()` tell of the binding's item. */
  #inFull({source: written, place}: XPath): Evaluate {
    let depth = 0
    const token = new RegExp(String.raw`${STRING.source}|[[\]]|(?<![\w:$/-])(current|position|last)\(\s*\)`, 'g')
    const source = written.replace(token, (whole, name: string | undefined) => {
      depth += Number(whole === '[') - Number(whole === ']')
      return name === 'current' || (name && depth === 0 && !written.includes('!')) ? `$xslt-${name}` : whole
    })
    const used = Array.from(source.replace(STRING, '').matchAll(/\$\s*([\p{L}\p{N}_.-]+)/gu), ([, name]) => name)
    return ({items, position, variables: defined}) => {
      const variables: Record<string, unknown> = {}
      for (const name of used) {
        if (name === 'xslt-current') variables[name] = sequence([items[position]])
        else if (name === 'xslt-position') variables[name] = sequence([position + 1])
        else if (name === 'xslt-last') variables[name] = sequence([items.length])
        else if (Object.hasOwn(defined, name)) variables[name] = sequence(defined[name])
      }
      const options = {namespaces: this.#namespaces, variables, place, facade: this.#facade}
      return evaluateXPath31(source, items[position] as XmlNode, options)
    }
  }
}

/** Such a path means the same in XPath 1.0, whose direct walks are many times faster. */
function isPlainPath(source: string): boolean {
  return source
    .replace(/^\/\/?/, '')
    .split(/\/\/?/)
    .every((step) => STEP.test(step))
}

function sequence(items: unknown[]): unknown {
  if (items.every(isNode)) return sequenceOf(items)
  if (items.every(Number.isInteger)) return sequenceOf(items, 'xs:integer*')
  const type = {number: 'xs:double*', boolean: 'xs:boolean*'}[typeof items[0] as string]
  return type ? sequenceOf(items, type) : sequenceOf(items.map(String), 'xs:string*')
}
