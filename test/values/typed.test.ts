import {expect} from 'chai'
import fc from 'fast-check'
import {XmlDocument, XsdValidator} from 'libxml2-wasm'
import {typedMaker, whyEmpty} from '../../src/values/typed.ts'
import {escapeText} from '../../src/xml/escape.ts'
import {BUILTIN_NAMES, builtinType} from '../../src/xsd/datatypes/builtins.ts'
import {checkValue} from '../../src/xsd/datatypes/check.ts'
import {listOf, restrictionOf, unionOf} from '../../src/xsd/datatypes/derive.ts'
import {failure} from '../support/failure.ts'
import {arbitraryType} from './arbitrary-types.ts'
import {draws, restricted, schemaFor, settings} from './simple-types.ts'

const valuesOf = (type, overrides = undefined) => [...new Set(draws(type, 200, overrides))].sort()
const misses = (texts, form) => texts.filter((text) => !form.test(text))

/** Patterns are left out, since libxml2 turns down some texts that match neighbouring counts such as `a+a{0,3}`. */
function rejectedByLibxml2(type, texts) {
  const schema = XmlDocument.fromString(schemaFor(type).replace(/<xs:pattern [^>]*>/g, ''))
  const validator = XsdValidator.fromDoc(schema)
  const rejected = texts.filter((text) => {
    const document = XmlDocument.fromString(`<v>${escapeText(text)}</v>`)
    try {
      validator.validate(document)
      return false
    } catch {
      return true
    } finally {
      document.dispose()
    }
  })
  validator.dispose()
  schema.dispose()
  return rejected
}

describe('typedMaker', () => {
  it('makes valid values of every built-in type', () => {
    for (const type of BUILTIN_NAMES.filter((name) => name !== 'error').map(builtinType)) {
      expect(
        draws(type).filter((text) => checkValue(type, text)),
        type.builtin,
      ).to.deep.equal([])
    }
  })

  it('finds values under random facets, and libxml2 accepts them', () => {
    const property = fc.property(arbitraryType, ({type, witness}) => {
      const texts = [witness, ...draws(type, 5)]
      expect(
        texts.filter((text) => checkValue(type, text)),
        schemaFor(type),
      ).to.deep.equal([])
      expect(rejectedByLibxml2(type, texts), schemaFor(type)).to.deep.equal([])
    })
    fc.assert(property, {seed: 1, numRuns: 150})
  })

  for (const [builtin, form] of [
    ['string', /^[a-z]{3,8}$/],
    ['int', /^[1-9]\d{0,2}$/],
    ['decimal', /^[1-9]\d{0,2}\.\d\d$/],
    ['dateTime', /^202[45]-\d\d-\d\dT\d\d:\d\d:\d\d$/],
    ['anyURI', /^https:\/\/example\.(com|org|net)\/[a-z]+$/],
    ['language', /^[a-z]{2}(-[A-Z]{2})?$/],
  ]) {
    it(`keeps a plain ${builtin} ordinary`, () => expect(misses(draws(builtinType(builtin)), form)).to.deep.equal([]))
  }

  for (const [what, type, values] of [
    ['a pattern and a length', restricted('string', {pattern: '(ab)+c?', length: 5}), ['ababc']],
    ['patterns of two steps', restricted('string', {pattern: '[ab]{3}'}, {pattern: 'a.*b'}), ['aab', 'abb']],
    [
      'a pattern and a range',
      restricted('int', {pattern: '\\d*77', minExclusive: 977, maxInclusive: 1177}),
      ['1077', '1177'],
    ],
    [
      'digits and a range',
      restricted('decimal', {totalDigits: 3, minExclusive: '99.7', maxExclusive: 100}),
      ['99.8', '99.9'],
    ],
    [
      'a pattern on a date',
      restricted('date', {pattern: '19.0-02-29', minInclusive: '1950-01-01'}),
      ['1960-02-29', '1980-02-29'],
    ],
    [
      'a pattern on a float',
      restricted('float', {pattern: '5E\\d\\d', minInclusive: '1E37', maxExclusive: '3E38'}),
      ['5E37'],
    ],
    [
      'a pattern on a duration',
      restricted('duration', {pattern: 'PT\\d0M', minExclusive: 'PT1H10M'}),
      ['PT80M', 'PT90M'],
    ],
    ['a pattern on a boolean', restricted('boolean', {pattern: '\\d'}), ['0', '1']],
    ['a pattern on Base64', restricted('base64Binary', {pattern: 'Q[P-R]=*'}), ['QQ==']],
    [
      'a pattern on a list',
      restricted(listOf(builtinType('byte'), {}), {pattern: '12[78]( 1)*', length: 2}),
      ['127 1'],
    ],
    ['a pattern on a union', restricted(unionOf(['gDay', 'byte'].map(builtinType), {}), {pattern: '-+32'}), ['-32']],
    ['an enumeration and a length', restricted('string', {enumeration: ['a', 'bb']}, {minLength: 2}), ['bb']],
    ['an enumeration spelled anew', restricted('int', {enumeration: [7]}, {pattern: '\\d{3}'}), ['007']],
    ['white space that collapses', restricted('token', {pattern: '\\s*a\\s+b\\s*'}), ['a b']],
    ['a stricter whiteSpace', restricted('string', {enumeration: [' a', 'b']}, {whiteSpace: 'collapse'}), ['b']],
    [
      'a huge integer',
      restricted('integer', {minExclusive: 10n ** 30n, maxInclusive: 10n ** 30n + 1n}),
      [`1${'0'.repeat(29)}1`],
    ],
    ['infinity', restricted('double', {minInclusive: 'INF'}), ['INF']],
    ['a list of an empty type', listOf(builtinType('error'), {}), ['']],
  ]) {
    it(`meets ${what}`, () => expect(valuesOf(type)).to.deep.equal(values))
  }

  it('prefers ASCII letters and digits in a pattern, and recent years', () => {
    expect(misses(draws(restricted('string', {pattern: '\\p{Lu}\\d[^a]\\w.'})), /^[A-Za-z\d]{5}$/)).to.deep.equal([])
    expect(misses(draws(restricted('dateTime', {pattern: '.*Z'})), /^202[34]-.{14}Z$/)).to.deep.equal([])
  })

  it('writes a QName with the prefix of the document', () => {
    const literal = {facet: 'enumeration', value: 'own:name', resolvePrefix: () => 'urn:a'}
    expect(valuesOf(restrictionOf(builtinType('QName'), [literal], {}))).to.deep.equal(['p:name'])
    expect(valuesOf(builtinType('NOTATION'), {notations: [{uri: '', local: 'png'}]})).to.deep.equal(['png'])
  })

  it('keeps a union from reading its value as a reference', () => {
    const values = draws(unionOf(['IDREF', 'string'].map(builtinType), {}))
    expect(values.filter((text) => !checkValue(builtinType('IDREF'), text))).to.deep.equal([])
  })

  it('follows the wished lengths and ranges as far as the type leaves room', () => {
    expect(misses(valuesOf(restricted('string', {maxLength: 12}), {minLength: 20}), /^.{12}$/)).to.deep.equal([])
    const type = restricted('int', {maxInclusive: 502})
    expect(valuesOf(type, {minValue: '499.5', maxValue: '900'})).to.deep.equal(['500', '501', '502'])
    expect(valuesOf(type, {minValue: '600'}).filter((text) => checkValue(type, text))).to.deep.equal([])
  })

  it('copes with unions nested deeply, with or without facets', () => {
    const nest = (depth, wrap) => Array.from({length: depth}).reduce(wrap, restricted('int', {enumeration: 7}))
    expect(valuesOf(nest(5000, (inner) => unionOf([inner, inner], {})))).to.deep.equal(['7'])
    expect(valuesOf(nest(60, (inner) => restricted(unionOf([inner], {}), {enumeration: 7})))).to.deep.equal(['7'])
    expect(valuesOf(nest(60, (inner) => restricted(unionOf([inner], {}), {pattern: '.'})))).to.deep.equal(['7'])
  })

  it('passes over a huge optional part of a pattern', () => {
    expect(valuesOf(restricted('string', {pattern: '(a|b{999999999})(c{999999999})?'}))).to.deep.equal(['a'])
  })

  it('refuses a value past the limit', async () => {
    const error = await failure(() => typedMaker(restricted('string', {minLength: 2e9}), settings))
    expect(error.code).to.equal('XS_LIMIT')
  })
})

describe('whyEmpty', () => {
  it('says nothing of a type that has a value', () => {
    expect(whyEmpty(restricted('string', {length: 0}), settings)).to.equal(undefined)
  })

  for (const [type, conflict] of [
    [
      restricted('string', {pattern: '(aa)*', length: 3}, {pattern: '.*'}),
      'no string meets length 3 and the pattern (aa)*',
    ],
    [restricted('string', {pattern: 'a+'}, {pattern: 'a*b'}), 'no string meets the pattern a+ and the pattern a*b'],
    [restricted('integer', {minInclusive: 100, totalDigits: 2}), 'no integer meets minInclusive 100 and totalDigits 2'],
    [restricted('date', {pattern: '.*-02-30'}), 'no date meets the pattern .*-02-30'],
    [restricted('string', {enumeration: 'abc'}, {maxLength: 2}), 'no string meets maxLength 2 and the enumeration'],
  ]) {
    it(`names the conflict: ${conflict}`, async () => {
      expect(whyEmpty(type, settings)).to.equal(`the type has no value, as ${conflict}`)
      expect((await failure(() => typedMaker(type, settings))).code).to.equal('XS_TYPE_EMPTY')
    })
  }
})
