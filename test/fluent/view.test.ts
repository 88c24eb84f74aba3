import {join} from 'node:path'
import {expect} from 'chai'
import {cursor, view} from '../../src/fluent/index.ts'
import {failure} from '../support/failure.ts'
import {scratch} from '../support/scratch.ts'

describe('typed reads', () => {
  for (const [type, text, value] of [
    ['string', ' a ', 'a'],
    ['number', '-1.5e2', -150],
    ['bigint', '12345678901234567890', 12345678901234567890n],
    ['boolean', 'Off', false],
    ['date', '31.05.2024', new Date('2024-05-31T00:00Z')],
    ['date', '2024-05-31T12:00:00.5+02:00', new Date('2024-05-31T10:00:00.500Z')],
    ['date', '20240531 1230', new Date('2024-05-31T12:30Z')],
    ['duration', '1 day, 2h and 30 seconds', 93_630_000],
    ['duration', 'PT2M0.5S', 120_500],
    ['size', '3 megabytes', 3_000_000],
    ['size', '1.5GiB', 1_610_612_736],
    [['low', 'high'], 'HIGH', 'high'],
  ]) {
    it(`reads "${text}" as ${type}`, () => expect(view(`<a>${text}</a>`).read('a', type)).to.deep.equal(value))
  }

  for (const [type, text] of [
    ['number', '0x10'],
    ['integer', '1.5'],
    ['date', '2023-02-29'],
    ['duration', 'P1M'],
    ['size', '2 cups'],
  ]) {
    it(`refuses "${text}" as ${type}`, async () => {
      const {code, place} = await failure(() => view(`<r>\n<a>${text}</a></r>`).read('//a', type, 0))
      expect([code, place.line]).to.deep.equal(['XS_INVALID_VALUE', 2])
    })
  }

  it('tells missing, self-closed, empty and preserved apart', () => {
    const config = view('<r><closed/><empty> </empty><kept xml:space="preserve"> </kept></r>')
    const all = (type, fallback) =>
      ['none', 'closed', 'empty', 'kept'].map((name) => config.read(`r/${name}`, type, fallback))
    expect(all('string', 'x')).to.deep.equal(['x', null, '', ' '])
    expect(all('number', 5)).to.deep.equal([5, null, 5, 5])
  })

  it('reads lists and maps', () => {
    const config = view('<r><p k="a">1, 2,</p><p k="b">3</p></r>')
    expect(config.readList('//p', 'integer', {delimiter: ','})).to.deep.equal([1, 2, 3])
    expect(config.readList('//q', 'integer', {fallback: [9]})).to.deep.equal([9])
    expect([...config.readMap('//p', '@k', '.')]).to.deep.equal([
      ['a', '1, 2,'],
      ['b', '3'],
    ])
  })
})

describe('view', () => {
  const page = view('<html xmlns="http://www.w3.org/1999/xhtml"><p>1</p><p xmlns="urn:x">2</p></html>')

  it('knows the standard prefixes, and takes more without changing', async () => {
    expect(page.xpath('//xhtml:p/text()')).to.deep.equal(['1'])
    expect(page.registerNs('x', 'urn:x').nodes('//x:p')[0].xpath('. * 2')).to.deep.equal(['4'])
    expect((await failure(() => page.xpath('//x:p'))).code).to.equal('XS_XPATH_INVALID')
  })

  it('gives a copy to change', () => {
    expect(page.nodes('//xhtml:p')[0].deepCopy().text('new').toString()).to.equal(
      '<p xmlns="http://www.w3.org/1999/xhtml">new</p>',
    )
    expect(page.xpath('string(/)')).to.deep.equal(['12'])
  })

  it('validates', async () => {
    const xsd = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="n" type="int"/></schema>'
    const schema = join(scratch({'n.xsd': xsd}), 'n.xsd')
    const results = await Promise.all(
      view('<r><n>1</n><n>x</n></r>')
        .nodes('//n')
        .map((node) => node.validate({schema})),
    )
    expect(results.map(({valid}) => valid)).to.deep.equal([true, false])
  })
})

describe('cursor', () => {
  it('builds a document tag by tag', () => {
    const people = cursor('<people/>').addNamespace('h', 'urn:h').addTag('person').setAttribute('h:id', 1)
    people.addTag('name').addText('A & B').addTag('h:note').addText('<', {cdata: true})
    expect(people.paths()).to.deep.equal(['/people/person'])
    expect(people.toString()).to.equal(
      '<people xmlns:h="urn:h"><person h:id="1"><name>A &amp; B</name><h:note><![CDATA[<]]></h:note></person></people>',
    )
  })

  it('binds arguments, deletes, and stays put during forEach', async () => {
    const list = cursor(`<r><a n="it's"/><a n="2"/></r>`).goto('a[@n = $n]', {n: "it's"}).delete()
    expect(list.forEach('a', (each) => each.setText('x').rename('b')).toString()).to.equal('<r><b n="2">x</b></r>')
    expect((await failure(() => list.goto('a'))).message).to.equal('"a" matches nothing at /r.')
  })

  it('removes prefixes', () => {
    const envelope = cursor('<s:e xmlns:s="urn:s" xmlns="urn:d" xml:lang="en"><b s:x="1"/></s:e>').deletePrefixes()
    expect(envelope.goto('/e/b[@x]').toString()).to.equal('<e xml:lang="en"><b x="1"/></e>')
  })
})
