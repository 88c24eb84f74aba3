import {expect} from 'chai'
import {distinctValues} from '../../src/values/distinct.ts'
import {BUILTIN_NAMES, builtinType} from '../../src/xsd/datatypes/builtins.ts'
import {checkValue, valueKey} from '../../src/xsd/datatypes/check.ts'
import {unionOf} from '../../src/xsd/datatypes/derive.ts'
import {restricted, settings} from './simple-types.ts'

function expectDistinct(type, count) {
  const {size, at} = distinctValues(type, settings)
  const texts = Array.from({length: Math.min(size, count)}, (_, index) => at(index))
  expect(
    texts.filter((text) => checkValue(type, text)),
    type.builtin,
  ).to.deep.equal([])
  expect(new Set(texts.map((text) => valueKey(type, text))).size, type.builtin).to.equal(texts.length)
}

describe('distinctValues', () => {
  it('gives valid values of every built-in type, no two of them equal', () => {
    for (const name of BUILTIN_NAMES) expectDistinct(builtinType(name), 300)
  })

  for (const [what, type, size] of [
    ['booleans', builtinType('boolean'), 2],
    ['bytes', builtinType('byte'), 256],
    ['decimals of one digit', restricted('decimal', {totalDigits: 1}), 37],
    ['an enumeration that repeats a value', restricted('int', {enumeration: ['1', '01', '2']}), 2],
    ['numbers with several spellings', restricted('int', {pattern: '0?[0-3]'}), 4],
    ['a short pattern', restricted('string', {pattern: '[a-c][\\-x]?'}), 9],
    ['digits, in ASCII alone', restricted('string', {pattern: '\\d{2}'}), 100],
    ['years, from the first on', restricted('gYear', {maxInclusive: 2099}), 2099],
    ['a longer pattern', restricted('string', {pattern: '[A-Z]{2}[0-9]{3}'}), 676_000],
    [
      'members that overlap',
      unionOf(
        [3, 5].map((maxInclusive) => restricted('unsignedInt', {maxInclusive})),
        {},
      ),
      6,
    ],
    ['an empty type', restricted('string', {pattern: 'a', length: 2}), 0],
  ]) {
    it(`counts ${what} exactly`, () => {
      expect(distinctValues(type, settings).size).to.equal(size)
      expectDistinct(type, 1000)
    })
  }

  it('reaches the ten millionth ID directly', () => {
    expect(distinctValues(builtinType('ID'), settings).at(1e7)).to.match(/^[a-z]+\d+$/)
  })

  it('still gives values where the pattern is too tangled to count', () => {
    expectDistinct(restricted('string', {pattern: '[ab]*a[ab]{30}'}), 100)
  })
})
