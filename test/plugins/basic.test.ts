import {expect} from 'chai'
import {NIL, OMIT} from '../../src/plugin.ts'
import {failure} from '../support/failure.ts'
import {values} from '../support/strategy.ts'

describe('the small strategies', () => {
  for (const [name, config, field, expected] of [
    ['auto', {}, {}, ['own']],
    ['keep', {}, {}, ['own']],
    ['fixed', {value: false}, {}, ['false', 'false']],
    ['omit', {}, {}, [OMIT]],
    ['empty', {}, {}, ['']],
    ['nil', {}, {}, [NIL]],
    ['xsd-example', {}, {examples: ['AT']}, ['AT']],
    ['xsd-example', {}, {}, ['own']],
    ['enum-cycle', {}, {enumeration: ['A', 'B']}, ['A', 'B', 'A']],
    ['enum-cycle', {}, {builtin: 'boolean'}, ['true', 'false']],
    ['enum-cycle', {otherwise: '-'}, {}, ['-']],
  ]) {
    it(`${name} gives ${expected.map(String)}`, async () => {
      expect(await values(name, config, expected.length, {field})).to.deep.equal(expected)
    })
  }

  it('name the rule and the field that they cannot serve', async () => {
    expect((await failure(() => values('enum-cycle', {}))).message).to.equal(
      'In rule 1 (//id), at /orders/order/id: The field has no enumeration.',
    )
    expect((await failure(() => values('nil', {}, 1, {field: {kind: 'attribute'}}))).remedy).to.equal(
      'Use "omit" or "empty".',
    )
  })
})

describe('reference', () => {
  it('copies and transforms', async () => {
    const copy = async (transform) => (await values('reference', {ref: '../a', transform}, 1, {ref: () => 'éB-12 '}))[0]
    const copies = await Promise.all([undefined, 'uppercase', 'lowercase', 'capitalize', 'trim', 'digits'].map(copy))
    expect(copies).to.deep.equal(['éB-12 ', 'ÉB-12 ', 'éb-12 ', 'ÉB-12 ', 'éB-12', '12'])
  })

  it('is empty where nothing is there, and warns once', async () => {
    const warnings = []
    expect(await values('reference', {ref: '../a'}, 2, {warnings})).to.deep.equal(['', ''])
    expect(warnings.map(({message}) => message)).to.deep.equal([
      'In rule 1 (//id): Nothing is at ../a, so /orders/order/id is empty.',
    ])
  })
})
