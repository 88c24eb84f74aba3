import {expect} from 'chai'
import fc from 'fast-check'
import {formatProblem} from '../../../src/errors.ts'
import {ByteWriter} from '../../../src/io/byte-writer.ts'
import {Random} from '../../../src/random/random.ts'
import {dateFormatter} from '../../../src/render/segments/date-mask.ts'
import {compileTemplate} from '../../../src/render/segments/template.ts'
import {failure} from '../../support/failure.ts'

function render(text, {segment = 2, seed = 1, escape = undefined, warnings = []} = {}) {
  const template = compileTemplate(text, 'segment', {locale: 'en_US', escape, warn: (each) => warnings.push(each)})
  const output = new ByteWriter()
  template({genId: 'G', file: 3, segment, random: Random.of(seed)}, output)
  return Buffer.from(output.take()).toString()
}
const draws = (text) => [...new Set(Array.from({length: 200}, (_, seed) => render(text, {seed})))].sort()

describe('segment templates', () => {
  for (const [text, expected] of [
    ['{gen_id}-{ worker_id\r\n}-{segment_id}{}', 'G-3-2'],
    ['{{{segment_id}}}', '{2}'],
    [`{select('}')}{select("it's")}{select('a\\'b')}{select(0x1f)}{select(true)}{select(gen_id)}`, "}it'sa'b31trueG"],
    ['{if segment_id gt 1},{end}', ','],
    ['{if segment_id eq 1}a{elif segment_id eq "2"}b{if false}c{else}d{end}{else}e{end}f', 'bdf'],
    ['{if not segment_id neq 2}a{end}', 'a'],
    ['{if false and true or true}a{else}b{end}', 'b'],
    ['{if (false and true) or true}a{else}b{end}', 'a'],
  ]) {
    it(`renders ${JSON.stringify(text)}`, () => expect(render(text)).to.equal(expected))
  }

  it('leaves the upper bound out, and takes bounds of 0 and below', () => {
    expect(draws('{integer(0, 3)}')).to.deep.equal(['0', '1', '2'])
    expect(draws('{integer(-1, segment_id)}')).to.deep.equal(['-1', '0', '1'])
    expect(draws(`{date('yyyy', 2000, 2002)}`)).to.deep.equal(['2000', '2001'])
    expect(draws('{float(0, 1)}').every((text) => text >= 0 && text < 1)).to.equal(true)
  })

  it('draws words, names and phone numbers', () => {
    expect(render('{word(0)}|{word(3)}|{phone()}|{email()}')).to.match(/^\|\w+ \w+ \w+\|\d{4} \d{4}\|\S+@\S+$/)
    expect(draws(`{phone('+#')}`).join('')).to.equal('+0+1+2+3+4+5+6+7+8+9')
    expect(render('{date()}')).to.match(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d{4}$/)
  })

  it('formats dates by their mask', () => {
    const format = (mask) => dateFormatter(mask)(Date.UTC(2003, 1, 1, 16, 5, 6, 70))
    expect(format('fullDate')).to.equal('Saturday, February 1, 2003')
    expect(format('isoUtcDateTime')).to.equal('2003-02-01T16:05:06Z')
    expect(format(`GMT:dS "of" mmm yy, h:MM tt l Z o N p y''`)).to.equal('1st of Feb 03, 4:05 pm 070 GMT +0000 6 p y')
  })

  it('escapes values and not the template', () => {
    const escaped = (escape) => render(`<{select('a&"b,\\n')}>`, {escape})
    expect(escaped('xml')).to.equal('<a&amp;&quot;b,&#10;>')
    expect(escaped('json')).to.equal('<a&\\"b,\\n>')
    expect(escaped('csv')).to.equal('<"a&""b,\n">')
  })

  it('warns of a parameter that gives nothing', () => {
    const warnings = []
    expect(render('a{segmentid}', {warnings})).to.equal('a')
    expect(warnings.map(formatProblem)).to.deep.equal([
      'segment:1:3 XS_PARAMETER_UNKNOWN\nThere is no parameter "segmentid", so it gives nothing.\nDid you mean "segment_id"?',
    ])
  })

  for (const [text, start] of [
    ['a\n }', 'segment:2:2 XS_TEMPLATE_INVALID\nThis "}" closes no tag.'],
    ['{ "id": 1 }', 'segment:1:7 XS_TEMPLATE_INVALID\nA tag cannot hold ":".'],
    ['{gen_id', 'segment:1:1 XS_TEMPLATE_INVALID\nThis tag is never closed.'],
    ['{if true}', 'segment:1:2 XS_TEMPLATE_INVALID\nThis {if} is never closed.'],
    ['{word(integer())}', 'segment:1:14 XS_TEMPLATE_INVALID\nExpected "," or ")", but found "(".'],
    ['{intger()}', 'segment:1:2 XS_TEMPLATE_INVALID\nThere is no function "intger".\nDid you mean "integer"?'],
    ['{integer(9, 1)}', 'segment:1:2 XS_TEMPLATE_INVALID\nThe lower bound 9 is above the upper bound 1.'],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, async () => {
      expect(formatProblem(await failure(() => render(text))).slice(0, start.length)).to.equal(start)
    })
  }

  it('nests deeply', async () => {
    const parentheses = (depth) => `{if ${'('.repeat(depth)}true${')'.repeat(depth)}}a{end}`
    expect(render(`${'{if true}'.repeat(20_000)}a${'{end}'.repeat(20_000)}`)).to.equal('a')
    expect(render(parentheses(5000))).to.equal('a')
    expect((await failure(() => render(parentheses(5001)))).code).to.equal('XS_LIMIT')
  })

  it('gives a result or a clear error for any text', () => {
    const words = `{ } {{ }} ( ) , ' " \\ if elif else end foreach not and eq gt 1 -2.5 segment_id date( word( select( fake(`
    const text = fc
      .array(fc.constantFrom(' ', ...words.split(' ')), {maxLength: 12})
      .map((parts) => `{${parts.join('')}}`)
    const property = fc.property(text, (template) => {
      try {
        return typeof render(template) === 'string'
      } catch (error) {
        return error.name === 'XmlsmithError'
      }
    })
    fc.assert(property, {seed: 1, numRuns: 3000})
  })
})
