import {expect} from 'chai'
import fc from 'fast-check'
import {boundariesHit, boundaryValues, violatingValues} from '../../src/values/boundaries.ts'
import {builtinType} from '../../src/xsd/datatypes/builtins.ts'
import {checkValue} from '../../src/xsd/datatypes/check.ts'
import {listOf, restrictionOf} from '../../src/xsd/datatypes/derive.ts'
import {arbitraryType} from './arbitrary-types.ts'
import {restricted, settings} from './simple-types.ts'

const byFacet = (found) => Object.fromEntries(found.map(({facet, value, reason}) => [facet, value ?? reason]))
const edges = (type) => byFacet(boundaryValues(type, settings))
const breaks = (type) => byFacet(violatingValues(type, settings))
const price = restricted('decimal', {minExclusive: 0, maxInclusive: '9999.99', fractionDigits: 2, totalDigits: 6})

describe('boundaryValues', () => {
  it('gives the last value inside each bound', () => {
    expect(edges(price)).to.include({minExclusive: '0.01', maxInclusive: '9999.99'})
    expect(edges(restricted('date', {maxExclusive: '2024-03-01Z'}))).to.deep.equal({maxExclusive: '2024-02-29Z'})
    expect(edges(restricted('duration', {maxExclusive: 'PT1H'}))).to.deep.equal({maxExclusive: 'PT59M59S'})
    expect(edges(restricted('int', {minInclusive: 7, pattern: '\\d{3}'}))).to.deep.equal({minInclusive: '007'})
  })

  it('uses all the digits that a facet allows', () => {
    expect(edges(price).totalDigits).to.match(/^[1-9]\d{3}\.\d[1-9]$/)
  })

  it('meets a pattern at a length, or says that it cannot', () => {
    expect(edges(restricted('string', {pattern: '(ab)+', minLength: 1, maxLength: 4}))).to.deep.equal({
      minLength: "the type's other facets allow no value at minLength 1",
      maxLength: 'abab',
    })
    expect(edges(restricted('string', {maxLength: 2e9})).maxLength).to.contain('too large')
  })
})

describe('boundariesHit', () => {
  it('names each edge that a valid value lies on', () => {
    expect(boundariesHit(price, ' 9999.990')).to.deep.equal(['maxInclusive', 'totalDigits', 'fractionDigits'])
    expect(boundariesHit(price, '12.50')).to.deep.equal([])
    expect(boundariesHit(price, '0.001')).to.deep.equal([])
  })
})

describe('violatingValues', () => {
  it('steps just past each edge', () => {
    expect(breaks(price)).to.include({type: '1,5', minExclusive: '0', maxInclusive: '10000'})
    expect(breaks(restricted('string', {pattern: 'a*', minLength: 2, maxLength: 3}))).to.include({
      minLength: 'a',
      maxLength: 'aaaa',
    })
  })

  it('gives the place of the facet, and tells when another one breaks with it', () => {
    const specs = [
      {facet: 'pattern', value: '[A-Z]{2}', place: {line: 3}},
      {facet: 'maxLength', value: '2', place: {line: 4}},
    ]
    const found = violatingValues(restrictionOf(builtinType('string'), specs, {}), settings)
    expect(found.map(({facet, place, alone}) => [facet, place.line, alone])).to.deep.equal([
      ['maxLength', 4, false],
      ['pattern', 3, true],
    ])
  })

  it('leaves an enumeration while it keeps to the pattern', () => {
    expect(breaks(restricted('string', {pattern: '[abc]'}, {enumeration: ['a', 'b']})).enumeration).to.equal('c')
  })

  it('breaks one item of a list', () => {
    const type = restricted(listOf(restricted('int', {maxInclusive: 5}), {}), {length: 2})
    expect(breaks(type).maxInclusive).to.match(/^6 -?\d+$/)
  })

  it('has nothing for a type that allows every text', () => {
    expect(breaks(restricted('string', {minLength: 0, pattern: '[\\s\\S]*'}))).to.deep.equal({})
  })

  it('gives only invalid values, and boundaries only valid ones, under random facets', () => {
    const property = fc.property(arbitraryType, ({type}) => {
      const valid = ({value}) => value === undefined || !checkValue(type, value)
      return boundaryValues(type, settings).every(valid) && !violatingValues(type, settings).some(valid)
    })
    fc.assert(property, {seed: 1, numRuns: 60})
  })
})
