import {parentOf} from './order.ts'
import type {Prefixes} from './prefixes.ts'
import type {XmlAttribute, XmlChild, XmlElement, XmlNode} from './tree.ts'
import {XmlNamespace} from './xpath/axes.ts'

const TESTS = {3: 'text()', 4: 'text()', 7: 'processing-instruction()', 8: 'comment()'}

/** A function from a node to an XPath that selects just that node. Make a new one after an edit. */
export function pathFinder(prefixes: Prefixes): (node: XmlNode) => string {
  const steps = new Map<XmlNode, string>()

  function nameTest({nodeName, prefix, localName, namespaceURI}: XmlElement | XmlAttribute): string {
    if (namespaceURI === null) return nodeName
    if (prefixes.resolve(prefix ?? '_') === namespaceURI) return `${prefix ?? '_'}:${localName}`
    const quote = namespaceURI.includes("'") ? '"' : "'"
    return `*[local-name()='${localName}' and namespace-uri()=${quote}${namespaceURI}${quote}]`
  }

  /** Numbers all the siblings at once, so that many paths cost no more than one walk. */
  function numberSiblings(child: XmlChild): void {
    const siblings = child.parentNode?.childNodes ?? [child]
    const keys = siblings.map((node) =>
      node.nodeType === 1 ? `${node.namespaceURI} ${node.localName}` : TESTS[node.nodeType],
    )
    const counts = new Map<string, number>()
    const positions = keys.map((key) => counts.set(key, (counts.get(key) ?? 0) + 1).get(key))
    siblings.forEach((node, at) => {
      const test = node.nodeType === 1 ? nameTest(node) : keys[at]
      steps.set(node, counts.get(keys[at]) === 1 ? test : `${test}[${positions[at]}]`)
    })
  }

  return (node) => {
    const path = []
    for (let at: XmlNode | null = node; at && at.nodeType !== 9; at = parentOf(at)) {
      if (at.nodeType === 2)
        path.push(at instanceof XmlNamespace ? `namespace::*[name()='${at.name}']` : `@${nameTest(at)}`)
      else {
        if (!steps.has(at)) numberSiblings(at)
        path.push(steps.get(at))
      }
    }
    return `/${path.reverse().join('/')}`
  }
}
