import {expect} from 'chai'
import {createGenerator} from '../../../src/generate/generator.ts'
import {failure} from '../../support/failure.ts'
import {countOf, element, generate, schemaFile, valuesOf} from '../../support/generate.ts'

const text = (name, more = '') => `<xs:element name="${name}" type="xs:string" ${more}/>`
const many = {occurs: 'maxOccurs="unbounded"'}
const ledger = schemaFile(
  element(
    'ledger',
    text('head') +
      element(
        'entry',
        text('copy') + text('id') + text('line', 'maxOccurs="3"') + text('memo', 'minOccurs="0"'),
        many,
      ) +
      text('tail'),
  ),
)
const entries = (occurs) => ({xpath: '/ledger/entry', occurs})
const ref = (xpath, path) => ({xpath, strategy: 'reference', config: {ref: path}})
const upTo = (count) => Array.from({length: count}, (_, at) => String(at + 1))

// 3 repetitions are held in memory, and 700 are made one by one.
for (const count of [3, 700]) {
  describe(`a document with ${count} repetitions`, () => {
    it('numbers fields in document order, and on through the batch', async () => {
      const rules = [entries(count), {match: '^(head|line|tail)$', strategy: 'sequence'}]
      const {texts} = await generate(ledger, {rules}, {count: 2})
      const numbers = valuesOf(texts.join(''), '(?:head|line|tail)')
      expect(numbers).to.deep.equal(upTo(numbers.length))
    })

    it('gives a document the same bytes whichever came before it', async () => {
      const profile = {rules: [entries(count), {xpath: '//line', strategy: 'sequence'}]}
      const {texts} = await generate(ledger, profile, {count: 4})
      const generator = await createGenerator({source: ledger, profile, seed: 'test'})
      for (const index of [3, 1, 1, 2, 0]) expect(await generator.document(index)).to.equal(texts[index])
      await generator.close()
    })

    it('refers forward, back and to the repetition around the field', async () => {
      const {text} = await generate(ledger, {
        rules: [
          entries(count),
          {xpath: '//id', strategy: 'sequence'},
          ref('//copy', '/ledger/entry/id'),
          ref('//head', `../entry[${count}]/id`),
          ref('//tail', '/ledger/entry[2]/copy'),
        ],
      })
      expect(valuesOf(text, 'copy')).to.deep.equal(upTo(count))
      expect([valuesOf(text, 'head'), valuesOf(text, 'tail')]).to.deep.equal([[String(count)], ['2']])
    })

    it('sums what follows a header', async () => {
      const sum = {xpath: '//head', strategy: 'compute', config: {expression: 'sum(../entry/id)'}}
      const {text} = await generate(ledger, {rules: [entries(count), {xpath: '//id', strategy: 'sequence'}, sum]})
      expect(valuesOf(text, 'head')).to.deep.equal([String((count * (count + 1)) / 2)])
    })

    it('shows a cycle of references', async () => {
      const rules = [entries(count), ref('//head', '../entry[2]/id'), ref('//id', '/ledger/head')]
      const error = await failure(() => generate(ledger, {rules}))
      expect(error.message).to.equal(
        "In rule 2 (//head): These fields wait for each other's values: /ledger/head -> /ledger/entry[2]/id -> /ledger/head.",
      )
    })
  })
}

describe('the size budget', () => {
  const tree = schemaFile(
    `<xs:element name="node" type="Node"/><xs:complexType name="Node"><xs:sequence>${text('label')}
    ${['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'k', 'l'].map((name) => `<xs:element name="${name}" type="Node" minOccurs="0" maxOccurs="unbounded"/>`).join('')}
    </xs:sequence></xs:complexType>`,
  )

  it('holds a bushy recursion to 1,500 elements, or 10,000 when all is asked for', async () => {
    expect(countOf((await generate(tree, {optionalProbability: 0.9})).text)).to.be.within(1400, 1500)
    const {text} = await generate(tree, {optionalProbability: 1})
    expect(countOf(text)).to.be.within(9000, 10_000)
    expect(text.match(/^ {2}<l>/gm)).to.not.equal(null)
  })

  it('is not used up by `occurs`', async () => {
    const {text} = await generate(ledger, {rules: [entries(4000)]})
    expect(countOf(text.slice(-text.length / 4), 'memo')).to.be.within(400, 600)
  })
})
