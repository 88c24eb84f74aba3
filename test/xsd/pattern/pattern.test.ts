import {expect} from 'chai'
import fc from 'fast-check'
import {Random} from '../../../src/random/random.ts'
import {complement, intersection} from '../../../src/xsd/pattern/automaton.ts'
import {drawerOf} from '../../../src/xsd/pattern/draw.ts'
import {samplerOf} from '../../../src/xsd/pattern/layers.ts'
import {matcherOf} from '../../../src/xsd/pattern/match.ts'
import {numberTexts} from '../../../src/xsd/pattern/number-texts.ts'
import {parsePattern} from '../../../src/xsd/pattern/parse.ts'
import {failure} from '../../support/failure.ts'

const matches = (pattern, text) => matcherOf(parsePattern(pattern))(text)
const ANY_LENGTH = {min: 0, max: Infinity}

/** Patterns that mean the same to XSD and to JavaScript. */
const {pattern: sharedPattern} = fc.letrec((tie) => ({
  pattern: fc.oneof(
    {maxDepth: 3},
    fc.constantFrom('a', 'b', 'c', '[ab]', '[^a]', '.', ''),
    fc.tuple(tie('pattern'), tie('pattern')).map(([first, second]) => first + second),
    fc.tuple(tie('pattern'), tie('pattern')).map(([first, second]) => `(${first}|${second})`),
    fc
      .tuple(tie('pattern'), fc.constantFrom('?', '*', '+', '{2}', '{0,2}', '{2,}', '{0}'))
      .map(([body, quantifier]) => `(${body})${quantifier}`),
  ),
}))
const native = (pattern) => new RegExp(`^(?:${pattern})$`)
const textsUpTo = (length) =>
  length === 0 ? [''] : ['', ...textsUpTo(length - 1).flatMap((text) => [...'abc'].map((letter) => letter + text))]

describe('XSD patterns', () => {
  for (const [pattern, yes, no] of [
    ['[a-z-[aeiou]]+', 'xyz', 'xaz'],
    ['[a-z-[d-w-[m-o]]]', 'n', 'e'],
    ['[^a-c-[x]]', 'y', 'x'],
    ['\\i\\c*', '_a-1.é', '1a'],
    ['\\p{Lu}\\P{L}', 'É1', 'Éa'],
    ['\\p{IsGreek}+', 'αβ', 'ab'],
    ['\\p{IsGothic}', '𐌰', 'a'],
    ['\\d', '٣', 'x'],
    ['\\w', '+', '_'],
    ['^a$', '^a$', 'a'],
    ['[a-]', '-', 'b'],
    ['[\\d-z]', '-', 'y'],
    ['.', '𐌰', '\n'],
    ['a|', '', 'b'],
  ]) {
    it(`reads ${pattern} as the spec does`, () => {
      expect([matches(pattern, yes), matches(pattern, no)]).to.deep.equal([true, false])
    })
  }

  it('matches what JavaScript matches, and the complement matches the rest', () => {
    const texts = textsUpTo(4)
    const property = fc.property(sharedPattern, (pattern) => {
      const [inside, outside] = [parsePattern(pattern), complement(parsePattern(pattern))].map(matcherOf)
      const oracle = native(pattern)
      return texts.every((text) => inside(text) === oracle.test(text) && outside(text) !== inside(text))
    })
    fc.assert(property, {seed: 1, numRuns: 150})
  })

  it('finds a text of a given length in two patterns exactly when there is one', () => {
    const property = fc.property(sharedPattern, sharedPattern, fc.nat(4), (first, second, length) => {
      const inBoth = (text) => text.length === length && native(first).test(text) && native(second).test(text)
      const both = intersection([first, second].map((pattern) => parsePattern(pattern)))
      const sampler = samplerOf(both, {min: length, max: length}, 0)
      return sampler ? inBoth(sampler(Random.of(1))) : !textsUpTo(length).some(inBoth)
    })
    fc.assert(property, {seed: 2, numRuns: 300})
  })

  it('numbers each text once, however many ways lead to it', () => {
    const {size, at} = numberTexts(parsePattern('(a|[ab]){0,2}'), ANY_LENGTH, 10)
    expect(Array.from({length: size}, (_, index) => at(index))).to.have.members(['a', 'b', 'aa', 'ab', 'ba', 'bb', ''])
  })

  it('does not backtrack', () => {
    expect(matches('(a+)+(a*)*b', 'a'.repeat(100_000))).to.equal(false)
  })

  it('unfolds a huge count only as far as the text goes', () => {
    expect(matches('(.{1,1000000000}x){1,1000000}', 'abx')).to.equal(true)
  })

  it('draws from and matches groups nested 5,000 deep', () => {
    const expression = parsePattern(`${'(a'.repeat(5000)}${')+'.repeat(5000)}`)
    const text = drawerOf(parsePattern(`${'(a'.repeat(5000)}${')'.repeat(5000)}`))(Random.of(1))
    expect(text).to.equal('a'.repeat(5000))
    expect(matcherOf(expression)(text)).to.equal(true)
  })

  it('refuses deeper nesting, and a shortest text past the limit', async () => {
    expect((await failure(() => parsePattern('('.repeat(5001)))).code).to.equal('XS_LIMIT')
    expect((await failure(() => drawerOf(parsePattern('(a{9999}){9999}')))).code).to.equal('XS_LIMIT')
  })

  it('says where a pattern is wrong', async () => {
    const error = await failure(() => parsePattern('ab[z-a]', {file: 'a.xsd', line: 4}))
    expect(error.message).to.equal(
      'The pattern "ab[z-a]" cannot be used: a range ends before it starts (at character 6).',
    )
    expect(error).to.deep.include({code: 'XS_PATTERN_INVALID', place: {file: 'a.xsd', line: 4}})
  })

  it('gives a matching text or an XmlsmithError for any input', () => {
    const signs = [...'ab1-^$.,|?*+()[]{}\\ 𐌰', '\\p{L}', '\\P{', '\\d', '\\I', '{2,3}', '-[', '\ud800', '\0']
    const property = fc.property(fc.string({unit: fc.constantFrom(...signs), maxLength: 9}), (pattern) => {
      let expression
      try {
        expression = parsePattern(pattern)
      } catch (error) {
        return error.name === 'XmlsmithError'
      }
      return expression.shortest === Infinity || matcherOf(expression)(drawerOf(expression)(Random.of(pattern)))
    })
    fc.assert(property, {seed: 3, numRuns: 3000})
  })
})
