import type {XmlDocument} from '../../xml/tree.ts'
import type {Binding} from './config.ts'
import {type Focus, focusOn, isNode} from './focus.ts'
import type {ModelXPath} from './model-xpath.ts'
import type {Gap} from './placeholders.ts'

/** A prepared model, as bindings and placeholders read it. */
export class Model {
  readonly top: Focus
  readonly #xpath: ModelXPath

  constructor(document: XmlDocument, xpath: ModelXPath) {
    this.top = focusOn(document)
    this.#xpath = xpath
  }

  /** A focus for each item of the binding. */
  *bind(binding: Binding, outer: Focus): Generator<Focus> {
    const items = this.#xpath.items(binding.items, outer)
    for (let position = 0; position < items.length; position++) {
      yield this.#withVariables(binding, {items, position, variables: outer.variables}, [items[position]])
    }
  }

  /** For the name of a single output: the focus stays on the document, and `own` is every item of the binding. */
  bindTogether(binding: Binding): {focus: Focus; own: unknown[]} {
    const own = this.#xpath.items(binding.items, this.top)
    return {focus: this.#withVariables(binding, this.top, own), own}
  }

  #withVariables({variable, placeholders}: Binding, focus: Focus, own: unknown[]): Focus {
    let variables = variable === undefined ? focus.variables : {...focus.variables, [variable]: own}
    for (const {variable: name, items} of placeholders) {
      if (name !== undefined) variables = {...variables, [name]: this.#xpath.items(items, {...focus, variables})}
    }
    return {...focus, variables}
  }

  /** Several values are joined by a space. */
  read({items, step}: Omit<Gap, 'offset'>, focus: Focus, own = [focus.items[focus.position]]): string {
    if (!step) return this.#xpath.strings(items!, focus).join(' ')
    const holders = items ? this.#xpath.items(items, focus) : own
    return holders.flatMap((holder) => valuesAt(holder, step)).join(' ')
  }

  hasAttribute({items, position}: Focus, name: string): boolean {
    return valuesAt(items[position], {accessor: 'current', name}).length > 0
  }
}

function valuesAt(item: unknown, {accessor, name}: NonNullable<Gap['step']>): string[] {
  if (!isNode(item) || (item.nodeType !== 1 && item.nodeType !== 9)) return []
  if (accessor === 'current') {
    const value = item.nodeType === 1 ? item.getAttribute(name) : null
    return value === null ? [] : [value]
  }
  return item.childNodes.flatMap((child) =>
    child.nodeType === 1 && child.nodeName === name && (child.prefix || !child.namespaceURI) ? [child.textContent] : [],
  )
}
