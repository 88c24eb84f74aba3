import {expect} from 'chai'
import fc from 'fast-check'
import {edit} from '../../src/edit/index.ts'
import {prepareStep, runSteps} from '../../src/edit/step.ts'
import {canonicalXml} from '../../src/xml/canonical.ts'
import {formatXml} from '../../src/xml/format.ts'
import {elementsOf} from '../../src/xml/order.ts'
import {parseXml} from '../../src/xml/parse.ts'
import {writeXml} from '../../src/xml/write.ts'
import {documents} from '../xml/documents.ts'

const pick = fc.constantFrom
const options = {seed: 6, numRuns: 300}

/** Each command, and the span of its target outside which nothing may change. */
const SPANS = [
  [['chattr', 'x', '', 'new'], ({start, contentStart}) => [start, contentStart]],
  [['chattr', 'q:n', '^', 'new'], ({start, contentStart}) => [start, contentStart]],
  [['chelement', 'n'], ({start, end}) => [start, end]],
  [
    ['settext', 'new'],
    ({contentStart, contentEnd, end}) => (contentStart < end ? [contentStart, contentEnd] : [end - 3, end]),
  ],
  [['addelement', '<n/>'], ({contentStart, end}) => [contentStart - 3, end]],
  [['insert', 'before', '<n/>'], ({start}) => [start, start]],
  [['wrap', 'n'], ({start, end}) => [start, end]],
  [['delete'], ({start, end}, text) => [text.slice(0, start).trimEnd().length, end + text.slice(end).search(/\S/)]],
]

describe('an edit', () => {
  it('touches only its own span', () => {
    const property = fc.property(documents, fc.nat(), pick(...SPANS), (text, choice, [[name, ...values], spanOf]) => {
      const elements = elementsOf(parseXml(text)).slice(1)
      const index = choice % elements.length
      const [start, end] = spanOf(elements[index], text)
      const editor = edit(text, {namespaces: {q: 'urn:q'}})
      const result = editor[name](...values, `(/r//*)[${index + 1}]`).toString()
      expect(result).to.not.equal(text)
      expect(result.slice(0, start)).to.equal(text.slice(0, start))
      expect(result.slice(result.length - (text.length - end))).to.equal(text.slice(end))
    })
    fc.assert(property, options)
  })

  it('writes text that parses to the very tree that it made, or is refused', () => {
    const path = pick(
      '//a',
      '//b[1]',
      '//p:a',
      '(//*)[last()]',
      '/*',
      '/*/*',
      '//@x',
      '//text()',
      '//comment()',
      '//c/node()',
      '//_:*[2]',
    )
    const name = pick('n', 'p:n', 'q:n', '_:n', 'x')
    const xml = pick('<n/>', '<q:n p:x="1">\n  <m xmlns="urn:m"><a/></m>\n</q:n>', '<!--n-->', 't<n/>')
    const command = fc.oneof(
      fc.tuple(pick('chattr'), pick('x', 'q:x', 'xmlns', 'xmlns:p'), pick(''), pick('urn:q', 'a"\n'), path),
      fc.tuple(pick('chelement', 'wrap', 'create'), name, path),
      fc.tuple(pick('addelement'), xml, path),
      fc.tuple(pick('insert'), pick('before', 'after'), xml, path),
      fc.tuple(pick('move', 'copy'), path, path),
      fc.tuple(pick('delete', 'unwrap'), path),
      fc.tuple(pick('settext'), pick('', ']]', '>\r\n&'), path),
    )
    const namesOf = (document) =>
      elementsOf(document).map((each) => [each, ...each.attributes].map(({qualified}) => qualified))
    const property = fc.property(documents, fc.array(command, {minLength: 1, maxLength: 4}), (text, commands) => {
      const document = parseXml(text)
      try {
        runSteps(
          document,
          commands.map(([name, ...values]) => prepareStep(name, values)),
          {namespaces: {q: 'urn:q', p: 'urn:p'}},
        )
      } catch (error) {
        return void expect(error.name).to.equal('XmlsmithError')
      }
      const again = parseXml(writeXml(document))
      expect(canonicalXml(again, {comments: true})).to.equal(canonicalXml(document, {comments: true}))
      expect(namesOf(again)).to.deep.equal(namesOf(document))
    })
    fc.assert(property, options)
  })
})

describe('indenting', () => {
  it('changes nothing but white space, and nothing the second time', () => {
    const solid = (text) => text.replace(/\s/g, '')
    const property = fc.property(documents, (text) => {
      const once = formatXml(parseXml(text))
      expect(solid(once)).to.equal(solid(text))
      expect(formatXml(parseXml(once))).to.equal(once)
    })
    fc.assert(property, {seed: 6})
  })
})
