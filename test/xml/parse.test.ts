import {expect} from 'chai'
import {parseXml} from '../../src/xml/parse.ts'

describe('parseXml', () => {
  it('keeps the source span of every node', () => {
    const text = '<?xml version="1.0"?>\n<a x = "1" y=\'&amp;\'>t&lt;<!-- c --><![CDATA[<]]><?p d?><b/></a>'
    const root = parseXml(text).documentElement
    const spans = [...root.attributes, ...root.childNodes].map(({start, end}) => text.slice(start, end))
    expect(spans).to.deep.equal(['x = "1"', "y='&amp;'", 't&lt;', '<!-- c -->', '<![CDATA[<]]>', '<?p d?>', '<b/>'])
  })
})
