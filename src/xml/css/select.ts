import {isTraversal, parse, type Selector, SelectorType} from 'css-what'
import {messageOf, XmlsmithError} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import {inDocumentOrder} from '../order.ts'
import type {XmlElement, XmlNode} from '../tree.ts'
import {follow, type Link, matcherOf} from './chain.ts'
import {attributeCondition, type Condition, hasName, type NamespaceTest, pseudoCondition} from './conditions.ts'

const AXES: Partial<Record<SelectorType, Link['axis']>> = {
  child: 'child',
  descendant: 'descendant',
  sibling: 'following-sibling',
  adjacent: 'adjacent',
}

/** Brackets and the links of a chain are both followed by recursion. */
function checkDepth(levels: number): void {
  if (levels > limit('expressionNesting')) throw limitExceeded('expressionNesting', 'This selector')
}

/** A compiled CSS selector. It remembers what it has seen, so make a new one after an edit. */
export class CssSelector {
  readonly #source: string
  readonly #resolve: (prefix: string) => string | undefined
  readonly matches: Condition
  readonly #chains: Link[][]

  constructor(source: string, resolve: (prefix: string) => string | undefined = () => undefined) {
    this.#source = source
    this.#resolve = resolve
    checkDepth(source.split('(').length)
    let selectors: Selector[][]
    try {
      selectors = parse(source)
    } catch (error) {
      this.#fail(`is malformed: ${messageOf(error).replace(/^./, (first) => first.toLowerCase())}`)
    }
    if (selectors.length === 0) this.#fail('is empty')
    this.matches = this.#anyOf(selectors)
    this.#chains = selectors.map((parts) => {
      const startsAtContext = parts.some((part) => isTraversal(part) || ('name' in part && part.name === 'root'))
      return this.#chain(parts, startsAtContext ? 'descendant-or-self' : 'descendant')
    })
  }

  /** The matches within `contexts`. A context may itself be the first part of a selector, as `a` is of `a > b`. */
  select(contexts: XmlNode[]): XmlElement[] {
    return inDocumentOrder(this.#chains.flatMap((chain) => follow(contexts, chain)))
  }

  #fail(cause: string, remedy = 'Correct it. For an XPath, use the XPath form of this call.'): never {
    throw new XmlsmithError('XS_CSS_INVALID', `The CSS selector "${this.#source.slice(0, 200)}" ${cause}.`, {remedy})
  }

  #chain(parts: Selector[], axis: Link['axis']): Link[] {
    checkDepth(parts.length)
    if (isTraversal(parts.at(-1)!)) this.#fail('ends in a combinator')
    const chain: Link[] = isTraversal(parts[0]) ? [] : [{axis, conditions: []}]
    for (const part of parts) {
      if (isTraversal(part))
        chain.push({axis: AXES[part.type] ?? this.#fail('has an unknown combinator'), conditions: []})
      else chain.at(-1)!.conditions.push(this.#condition(part))
    }
    return chain
  }

  #anyOf(selectors: Selector[][]): Condition {
    const tests = selectors.map((parts): Condition => {
      if (isTraversal(parts[0])) parts = [{type: SelectorType.Universal, namespace: null}, ...parts]
      return matcherOf(this.#chain(parts, 'descendant-or-self'))
    })
    return (element) => tests.some((test) => test(element))
  }

  #namespace(prefix: string | null): NamespaceTest {
    if (prefix === null || prefix === '*') return undefined
    const uri = prefix && this.#resolve(prefix)
    if (uri !== undefined) return uri || null
    this.#fail(`uses the prefix "${prefix}", which is not declared`, 'Correct the prefix, or give it a namespace.')
  }

  #condition(part: Selector): Condition {
    if (part.type === SelectorType.Attribute) return attributeCondition(part, this.#namespace(part.namespace))
    if (part.type === SelectorType.Tag || part.type === SelectorType.Universal) {
      const uri = this.#namespace(part.namespace)
      return (element) => hasName(element, 'name' in part ? part.name : element.localName, uri)
    }
    if (part.type !== SelectorType.Pseudo) this.#fail('has a pseudo-element, which selects no element')
    const {name, data} = part
    let condition: Condition | undefined
    if (!Array.isArray(data)) condition = pseudoCondition(name, data)
    else if (data.length === 0) this.#fail(`has nothing in :${name}()`)
    else if (name === 'has') {
      const chains = data.map((parts) => this.#chain(parts, 'descendant'))
      condition = (element) => chains.some((chain) => follow([element], chain).length > 0)
    } else if (['not', 'is', 'where', 'matches'].includes(name)) {
      const any = this.#anyOf(data)
      condition = (element) => any(element) !== (name === 'not')
    }
    const written = `:${name}${typeof data === 'string' ? `(${data})` : ''}`
    return (
      condition ?? this.#fail(`has ${written}, which is no pseudo-class that we know`, 'For a prefix, write p|name.')
    )
  }
}
