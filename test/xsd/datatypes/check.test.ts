import {expect} from 'chai'
import {builtinType} from '../../../src/xsd/datatypes/builtins.ts'
import {checkValue, valueKey} from '../../../src/xsd/datatypes/check.ts'
import {derivesFromBuiltin, listOf, unionOf} from '../../../src/xsd/datatypes/derive.ts'
import {failure} from '../../support/failure.ts'
import {restricted} from '../../values/simple-types.ts'

describe('checkValue', () => {
  for (const [builtin, valid, invalid] of [
    ['boolean', ['1', ' true '], ['TRUE', '']],
    ['decimal', ['+1.', '-.5'], ['1e3', '.', '1,5']],
    ['byte', ['-128', '+0127'], ['128', '1.0']],
    ['unsignedLong', ['18446744073709551615'], ['18446744073709551616']],
    ['float', ['-INF', 'NaN', '1E-3'], ['inf', '1E']],
    ['date', ['2000-02-29', '-0044-03-15Z', '12345-01-01'], ['1900-02-29', '0000-01-01', '2024-04-31']],
    ['time', ['24:00:00', '01:02:03.5-14:00'], ['24:00:01', '01:02:03+14:01', '1:02:03']],
    ['dateTimeStamp', ['2024-01-01T00:00:00Z'], ['2024-01-01T00:00:00']],
    ['duration', ['-P1Y2MT3.5S'], ['P', 'P1DT', 'P1H']],
    ['dayTimeDuration', ['PT5M'], ['P5M']],
    ['base64Binary', ['QQ==', 'QU JD', ''], ['QR==', 'QUJ']],
    ['anyURI', ['', 'a b', 'http://[::1]/?a[]=1'], ['%zz', '1a:b', 'a#b#c']],
    ['NCName', ['é-1'], ['a:b', '-a', '']],
    ['language', ['de-CH-1996'], ['de_CH']],
    ['IDREFS', [' a  b '], ['', 'a 1']],
  ]) {
    it(`knows the texts of ${builtin}`, () => {
      expect([...valid, ...invalid].filter((text) => !checkValue(builtinType(builtin), text))).to.deep.equal(valid)
    })
  }

  for (const [base, facets, text, wants] of [
    ['string', {pattern: ['[A-Z]{2}', '\\d']}, 'Austria', '[A-Z]{2} or \\d'],
    ['string', {enumeration: ['a', 'b']}, 'c', 'one of "a", "b"'],
    ['hexBinary', {length: 1}, 'CAFE', 'exactly 1 byte'],
    ['NMTOKENS', {maxLength: 2}, 'a b c', 'at most 2 items'],
    [
      'decimal',
      {maxExclusive: '0.30000000000000000001'},
      '0.30000000000000000001',
      'a value below 0.30000000000000000001',
    ],
    ['decimal', {totalDigits: 2}, '0.005', 'at most 2 digits'],
    ['decimal', {fractionDigits: 1}, '1.250', 'at most 1 digit after the point'],
    ['duration', {minInclusive: 'P1M'}, 'P30D', 'a value of at least P1M'],
    [
      'dateTime',
      {minInclusive: '2024-01-01T00:00:00Z'},
      '2024-01-01T13:00:00',
      'a value of at least 2024-01-01T00:00:00Z',
    ],
  ]) {
    it(`says that ${text} misses ${wants}`, () => {
      expect(checkValue(restricted(base, facets), text)).to.include({facet: Object.keys(facets)[0], wants})
    })
  }

  it('wants a match from the patterns of every step', () => {
    const type = restricted('string', {pattern: ['a.', 'b.']}, {pattern: '.c'})
    expect(['ac', 'bc', 'ab', 'cc'].filter((text) => !checkValue(type, text))).to.deep.equal(['ac', 'bc'])
  })

  it('wants the prefix of a QName to be declared', () => {
    const resolve = (prefix) => (prefix === 'a' ? 'urn:a' : undefined)
    expect(['a:x', 'b:x', 'x'].filter((text) => checkValue(builtinType('QName'), text, resolve))).to.deep.equal(['b:x'])
  })

  it('refuses a facet whose own value is malformed', async () => {
    const error = await failure(() => checkValue(restricted('int', {minInclusive: 'one'}), '1'))
    expect(error.message).to.equal('The minInclusive facet is "one", but it must be a whole number.')
    expect((await failure(() => restricted('string', {length: -1}))).code).to.equal('XS_SCHEMA_INVALID')
  })
})

describe('valueKey', () => {
  const key = (builtin, text) => valueKey(builtinType(builtin), text)

  it('is the same for each spelling of a value, across related types', () => {
    expect(key('int', '+01')).to.equal(key('decimal', '1.00'))
    expect(key('token', ' a  b')).to.equal(key('string', 'a b'))
    expect(key('dateTime', '2024-01-01T01:00:00+01:00')).to.equal(key('dateTime', '2023-12-31T24:00:00Z'))
    expect(key('duration', 'P1Y1D')).to.equal(key('duration', 'P12MT24H'))
    expect(valueKey(listOf(builtinType('int'), {}), '1  02')).to.equal(
      valueKey(listOf(builtinType('byte'), {}), '01 2'),
    )
  })

  it('differs between primitives, and takes the first member of a union that fits', () => {
    const keys = ['decimal', 'float', 'string', 'boolean', 'anyURI'].map((builtin) => key(builtin, '1'))
    expect(new Set(keys).size).to.equal(5)
    expect(valueKey(unionOf(['date', 'int', 'string'].map(builtinType), {}), '01')).to.equal(keys[0])
  })
})

describe('derivesFromBuiltin', () => {
  it('follows restrictions up through the built-in types', () => {
    const names = ['ID', 'NCName', 'string', 'IDREF', 'NMTOKEN']
    expect(names.filter((name) => derivesFromBuiltin(restricted('ID', {length: 3}), name))).to.deep.equal(
      names.slice(0, 3),
    )
  })
})
