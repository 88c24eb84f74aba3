import {expect} from 'chai'
import fc from 'fast-check'
import xpath from 'xpath'
import {isDeclaration} from '../../../src/xml/namespaces.ts'
import {nextWithin} from '../../../src/xml/order.ts'
import {parseXml} from '../../../src/xml/parse.ts'
import {AXES} from '../../../src/xml/xpath/axes.ts'
import {compileXPath} from '../../../src/xml/xpath/compile.ts'
import {documents} from '../documents.ts'

const pick = fc.constantFrom
const namespaces = {p: 'urn:p'}
const call = (name, ...operands) => fc.tuple(...operands).map((values) => `${name}((${values.join('), (')}))`)
const joined = (...parts) => fc.tuple(...parts).map((values) => values.join(''))

const {nodes, value} = fc.letrec((tie) => ({
  step: joined(
    fc.oneof(
      pick('a', 'b', '*', '*', 'p:*', 'p:a', 'node()', 'text()', '@x', '@*', '@p:x', 'comment()'),
      joined(pick(...AXES.filter((axis) => axis !== 'namespace')), pick('::'), pick('node()', 'text()')),
      // The package takes an attribute for an element on the axes that include the context node.
      joined(pick(...AXES.filter((axis) => !/namespace|self/.test(axis))), pick('::'), pick('*', 'a')),
    ),
    fc.oneof({maxDepth: 2}, pick('', '', '[1]', '[2]', '[last()]'), pick(''), tie('predicates')),
  ),
  predicates: joined(pick('['), tie('value'), pick(']', ']', '][1]', '][position() > 1]')),
  path: joined(
    pick('', '', '//', '//', './/', '/r/', '../'),
    tie('step'),
    fc.oneof(pick('', '', '/..'), joined(pick('/', '//'), tie('step'))),
  ),
  nodes: fc.oneof(
    {arbitrary: tie('path'), weight: 4},
    joined(pick('('), tie('path'), pick(' | '), tie('path'), pick(')', ')[2]', ')/*', ')[last()]//text()')),
  ),
  atom: fc.oneof(pick('1', '2', '0', '2.5', "'x'", "'1'", "''", 'position()', 'last()', '.'), tie('nodes')),
  value: fc.oneof(
    tie('nodes'),
    joined(tie('atom'), pick(' = ', ' != ', ' and ', ' or ', ' + ', ' - ', ' * ', ' div ', ' mod '), tie('atom')),
    joined(call('number', tie('atom')), pick(' < ', ' <= ', ' > ', ' >= '), tie('atom')),
    pick('count', 'sum', 'name', 'local-name', 'namespace-uri').chain((name) => call(name, tie('nodes'))),
    pick('not', 'string', 'number', 'normalize-space', 'string-length', 'round', '-').chain((name) =>
      call(name, tie('atom')),
    ),
    pick('contains', 'starts-with', 'concat', 'substring-before', 'substring-after').chain((name) =>
      call(name, tie('atom'), tie('atom')),
    ),
    call('substring', tie('atom'), pick('0', '1', '1.5', '2'), pick('1', '2.6', '9')),
    call('translate', tie('atom'), pick("'x1 '"), pick("'Y2'")),
  ),
}))

/** Adds the DOM members that the package reads, and hides declarations, which are no attributes in XPath. */
function forOracle(document) {
  document.nodeName = ''
  for (let node = document.firstChild; node; node = nextWithin(node, null)) {
    if (node.nodeType !== 1) Object.assign(node, {nodeValue: node.data, nodeName: node.target ?? ''})
    else {
      const attributes = node.attributes.filter((attribute) => !isDeclaration(attribute))
      for (const attribute of attributes) attribute.nodeValue = attribute.value
      node.attributes = Object.assign(attributes, {item: (at) => attributes[at]})
    }
  }
  return document
}

function agree(all) {
  // The package takes exponential time over nested predicates.
  const expressions = all.filter((source) => source.length < 100)
  const small = documents.filter((text) => text.length < 400)
  const property = fc.property(small, fc.array(expressions, {minLength: 5, maxLength: 5}), (text, sources) => {
    const node = forOracle(parseXml(text)).documentElement.firstChild
    const shown = (result) =>
      Array.isArray(result) ? result.map(({nodeType, start}) => `${nodeType}@${start}`) : result
    for (const source of sources) {
      const result = xpath.parse(source).evaluate({node, namespaces})
      const expected = result instanceof xpath.XNodeSet ? result.toArray() : (result.str ?? result.num ?? result.b)
      expect(shown(compileXPath(source, {namespaces}).evaluate(node)), source).to.deep.equal(shown(expected))
    }
  })
  fc.assert(property, {seed: 6, numRuns: 200})
}

describe('compiled XPath against the xpath package', () => {
  it('selects the same nodes in the same order', () => agree(nodes))
  it('computes the same strings, numbers and booleans', () => agree(value))
})
