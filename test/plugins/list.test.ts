import {expect} from 'chai'
import {failure} from '../support/failure.ts'
import {bound, values, valuesOf} from '../support/strategy.ts'

const profile = {
  lists: {
    towns: [
      {City: 'Wien', zip: 1010, share: '0'},
      {City: 'Graz', zip: 8010, share: '1,5'},
      {City: 'Linz', zip: 4020, share: 3},
    ],
  },
}
const numbers = (count) => Array.from({length: count}, (_, at) => String(at))

describe('list', () => {
  it('goes round in order', async () => {
    expect(await values('list', {values: ['a', 2], mode: 'sequential'}, 3)).to.deep.equal(['a', '2', 'a'])
  })

  it('follows weights', async () => {
    const picks = await values('list', {list: 'towns', column: 'city', weights: 'Share'}, 3000, {profile})
    const count = (city) => picks.filter((pick) => pick === city).length
    expect(count('Wien')).to.equal(0)
    expect(count('Linz')).to.be.closeTo(2000, 100)
  })

  for (const mode of ['random', 'sequential', 'unique']) {
    it(`takes columns from one row in the mode ${mode}`, async () => {
      const [cities, zips] = await Promise.all(
        ['city', 'zip'].map((column) => values('list', {list: 'towns', column, mode}, 3, {profile})),
      )
      expect(zips).to.deep.equal(cities.map((city) => ({Wien: '1010', Graz: '8010', Linz: '4020'})[city]))
    })
  }

  it('warns when the columns under one parent cannot agree', async () => {
    const warnings = []
    const rule = (config) => ({xpath: '//a', strategy: 'list', config: {list: 'towns', ...config}})
    const rules = [rule({column: 'city', weights: 'share'}), rule({column: 'zip'})]
    for (const each of await bound({...profile, rules}, {warnings})) valuesOf(each, 1)
    expect(warnings.map(({message}) => message)).to.deep.equal([
      'In rule 2 (//a): Under /orders/order, the columns of the list "towns" come from different rows.',
    ])
  })

  it('warns of gaps in a column', async () => {
    const warnings = []
    await values('list', {list: 'a', column: 'y'}, 1, {profile: {lists: {a: [{x: 1, y: 2}, {x: 3}]}}, warnings})
    expect(warnings[0].message).to.include('The column "y" is empty in 1 of the 2 rows of "a".')
  })

  it('gives each value once in the mode unique, in an order that follows the seed', async () => {
    for (const size of [1, 2, 17, 1000]) {
      expect((await values('list', {values: numbers(size), mode: 'unique'}, size)).sort()).to.deep.equal(
        numbers(size).sort(),
      )
    }
    const shuffled = (seed) => values('list', {values: numbers(20), mode: 'unique'}, 20, {seed})
    expect(await shuffled('a')).not.to.deep.equal(await shuffled('b'))
  })

  for (const [config, message] of [
    [{values: ['a', 'b', 'a'], mode: 'unique'}, 'All 2 values of the list are used up, and "unique" repeats none.'],
    [{}, 'It has neither "values" nor "list".'],
    [{list: 'town'}, 'The profile has no list "town".'],
    [{list: 'towns'}, 'The list "towns" has several columns.'],
    [{list: 'towns', column: 'name'}, 'The list has no column "name".'],
    [{values: ['a'], weights: [1, 2]}, 'There are 1 values and 2 weights.'],
    [{values: ['a'], weights: [0]}, 'Every weight is 0.'],
    [{list: 'towns', column: 'zip', weights: 'city'}, 'The weight "Wien" is not a number from 0 up.'],
  ]) {
    it(`says: ${message}`, async () =>
      expect((await failure(() => values('list', config, 3, {profile}))).message).to.include(message))
  }
})
