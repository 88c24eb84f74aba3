import {inDocumentOrder} from '../order.ts'
import type {XmlElement, XmlNode} from '../tree.ts'
import {ELEMENT_WALKS, WALKS} from '../xpath/axes.ts'
import type {Condition} from './conditions.ts'

/** One compound selector, and the way to it from the one before. */
export interface Link {
  axis: 'child' | 'descendant' | 'descendant-or-self' | 'following-sibling' | 'adjacent'
  conditions: Condition[]
}

/** The elements that a chain reaches from `contexts`. */
export function follow(contexts: XmlNode[], chain: Link[]): XmlElement[] {
  let nodes = contexts
  for (const {axis, conditions} of chain) {
    const along = axis === 'adjacent' ? 'following-sibling' : axis
    const walk = ELEMENT_WALKS[along] ?? WALKS[along]
    const seen = new Set<XmlElement>()
    for (const context of inDocumentOrder(nodes)) {
      walk(context, (node) => {
        // Whatever lies past an element that another context has reached has been reached too.
        return node.nodeType === 1 && (seen.size === seen.add(node).size || axis === 'adjacent')
      })
    }
    nodes = [...seen].filter((element) => conditions.every((holds) => holds(element)))
  }
  return nodes as XmlElement[]
}

function stepBack(element: XmlElement, axis: Link['axis']): XmlElement | null {
  if (axis === 'child' || axis === 'descendant') return element.parentNode?.nodeType === 1 ? element.parentNode : null
  let node = element.previous
  while (node && node.nodeType !== 1) node = node.previous
  return node
}

/** A test of one element against a chain, from its last link back. It remembers, so that many tests stay linear. */
export function matcherOf(chain: Link[]): Condition {
  return chain.reduce<Condition>(
    (matchesBefore, {axis, conditions}, index) => {
      const known = new Map<XmlElement, boolean>()
      const followsMatch = (element: XmlElement): boolean => {
        const passed = []
        let at = stepBack(element, axis)
        if (axis === 'child' || axis === 'adjacent') return at !== null && matchesBefore(at)
        for (; at && !known.has(at) && !matchesBefore(at); at = stepBack(at, axis)) passed.push(at)
        const found = at !== null && (known.get(at) ?? true)
        for (const each of passed) known.set(each, found)
        return found
      }
      return (element) => conditions.every((holds) => holds(element)) && (index === 0 || followsMatch(element))
    },
    () => true,
  )
}
