import {compileXPath} from '../../xml/xpath/compile.ts'
import {stringValue} from '../../xml/xpath/values.ts'
import type {XPath} from './config.ts'
import {type Focus, isNode} from './focus.ts'
import {compileXslt} from './xslt-xpath.ts'

type Evaluate = (focus: Focus) => unknown[]

const NAME = String.raw`(?:[A-Za-z_][\w-]*:)?[A-Za-z_][\w-]*`
const AXIS = '(?:@|(?:following-sibling|preceding-sibling|ancestor|parent|self)::)?'
const STEP = new RegExp(String.raw`^(?:\.\.?|${AXIS}(?:${NAME}|\*)(?:\[(?:\d+|@${NAME}(?: ?= ?'[^']*')?)\])*)$`)

/** XPath 3.1 on a model, for as long as that does not change. */
export class ModelXPath {
  readonly #namespaces: Record<string, string>
  readonly #compiled = new Map<string, Evaluate>()

  constructor(namespaces: Record<string, string>) {
    this.#namespaces = namespaces
  }

  items(xpath: XPath, focus: Focus): unknown[] {
    return this.#evaluate(xpath, focus, false)
  }

  /** The string value of each item. */
  strings(xpath: XPath, focus: Focus): string[] {
    return this.#evaluate(xpath, focus, true) as string[]
  }

  #evaluate(xpath: XPath, focus: Focus, asText: boolean): unknown[] {
    const key = `${asText} ${xpath.source}`
    if (!this.#compiled.has(key)) this.#compiled.set(key, this.#compile(xpath, asText))
    return this.#compiled.get(key)!(focus)
  }

  #compile(xpath: XPath, asText: boolean): Evaluate {
    const direct =
      isPlainPath(xpath.source) && compileXPath(xpath.source, {namespaces: this.#namespaces, place: xpath.place})
    let full: Evaluate | undefined
    return (focus) => {
      const item = focus.items[focus.position]
      if (direct && isNode(item)) return asText ? direct.select(item).map(stringValue) : direct.select(item)
      return (full ??= compileXslt(xpath, this.#namespaces, asText))(focus)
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
