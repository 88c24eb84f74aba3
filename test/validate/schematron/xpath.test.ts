import {expect} from 'chai'
import {escapeAttribute} from '../../../src/xml/escape.ts'
import {ruleProblems} from '../../support/schematron.ts'

const XML = `<r xmlns:p="urn:p" n="7"><a k="1">0.1</a><b><a k="2">0.2</a><a>x</a></b><p:a>5</p:a><c/><a>0.3</a></r>`

async function valueOf(xpath, {lets = '', attributes = undefined} = {}) {
  const report = `<report test="true()"><value-of select="${escapeAttribute(xpath)}"/></report>`
  const content = `<ns prefix="q" uri="urn:p"/><pattern><rule context="/r">${lets}${report}</rule></pattern>`
  const [{message}] = await ruleProblems(content, XML, {attributes})
  return message
}

const XPATH_2 = [
  ['0.1 + 0.2', '0.3'],
  ['0.1e0 + 0.2', '0.30000000000000004'],
  ['a[1] + b/a[1]', '0.30000000000000004'],
  ['sum(//a[@k]/xs:decimal(.)) = 0.3', 'true'],
  ['sum(c/d), sum(c/d, 4), sum((1, 2)) instance of xs:integer', '0 4 true'],
  ['avg((0.1, 0.2)), min((0.2, 0.1)), max((1, 2.5))', '0.15 0.1 2.5'],
  ['round(1.005 * 100) div 100, round(1.005, 2), round(-2.5), round(-0.4)', '1.01 1.01 -2 0'],
  ['round-half-to-even(2.665, 2), round(1250, -2), floor(-0.1), ceiling(0.1)', '2.66 1300 -1 1'],
  ['2 div 3, 7 idiv 2, -7 mod 2, 0.3 mod 0.1, abs(0.1 - 0.3)', '0.666666666666666667 3 -1 0 0.2'],
  ['12345678901234567890.01 + 0.01', '12345678901234567890.02'],
  ['12345678901234567890.01 = 12345678901234567890.02', 'false'],
  ['for $n in (3, 1, 2) return 100000000000000000000 + $n < 100000000000000000002', 'false true false'],
  ['-abs(-0.10000000000000000001), 0.10000000000000000001 gt 0.1', '-0.10000000000000000001 true'],
  ["xs:integer('3214282912345698765432161182') mod 97", '1'],
  ["'3214282912345698765432161182' castable as xs:integer, '1.5' castable as xs:integer", 'true false'],
  ['65536 * 65536, (1 + 1) to 3, (10, 20)[3 - 1]', '4294967296 2 3 20'],
  ['xs:decimal(a[1] * 1) = a[1], xs:decimal(100.1e0 - 1) < 99.1', 'true true'],
  ["(a[1] cast as xs:decimal) * 3, c/d cast as xs:decimal?, xs:decimal(c/d) + 1, xs:decimal(' +.5 ')", '0.3 0.5'],
  ["concat(0.0000001, '|', 1e6, '|', 1.5e-7), string(1 div 0e0), 1.50 || ''", '0.0000001|1.0E6|1.5E-7 INF 1.5'],
  ['(0.1, 0.2) => sum()', '0.3'],
  ["string-length(normalize-space(' \u00a0a  b ')), string-length(normalize-unicode('e\u0301'))", '4 1'],
  ["matches('A', 'a', 'i'), matches('aa', '^(a)\\1$'), matches('a b', 'a\\ b', 'q')", 'true true false'],
  ["matches('e', '[a-z-[aeiou]]'), matches('f', '[a-z-[aeiou]]'), matches('e', '[a-z-[^aeiou]]')", 'false true true'],
  ["matches('é-(', '^\\w[+-][(|]$'), matches('é', '\\p{IsBasicLatin}'), matches('ab', 'a b', 'x')", 'true false true'],
  ["replace('é1', '(\\p{L})', '$1$1\\$'), replace('aXb', 'x', '', 'i')", 'éé$1 ab'],
  ["count(tokenize(',a,', ',')), tokenize('a1b', '(\\d)'), count(tokenize('', ','))", '3 a b 0'],
  ["'2023-02-29' castable as xs:date, '2024-02-29' castable as xs:date", 'false true'],
  ["xs:date('2024-03-01') - xs:date('2024-02-01'), xs:dayTimeDuration('P1D') * 1.5", 'P29D P1DT12H'],
  ['//a', '0.1 0.2 x 0.3'],
  ['//a[1], (//a)[last()], //a[position() = 2]', '0.1 0.2 0.3 x 0.3'],
  ['(q:a | a | b/a)/string()', '0.1 0.2 x 5 0.3'],
  ['//(q:a | c)/name(), count(//a/..), count(//@*), b//@k, count(*:a), count(q:*)', 'p:a c 2 3 2 3 1'],
  ['c/preceding-sibling::*[1], c/preceding::a, b/a/ancestor::*/name()', '5 0.1 0.2 x r b'],
  ['//a/position(), b/a/(.. | .)/name(), count(/), name(/*), count(//a except a)', '1 2 3 4 b a a 1 r 2'],
  ['//a[@k = current()/@n - 5], count(b/a/text()), count(.//.)', '0.2 2 13'],
  ['for $x in (for $x in (1, 2) return $x * 2) return $x + 1', '3 5'],
]

const XPATH_1 = [
  ['//a', '0.1'],
  ["concat(//a, '|', 1000000 * 10, '|', 1 div 0)", '0.1|10000000|Infinity'],
  ['b/a[2] + 1', 'NaN'],
  ['b/a > 0.1', 'true'],
  ["'10' > '9'", 'true'],
  ['c = true()', 'true'],
  ['string-length(@n * 2)', '2'],
  ["substring('abc', '2')", 'bc'],
  ['sum(//a)', 'NaN'],
  ['name(*)', 'a'],
]

describe('XPath in Schematron', () => {
  for (const [xpath, value] of XPATH_2) {
    it(`gives ${value} for ${xpath}`, async () => expect(await valueOf(xpath)).to.equal(value))
  }

  for (const [xpath, value] of XPATH_1) {
    it(`gives ${value} for ${xpath} in XPath 1`, async () => {
      expect(await valueOf(xpath, {attributes: ''})).to.equal(value)
    })
  }

  it('keeps the type of a variable', async () => {
    const lets = `<let name="d" value="0.1"/><let name="u" value="data(@n)"/><let name="k" value="//@k"/>
      <let name="mixed" value="xs:date('2024-01-01'), 4294967296, c, 'x'"/><let name="t" as="xs:decimal" value="a[1]"/>`
    const xpath = `$d * 3, $u = 7.0, $k/.., year-from-date($mixed[1]), $mixed[2] + 1, name($mixed[3]), $t * 3,
      for $d in 5 return $d, $d`
    expect(await valueOf(xpath, {lets})).to.equal('0.3 true 0.1 0.2 2024 4294967297 c 0.3 5 0.1')
  })

  it('names the cause of an error', async () => {
    expect(await valueOf('1 div 0')).to.equal('[FOAR0001: division by zero]')
    expect(await valueOf('xs:decimal(b/a[2])')).to.equal('[FORG0001: "x" is not an xs:decimal]')
    expect(await valueOf('upper-case(a)')).to.equal('[XPTY0004: upper-case() takes one value, not several]')
    expect(await valueOf('xs:decimal(a)')).to.equal('[XPTY0004: xs:decimal() takes one value, not several]')
  })
})
