import {expect} from 'chai'
import fc from 'fast-check'
import {XmlDocument} from 'libxml2-wasm'
import {compileExpression} from '../../src/strategy/expression/compile.ts'
import {contextOf, documentNode} from '../support/document.ts'
import {failure} from '../support/failure.ts'

const ORDER = `<order xmlns="urn:o" xmlns:x="urn:x" id="A-1"><total/>
  <item n="1"><price>10.50</price><qty>3</qty></item>
  <item n="2"><price>2.00</price><qty>1</qty><x:qty>7</x:qty></item>
  <big>12345678901234567890.1</big><tiny>1E-9</tiny></order>`

const childrenOf = (node) => [...node.elements()]
const [total] = childrenOf(childrenOf(documentNode(ORDER))[0])
const compute = (xpath, node = total) => compileExpression(xpath, {y: 'urn:x'})(contextOf({node}))

describe('an expression', () => {
  for (const [xpath, value] of [
    ['sum(../item/price)', '12.50'],
    ['0.1 + 0.2', '0.3'],
    ['1.10 + 12345678901234567890123', '12345678901234567890124.10'],
    ['../item/price * ../item/qty', '31.50'],
    ['../big * 1000000', '12345678901234567890100000.0'],
    ['../tiny * ../tiny', '0.000000000000000001'],
    ['1 div 3', '0.333333333333333333'],
    ['-7 mod 2', '-1'],
    ['-sum(../none)', '0'],
    ['sum(//qty)', '11'],
    ['sum(//y:qty)', '7'],
    ['avg(//price)', '6.25'],
    ['concat(min(//price), " ", max(//price, 11), " ", abs(-1.50))', '2.00 11 1.50'],
    ['concat(round(2.5), round(-2.5), round-half-to-even(2.5), floor(-0.5), ceiling(-0.5))', '3-22-10'],
    ['concat(round(1.005, 2), " ", round(3, 2), " ", round(1250, -2))', '1.01 3.00 1300'],
    ['format-number(-1234567.125, "#,##0.00")', '-1,234,567.12'],
    ['concat(format-number(7, "000"), format-number(0.256, "0.#%"), format-number(-1, "0;(0)"))', '00725.6%(1)'],
    ['string-join(//item/@n | ../@id, ", ")', 'A-1, 1, 2'],
    ['count(distinct-values(//qty | //@n))', '4'],
    ['lower-case(substring(/order/@id, 1, 2))', 'a-'],
    ['../item[last()]/price/text()', '2.00'],
    ['../item[price > 9.999]/@n', '1'],
    ['count(//*[name() = name(current())])', '1'],
    ['../item/price = 10.5 and not(../item/price = "10.5")', 'true'],
    ['../none', ''],
  ]) {
    it(`gives ${value || 'nothing'} for ${xpath}`, () => expect(compute(xpath)).to.equal(value))
  }

  for (const [xpath, problem] of [
    ['summ(a)', 'calls summ(), which is not a function here. Did you mean "sum"?'],
    ['count(1)', 'has a number where count() needs nodes. Put a path there.'],
    ['round()', 'gives round() 0 arguments. It takes 1 or 2.'],
    ['z:a', 'uses the prefix "z", which is not declared.'],
    ['../none * 2', 'gives NaN: a field in it is absent'],
    ['1 div 0', 'gives Infinity: it divides by 0.'],
  ]) {
    it(`refuses ${xpath}`, async () => {
      const {message, remedy} = await failure(() => compute(xpath))
      expect(`${message} ${remedy}`).to.include(problem)
    })
  }

  it('works a total out once for all the fields that share it', () => {
    for (const xpath of ['sum(/a/b)', 'sum(../b)']) {
      const expression = compileExpression(xpath)
      let walks = 0
      const totals = ['<a><b>1</b><b>2</b></a>', '<a><b>5</b></a>'].flatMap((xml) => {
        const document = documentNode(xml)
        const [root] = childrenOf(document)
        const fields = childrenOf(root)
        document.elements = () => [root]
        root.elements = () => (walks++, fields)
        return fields.map((node) => expression(contextOf({node})))
      })
      expect([totals, walks]).to.deep.equal([['3', '3', '5'], 2])
    }
  })

  it('keeps the totals of different parents apart', () => {
    const [root] = childrenOf(documentNode('<a><b><c>1</c><c>2</c></b><b><c>4</c></b></a>'))
    const expression = compileExpression('sum(../c)')
    const fields = childrenOf(root).flatMap(childrenOf)
    expect(fields.map((node) => expression(contextOf({node})))).to.deep.equal(['3', '3', '4'])
  })

  it('selects the nodes that libxml2 selects, in the same order', () => {
    let next = 0
    const xml = '<a#><b#><a#><b#/><c#/></a><b#/></b><c#><b#><c#/></b></c><a#><a#/><b#/></a></a>'.replace(
      /#/g,
      () => ` n="${++next}"`,
    )
    const oracle = XmlDocument.fromString(xml)
    const axis = fc.constantFrom(
      ...'child descendant descendant-or-self self parent ancestor ancestor-or-self'.split(' '),
      ...'following preceding following-sibling preceding-sibling'.split(' '),
    )
    const predicate = fc.constantFrom(
      '',
      '',
      '[1]',
      '[2]',
      '[last()]',
      '[b]',
      '[@n > 5][1]',
      '[position() < 3]',
      '[count(../b)]',
    )
    const step = fc.tuple(
      fc.constantFrom('/', '//'),
      axis,
      fc.constant('::'),
      fc.constantFrom('a', 'b', '*', '*'),
      predicate,
    )
    const path = fc.array(step, {minLength: 1, maxLength: 3}).map((steps) => steps.flat().join(''))
    // libxml2 takes a wrong short cut when [1] or [last()] follows a union directly.
    const union = fc.tuple(path, path, predicate).map(([one, other, filter]) => `(${one} | ${other})[@n]${filter}`)
    const agrees = (nodes) => {
      const expected = oracle.find(`${nodes}/@n`).map(({content}) => content)
      expect(compute(`string-join(${nodes}/@n, " ")`, documentNode(xml))).to.equal(expected.join(' '))
    }
    fc.assert(fc.property(fc.oneof(path, union), agrees), {seed: 1, numRuns: 1000})
    oracle.dispose()
  })
})
