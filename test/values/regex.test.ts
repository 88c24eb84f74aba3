import {expect} from 'chai'
import fc from 'fast-check'
import {Random} from '../../src/random/random.ts'
import {regexMaker} from '../../src/values/regex.ts'
import {failure} from '../support/failure.ts'

const draws = (expression) => Array.from({length: 50}, (_, seed) => regexMaker(expression)(Random.of(seed)))

describe('regexMaker', () => {
  for (const expression of [
    '^[A-Z]{2}\\d{4}$',
    '^(?:red|green)$|^\\w+?\\.txt$',
    '\\b\\x41\\u00e9[\\w.-]{2,}\\/x\\b',
    '(?<quote>[\'"])[a-z]+\\k<quote>(\\d)\\2',
    '(?=.*\\d)(?=.*[A-Z])(?!.*0).{8,12}',
  ]) {
    it(`makes texts that ${expression} matches`, () => {
      expect(draws(expression).filter((text) => !new RegExp(`^(?:${expression})$`).test(text))).to.deep.equal([])
    })
  }

  it("reads Python's own syntax", () => {
    expect(new Set(draws('(?i)\\A(?P<a>[xy])(?P=a)z{,1}\\Z'))).to.have.keys('xx', 'yy', 'xxz', 'yyz')
  })

  for (const [expression, message] of [
    ['(?<=a)b', 'The pattern "(?<=a)b" cannot be used: this kind of group is not supported (at character 1).'],
    ['a$b', 'The pattern "a$b" cannot be used: a $ or \\b in the middle is not supported (at character 3).'],
    ['(?=a)b', 'No text that XML allows matches the pattern "(?=a)b".'],
    ['\\x00', 'No text that XML allows matches the pattern "\\x00".'],
  ]) {
    it(`refuses ${expression}`, async () => {
      expect((await failure(() => regexMaker(expression))).message).to.equal(message)
    })
  }

  it('gives a text or an XmlsmithError for any input', () => {
    const signs = [...'a1-^$.|?*+()[]{}\\', '(?:', '(?=', '(?!', '(?<n>', '\\1', '\\b', '\\u{110000}', '{,2}']
    const property = fc.property(fc.string({unit: fc.constantFrom(...signs), maxLength: 8}), (expression) => {
      try {
        return typeof regexMaker(expression)(Random.of(1)) === 'string'
      } catch (error) {
        return error.name === 'XmlsmithError'
      }
    })
    fc.assert(property, {seed: 1, numRuns: 3000})
  })
})
