import {Random} from '../../src/random/random.ts'
import {parseXml} from '../../src/xml/parse.ts'

/** A strategy's view of some XML. Like that of a long repetition, its nodes are new objects on each walk. */
export function documentNode(xml) {
  const view = (node, parent, order) => ({
    kind: {1: 'element', 2: 'attribute', 9: 'document'}[node.nodeType],
    name: {uri: node.namespaceURI ?? '', local: node.localName ?? ''},
    parent,
    order,
    *elements(test = () => true) {
      const children = (node.childNodes ?? []).filter(({nodeType}) => nodeType === 1)
      yield* children.map((child, at) => view(child, this, at)).filter(({name}) => test(name))
    },
    attributeNodes() {
      const attributes = node.nodeType === 1 ? node.attributes.filter(({nodeName}) => !/^xmlns/.test(nodeName)) : []
      return attributes.map((attribute, at) => view(attribute, this, at - attributes.length))
    },
    text: () => node.value ?? (node.documentElement ?? node).textContent,
  })
  return view(parseXml(xml), undefined, 0)
}

/** The context of a field, with `members` in place of the defaults. Their getters stay lazy. */
export function contextOf(members = {}, seed = 1) {
  const defaults = {
    value: '',
    index: 0,
    arrayIdx: 0,
    path: 'a',
    row: {},
    ref: () => undefined,
    random: Random.of(seed),
    now: new Date('2024-02-28T10:00:00Z'),
    node: [...documentNode('<a/>').elements()][0],
  }
  return Object.defineProperties(defaults, Object.getOwnPropertyDescriptors(members))
}
