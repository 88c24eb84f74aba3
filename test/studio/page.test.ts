import {expect} from 'chai'
import {textOf, valueOf} from '../../src/studio/client/forms/option-text.ts'
import {spanAt, spansOf} from '../../src/studio/client/preview/spans.ts'
import {commandLine} from '../../src/studio/client/words.ts'

const valuesIn = (text, format) =>
  spansOf(text, format).map(({path, value}) => (value === undefined ? path : `${path}=${value}`))

describe("the studio's page", () => {
  it('names the nodes of XML as rules do', () => {
    const text = '<p:a xmlns:p="u" p:id="1&amp;&#x32;"><b><![CDATA[<x>]]></b><c/></p:a>'
    expect(valuesIn(text, 'xml')).to.deep.equal(['/a', '/a/@id=1&2', '/a/b=<x>', '/a/c='])
    expect(spanAt(spansOf(text, 'xml'), text.indexOf('CDATA')).path).to.equal('/a/b')
  })

  it('names the members of JSON as rules do', () => {
    const found = valuesIn('{"books": [{"title": "A\\n"}], "grid": [[1]]}', 'json')
    expect(found).to.deep.equal(['/books', '/books/title=A\n', '/grid', '/grid/item=1'])
  })

  it('takes a text that is cut short', () => {
    expect(valuesIn('<a><b>1</b><b i="', 'xml')).to.include('/a/b=1')
    expect(valuesIn('[{"a": 1}, {"a', 'json')).to.include('/item/a=1')
  })

  it('reads an option as its schema says, and writes it back alike', () => {
    const cases = [
      ['007', {type: ['string', 'number']}, '007'],
      ['7', {type: ['string', 'number']}, 7],
      ['7', {type: 'string'}, '7'],
      ['x', {type: 'integer'}, 'x'],
      ['-7, 7', {type: ['integer', 'array'], items: {type: 'integer'}}, [-7, 7]],
      ['a, b\nc', {type: 'array', items: {type: 'string'}}, ['a, b', 'c']],
      ['{"a":1}', {type: 'object'}, {a: 1}],
      ['', {type: 'string'}, undefined],
    ]
    for (const [text, schema, value] of cases) {
      expect(valueOf(text, schema)).to.deep.equal(value)
      expect(textOf(value, schema)).to.equal(text)
    }
  })

  it('quotes the words of a command for the shell', () => {
    expect(commandLine(['-s', "it's $x", 'a/b.xsd'])).to.equal(`-s 'it'\\''s $x' a/b.xsd`)
  })
})
