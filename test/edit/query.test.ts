import {expect} from 'chai'
import {query} from '../../src/edit/index.ts'
import {failure} from '../support/failure.ts'
import {survives} from './survives.ts'

const XML = `<r xmlns="urn:r" xmlns:p="urn:p" id="r">
  <a id="1" class="x y" lang="en-GB"><b id="2">one</b></a>
  <p:a id="3" p:k="Yes"/>
  <b id="4">two</b>
  <a id="5"><c id="6" xmlns="urn:c"><b id="7"/></c></a>
</r>`
const texts = (expression, options) => query(expression, XML, options).map(({text}) => text)

describe('query', () => {
  it('gives the place, path and markup of a node', () => {
    expect(query('//_:a/_:b', XML)[0].toJSON()).to.deep.equal({
      path: '/_:r/_:a[1]/_:b',
      line: 2,
      column: 38,
      text: 'one',
      xml: '<b id="2" xmlns="urn:r">one</b>',
    })
  })

  it('gives each node a path that selects just that node', () => {
    for (const match of query('//node() | //@* | /*/namespace::*', XML)) {
      expect(query(match.path, XML).map((each) => each.toJSON())).to.deep.equal([match.toJSON()])
    }
  })

  for (const [expression, value] of [
    ['count(//@*)', 11],
    ['count(/*/namespace::*)', 3],
    ['string(1 div 10000000)', '0.0000001'],
    ['concat(1000000 * 1000000 * 1000000 * 1000000, " ", -0, " ", 0 div 0)', '1000000000000000000000000 0 NaN'],
    ['substring("😀ab", 2, 1 div 0)', 'ab'],
    ['//@id > //_:b/@id and not(//@none != //@id)', true],
    ['string(//*[@id = $n]/@p:k)', 'Yes'],
  ]) {
    it(`computes ${expression}`, () => expect(query(expression, XML, {variables: {n: 3}})[0].value).to.equal(value))
  }

  it('runs XPath 3.1 with the same prefixes', () => {
    expect(
      texts('//_:b[text()] ! upper-case(.), xs:integer(//p:a/@id), map {"n": (//_:b)[1]/string()}', {
        language: 'xpath3.1',
      }),
    ).to.deep.equal(['ONE', 'TWO', '3', '{"n":"one"}'])
  })

  it('names the default namespace that hides an element', () => {
    const remedies = []
    for (const expression of ['count(//b)', '//_:c', '//none'])
      texts(expression, {onWarning: ({remedy}) => remedies.push(remedy)})
    expect(remedies).to.deep.equal([
      '<b> is in the default namespace urn:r: write _:b in place of b.',
      '<c> is in the default namespace urn:c: bind a prefix to it, and write that in place of _:c.',
    ])
  })

  for (const [expression, message] of [
    ['//a[@id = ]', 'The XPath "//a[@id = ]" has "]" at character 11 where a name should be.'],
    ['//z:a', 'The XPath "//z:a" uses the prefix "z", which is not declared.'],
    ['upper-case(.)', 'The XPath "upper-case(.)" calls upper-case(), which is not in XPath 1.0.'],
    ['count(1)', 'The XPath "count(1)" gives a number where nodes are needed.'],
  ]) {
    it(`refuses ${expression}`, async () => expect((await failure(() => texts(expression))).message).to.equal(message))
  }

  it('gives a result or a clear error for any XPath', async () => {
    survives([..."/*.@[]()|-=,$:'1 a", '//', '::', 'text', 'div', 'count(', 'self::', 'constructor'], texts)
    expect((await failure(() => texts('('.repeat(9000)))).code).to.equal('XS_LIMIT')
  })
})

describe('CSS selectors', () => {
  const ids = (selector) =>
    query(selector, XML, {language: 'css'})
      .map(({xml}) => /id="(\w)"/.exec(xml)[1])
      .join('')

  for (const [selector, expected] of Object.entries({
    a: '135',
    'p|a': '3',
    'p\\:a': '3',
    '_|b': '24',
    ':root': 'r',
    'a b': '27',
    'r > b, #\\31': '14',
    'a + b': '4',
    'b ~ *': '5',
    '.y': '1',
    '[lang|=en]': '1',
    '[class^=x][class$=y][class*=" "]': '1',
    '[k=yes i]': '3',
    '[k=yes]': '',
    'b:first-child': '27',
    'r > :last-child': '5',
    'a > :only-child': '26',
    ':empty': '37',
    'r > :nth-child(2n)': '35',
    'a:nth-last-of-type(1)': '35',
    'a:not(:has(> b))': '35',
    'b:not(a b)': '4',
    'b:contains(tw)': '4',
  })) {
    it(`selects ${selector}`, () => expect(ids(selector)).to.equal(expected))
  }

  it('gives a result or a clear error for any text', () => {
    survives([...'a*>+~ ,.#[]=|:()"\\<', ':not(', ':has(', ':nth-child(', '2n', '::', ':root'], ids)
  })
})
