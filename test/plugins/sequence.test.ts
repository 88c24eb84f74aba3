import {expect} from 'chai'
import {failure} from '../support/failure.ts'
import {values} from '../support/strategy.ts'

describe('sequence', () => {
  for (const [config, sample, expected] of [
    [{}, undefined, ['1', '2']],
    [{pattern: 'S{seq:3}', start: 8, step: 2}, undefined, ['S008', 'S010']],
    [{pattern: '{seq}/{seq:2}', start: 99}, undefined, ['99/99', '100/100']],
    [{pattern: '{seq:2}', start: 1, step: -1}, undefined, ['01', '00', '-01']],
    [
      {start: 9007199254740990},
      undefined,
      ['9007199254740990', '9007199254740991', '9007199254740992', '9007199254740993'],
    ],
    [{start: '99999999999999999999999'}, undefined, ['99999999999999999999999', '100000000000000000000000']],
    [{pattern: 'a{seq:5}z', start: 999, step: 1000}, undefined, ['a00999z', 'a01999z', 'a02999z']],
    [{start: 2000, step: -1}, undefined, ['2000', '1999', '1998']],
    [{}, 'ID-001', ['ID-001', 'ID-002']],
    [{step: 10}, '2024-A0995.pdf', ['2024-A0995.pdf', '2024-A1005.pdf']],
    [{start: 7}, 'ID-001', ['ID-007']],
    [{}, '-1', ['-1', '0']],
    [{}, 'user', ['user1', 'user2']],
  ]) {
    it(`counts ${expected.join(', ')}`, async () => {
      expect(await values('sequence', config, expected.length, {field: {sample}})).to.deep.equal(expected)
    })
  }

  it('takes the position for the scope parent', async () => {
    expect(await values('sequence', {scope: 'parent'}, 2, {arrayIdx: 4})).to.deep.equal(['5', '5'])
  })

  it('sets a stride aside for each document, and fails when one outgrows it', async () => {
    expect(await values('sequence', {stride: 2}, 2, {index: 500_000_000})).to.deep.equal(['1000000001', '1000000002'])
    const error = await failure(() => values('sequence', {stride: 2}, 3))
    expect(error.message).to.include('Document 1 needs more numbers than the stride of 2.')
  })

  it('refuses a pattern that it cannot fill', async () => {
    expect((await failure(() => values('sequence', {pattern: 'ORD-'}))).remedy).to.equal('Write "ORD-{seq:4}".')
    expect((await failure(() => values('sequence', {pattern: '{seq}{date}'}))).remedy).to.include('"template"')
  })
})
