import {expect} from 'chai'
import fc from 'fast-check'
import {convert, fromObject, toObject} from '../../src/edit/index.ts'
import {failure} from '../support/failure.ts'
import {documents} from '../xml/documents.ts'

const text = (input, options) => String(convert(input, options))
const body = (data, options) => fromObject(data, {indent: 0, ...options}).split('\n')[1]

describe('toObject', () => {
  it('keeps every value as the text that it is', () => {
    const xml =
      '<!DOCTYPE r [<!ENTITY e "é">]><r id="007">\n  <a> 1.10 </a>\n  <a x="&#10;%41">&e;<![CDATA[<&]]></a>\n  <b/>\n</r>'
    expect(toObject(xml, {arrays: ['b']})).to.deep.equal({
      r: {'@_id': '007', a: [' 1.10 ', {'@_x': '\n%41', '#text': 'é<&'}], b: ['']},
    })
  })

  it('keeps names that JavaScript gives a meaning', () => {
    const xml = '<constructor toString="1"><__proto__><prototype>2</prototype></__proto__></constructor>'
    expect(text(xml, {to: 'json', indent: 0})).to.equal(
      '{"constructor":{"__proto__":{"prototype":"2"},"@_toString":"1"}}\n',
    )
    expect(body(toObject(xml))).to.equal(xml)
  })

  it('warns of what the plain form loses', () => {
    const messages = []
    toObject('<r><a/><b/><a/><!--1--><!--2--></r>', {onWarning: ({message}) => messages.push(message)})
    expect(messages).to.deep.equal([
      'The JSON does not keep the order of what elements hold.',
      'The JSON does not keep a comment.',
    ])
  })

  it('loses nothing but layout in the ordered form', () => {
    const solid = (xml) => text(xml, {canonical: 'inclusive', comments: true}).replace(/>\s+</g, '><')
    const property = fc.property(documents, (xml) => {
      expect(solid(text(text(xml, {ordered: true})))).to.equal(solid(xml))
    })
    fc.assert(property, {seed: 6})
  })

  it('writes XML at the deepest nesting', () => {
    const xml = `${'<a>'.repeat(5000)}x${'</a>'.repeat(5000)}`
    expect(text(xml, {canonical: 'exclusive'})).to.equal(xml)
    expect(text(xml, {indent: 0})).to.equal(`${xml}\n`)
    expect(body(Array.from({length: 5000}).reduce((a) => ({a}), 'x'))).to.equal(xml)
  })
})

describe('fromObject', () => {
  it('writes text as text', () => {
    const data = {r: {'@_a': '"<', '@b': true, c: ['<d/>', null, new Date(0)], e: undefined}}
    expect(body(data)).to.equal('<r a="&quot;&lt;" b="true"><c>&lt;d/&gt;</c><c/><c>1970-01-01T00:00:00.000Z</c></r>')
  })

  it('keeps numbers in JSON as they are spelled', () => {
    expect(text('[1.10, 12345678901234567890]', {root: 'r', indent: 0})).to.contain(
      '<r><item>1.10</item><item>12345678901234567890</item></r>',
    )
  })

  for (const [data, message] of [
    [{r: {'a b="1"': 1}}, 'Cannot write /r/a b="1" as XML: "a b="1"" is not an XML name.'],
    [{r: '\0'}, 'Cannot write /r as XML: XML forbids the character U+0000.'],
    [{a: 1, b: 2}, 'Cannot write this data as XML: a document has one root element.'],
    [{r: {a: [[1]]}}, 'Cannot write /r/a as XML: an array in an array has no name.'],
  ]) {
    it(`says: ${message}`, async () => expect((await failure(() => fromObject(data))).message).to.equal(message))
  }
})

describe('convert', () => {
  const xml = `<?xml version="1.0"?><!--c--><r xmlns:z="urn:a" xmlns:b="urn:b"><e b:y='"' z:y="1" x="&#9;"/><p>a <i/></p></r>`

  it('indents markup and leaves text alone', () => {
    expect(text(xml, {indent: 1})).to.equal(
      `<?xml version="1.0"?>\n<!--c-->\n<r xmlns:z="urn:a" xmlns:b="urn:b">\n <e b:y='"' z:y="1" x="&#9;"/>\n <p>a <i/></p>\n</r>\n`,
    )
  })

  it('writes both canonical forms', () => {
    const [declarations, attributes] = [' xmlns:b="urn:b" xmlns:z="urn:a"', ' x="&#x9;" z:y="1" b:y="&quot;"']
    expect(text(xml, {canonical: 'inclusive', comments: true})).to.equal(
      `<!--c-->\n<r${declarations}><e${attributes}></e><p>a <i></i></p></r>`,
    )
    expect(text(xml, {canonical: 'exclusive'})).to.equal(`<r><e${declarations}${attributes}></e><p>a <i></i></p></r>`)
  })
})

describe('fromObject with collections', () => {
  it('writes a Map as an object and a Set as an array', () => {
    const data = new Map([
      [
        'a',
        new Map<string, unknown>([
          ['@_k', 1],
          ['b', new Set(['x', 'y'])],
        ]),
      ],
    ])
    expect(body(data)).to.equal('<a k="1"><b>x</b><b>y</b></a>')
  })
})
