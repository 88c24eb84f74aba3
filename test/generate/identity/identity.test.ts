import {expect} from 'chai'
import {failure} from '../../support/failure.ts'
import {countOf, element, generate, schemaFile, valuesOf} from '../../support/generate.ts'
import {attribute, constraint, rows} from '../../support/identity.ts'

/** References come first, and their targets are optional. */
const library = (keyType, referenceType = keyType, more = '') =>
  schemaFile(
    element(
      'library',
      rows('loan', attribute('of', referenceType)) + rows('book', attribute('code', keyType, 'optional'), 0),
      {
        constraints:
          keyType === 'xs:ID'
            ? ''
            : constraint('key', 'k', 'book', ['@code']) + constraint('keyref', 'r', 'loan', ['@of'], 'k'),
      },
    ) + more,
  )

function expectResolved(text) {
  const codes = valuesOf(text, '@code')
  expect(new Set(codes).size).to.equal(codes.length)
  const references = valuesOf(text, '@of').flatMap((each) => each.split(' '))
  expect(references).to.not.deep.equal([])
  expect(references.filter((each) => !codes.includes(each))).to.deep.equal([])
}

describe('identity constraints', () => {
  for (const [key, reference] of [
    ['xs:ID', 'xs:IDREF'],
    ['xs:ID', 'xs:IDREFS'],
    ['xs:string'],
    ['xs:int'],
    ['xs:date'],
  ]) {
    it(`resolves a ${reference ?? key} that comes before its optional target`, async () => {
      const source = library(key, reference)
      for (const profile of [{}, {mandatoryOnly: true}])
        (await generate(source, profile, {count: 5})).texts.forEach(expectResolved)
    })

    it(`resolves a ${reference ?? key} across repetitions that are not held`, async () => {
      const source = library(key, reference)
      for (const names of [['loan'], ['book'], ['loan', 'book']]) {
        expectResolved(
          (await generate(source, {rules: names.map((name) => ({xpath: `/library/${name}`, occurs: 400}))})).text,
        )
      }
    })
  }

  it('finds a value that both a key and a narrower reference allow', async () => {
    const narrow =
      '<xs:simpleType name="High"><xs:restriction base="xs:int"><xs:minInclusive value="900000"/></xs:restriction></xs:simpleType>'
    ;(await generate(library('xs:int', 'High', narrow), {}, {count: 5})).texts.forEach(expectResolved)
  })

  it('points references at keys that a rule sets, and gives a key the value of a ruled reference', async () => {
    const source = library('xs:string')
    const keyed = await generate(
      source,
      {rules: [{xpath: '//@code', strategy: 'sequence', config: {pattern: 'B{seq}'}}]},
      {count: 5},
    )
    keyed.texts.forEach(expectResolved)
    const pinned = await generate(
      source,
      {rules: [{xpath: '//@of', strategy: 'fixed', config: {value: 'mine'}}]},
      {count: 5},
    )
    for (const text of pinned.texts) expect(valuesOf(text, '@code')).to.contain('mine')
  })

  const flags = (min) =>
    schemaFile(
      element('flags', rows('flag', attribute('on', 'xs:boolean') + attribute('group', 'xs:boolean'), min), {
        constraints: constraint('key', 'each', 'flag', ['@on', '@group']),
      }),
    )

  it('repeats less rather than collide, also when a rule fixes one field', async () => {
    const most = async (rules) =>
      Math.max(
        ...(await generate(flags(1), {maxOccurrences: 12, rules}, {count: 10})).texts.map((text) =>
          countOf(text, 'flag'),
        ),
      )
    expect(await most([])).to.equal(4)
    expect(await most([{xpath: '//@group', strategy: 'fixed', config: {value: 'true'}}])).to.equal(2)
  })

  it('names a key that cannot have enough values', async () => {
    const error = await failure(() => generate(flags(5)))
    expect(error.message).to.equal(
      'The constraint each cannot be met at /flags/flag: its fields cannot all be there and differ.',
    )
  })

  it('leaves out an optional IDREF where no ID can exist', async () => {
    const source = schemaFile(element('a', '', {attributes: attribute('see', 'xs:IDREF', 'optional')}))
    expect((await generate(source, {optionalProbability: 1})).text).to.contain('<a/>')
  })
})
