import {expect} from 'chai'
import fc from 'fast-check'
import {SaxesParser} from 'saxes'
import {elementsOf} from '../../src/xml/order.ts'
import {parseXml} from '../../src/xml/parse.ts'
import {writeXml} from '../../src/xml/write.ts'
import {failure} from '../support/failure.ts'
import {documents} from './documents.ts'

const rootOf = (text) => parseXml(text).documentElement

describe('parseXml', () => {
  it('keeps the source span of every node', () => {
    const text = '<?xml version="1.0"?>\n<a x = "1" y=\'&amp;\'>t&lt;<!-- c --><![CDATA[<]]><?p d?><b/></a>'
    const root = rootOf(text)
    const spans = [...root.attributes, ...root.childNodes].map(({start, end}) => text.slice(start, end))
    expect(spans).to.deep.equal(['x = "1"', "y='&amp;'", 't&lt;', '<!-- c -->', '<![CDATA[<]]>', '<?p d?>', '<b/>'])
  })

  it('normalises line ends and attribute values', () => {
    const root = rootOf('<a x="1\r\n2\t&#10;">1\r\n2\r3&#13;</a>')
    expect([root.getAttribute('x'), root.textContent]).to.deep.equal(['1 2 \n', '1\n2\n3\r'])
  })

  it('ends a namespace declaration with its element', () => {
    const elements = elementsOf(rootOf('<a xmlns="urn:1"><a xmlns="urn:2"><a xmlns=""/><a/></a><a/></a>'))
    expect(elements.map((each) => each.namespaceURI)).to.deep.equal(['urn:1', 'urn:2', null, 'urn:2', 'urn:1'])
  })

  it('expands nested entities, with markup, declared through a parameter entity', () => {
    const doctype = `<!DOCTYPE a [<!ENTITY % d "<!ENTITY who 'Ada'>">%d;<!ENTITY hi "Hi <b n='&who;'>&who;</b>!">]>`
    const root = rootOf(`${doctype}<a xmlns="urn:a">1 &hi; 2</a>`)
    const [before, b, after] = root.childNodes
    expect([before.data, b.getAttribute('n'), b.textContent, b.namespaceURI, after.data]).to.deep.equal([
      '1 Hi ',
      'Ada',
      'Ada',
      'urn:a',
      '! 2',
    ])
  })

  it('takes namespace declarations from attribute defaults', () => {
    const root = rootOf(
      '<!DOCTYPE p:a SYSTEM "a.dtd" [<!ATTLIST p:a xmlns:p CDATA #FIXED "urn:p" id ID #IMPLIED>]><p:a id=" x "/>',
    )
    expect([root.namespaceURI, root.getAttribute('id')]).to.deep.equal(['urn:p', 'x'])
  })

  it('never reads an external entity', async () => {
    const text = '<!DOCTYPE a [<!ENTITY e SYSTEM "package.json">]><a>&e;</a>'
    expect((await failure(() => parseXml(text))).code).to.equal('XS_XML_ENTITY')
    expect(parseXml(text, undefined, {keepUnreadEntities: true}).textContent).to.equal('&e;')
  })

  it('refuses entities that expand past the limit', async () => {
    const levels = Array.from({length: 12}, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`)
    const doctype = `<!DOCTYPE a [<!ENTITY e0 "${'x'.repeat(500)}">${levels.join('')}]>`
    for (const use of ['<a>&e12;</a>', '<a x="&e12;"/>']) {
      expect((await failure(() => parseXml(doctype + use))).remedy).to.contain('XMLSMITH_MAX_ENTITY_EXPANSION')
    }
  })

  it('reads nesting up to the limit, and refuses more', async () => {
    const nested = (depth) => `${'<a>'.repeat(depth)}x${'</a>'.repeat(depth)}`
    expect(parseXml(nested(5000)).textContent).to.equal('x')
    expect((await failure(() => parseXml(nested(5001)))).code).to.equal('XS_LIMIT')
  })

  for (const [text, column, cause] of [
    ['', 1, 'it is empty'],
    ['{"a": 1}', 1, 'there is text before the root element'],
    ['<a><b></a>', 7, '</a> does not close <b> of line 1'],
    ['<a><b>', 7, 'the text ends before <b> of line 1 is closed'],
    ['<a/><a/>', 5, 'there is a second root element'],
    ['<a>R & D</a>', 6, '"&" starts no reference'],
    ['<a>&nbsp;</a>', 4, 'the entity &nbsp; is not declared'],
    ['<a x=1/>', 6, 'expected the value of x in quotes, but found "1"'],
    ['<a x="1" x="2"/>', 10, 'the attribute x appears twice'],
    ['<p:a/>', 1, 'the prefix "p" is not declared'],
    ['<a>\u0001</a>', 4, 'XML forbids the character U+0001'],
    [' <?xml version="1.0"?><a/>', 2, 'the XML declaration is not at the very start'],
    ['<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', 36, 'the entity "e" refers to itself (in the entity "e")'],
  ]) {
    it(`says that ${cause}`, async () => {
      const {message, place} = await failure(() => parseXml(text, 'a.xml'))
      expect(message).to.equal(`This is not well-formed XML: ${cause}.`)
      expect(place).to.deep.equal({file: 'a.xml', line: 1, column})
    })
  }

  it('accepts a damaged document exactly when saxes does', () => {
    const damage = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...'<>&"\'/=:;!?-] x1', ']]>', '--', '&#0;'))
    const accepts = (read, expected) => {
      try {
        read()
        return true
      } catch (error) {
        expect(error.name).to.equal(expected)
        return false
      }
    }
    const property = fc.property(documents, damage, (whole, [position, length, insert]) => {
      const good = whole.slice(whole.indexOf('<r '))
      const at = position % good.length
      const text = good.slice(0, at) + insert + good.slice(at + length)
      // saxes lets a local name start with any name character, and an instruction's target run into its data.
      fc.pre(!/:[\d.-]|<\?\w*[?:]/.test(text))
      const theirs = accepts(() => new SaxesParser({xmlns: true}).write(text).close(), 'Error')
      expect(accepts(() => parseXml(text), 'XmlsmithError')).to.equal(theirs)
    })
    fc.assert(property, {seed: 6, numRuns: 1500})
  })
})

describe('writeXml', () => {
  it('rebuilds every tag as it was written', () => {
    const property = fc.property(documents, (text) => {
      const document = parseXml(text)
      for (const node of [document, ...elementsOf(document)]) node.changed = true
      expect(writeXml(document)).to.equal(text)
    })
    fc.assert(property, {seed: 6})
  })
})
