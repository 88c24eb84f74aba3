import {expect} from 'chai'
import {failure} from '../support/failure.ts'
import {values} from '../support/strategy.ts'

const distinct = async (strategy, config, field = {}) =>
  [...new Set(await values(strategy, config, 80, {field}))].sort()
const refusal = async (strategy, config) => (await failure(() => values(strategy, config))).message

async function expectAll(strategy, config, field, expected) {
  for (const value of await distinct(strategy, config, field)) expect(value).to.match(expected)
}

describe('uuid', () => {
  it('writes version 4', () =>
    expectAll('uuid', {}, {}, /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/))
  it('takes capitals, a prefix and a suffix', () =>
    expectAll('uuid', {uppercase: true, prefix: 'a:', suffix: '.z'}, {}, /^a:[\dA-F-]{36}\.z$/))
  it('fits an ID', () => expectAll('uuid', {}, {builtin: 'ID'}, /^[a-f]/))
  it('fits a pattern', () => expectAll('uuid', {}, {facets: {pattern: '[0-9A-F]{32}'}}, /^[\dA-F]{32}$/))
})

describe('number', () => {
  for (const [name, config, field, expected] of [
    ['includes both ends', {min: 1, max: 3}, {}, ['1', '2', '3']],
    ['takes a precision', {min: -0.1, max: 0.1, precision: 1}, {}, ['-0.1', '0.0', '0.1']],
    [
      'is exact at any size',
      {min: '100000000000000000001', max: '100000000000000000002'},
      {},
      ['100000000000000000001', '100000000000000000002'],
    ],
    ['writes no exponent', {min: 1e21, max: 1e21}, {}, ['1000000000000000000000']],
    [
      'fits exclusive bounds',
      {},
      {builtin: 'decimal', facets: {minExclusive: '0', maxExclusive: '0.3', fractionDigits: '1'}},
      ['0.1', '0.2'],
    ],
    [
      'takes a missing bound from the type',
      {min: 126},
      {builtin: 'byte', facets: {maxInclusive: '127', fractionDigits: '0'}},
      ['126', '127'],
    ],
    ["keeps a sample's precision", {min: 5, max: 5}, {builtin: 'decimal', examples: ['1.250']}, ['5.000']],
    ['leaves a pattern to auto', {}, {facets: {pattern: '\\d{3}'}}, ['own']],
  ]) {
    it(name, async () => expect(await distinct('number', config, field)).to.deep.equal(expected))
  }

  it('stays small in a wide type', () =>
    expectAll(
      'number',
      {},
      {builtin: 'int', facets: {minInclusive: '-2147483648', maxInclusive: '2147483647'}},
      /^\d{1,4}$/,
    ))

  it('refuses an empty range', async () => {
    expect(await refusal('number', {min: 1.2, max: 1.8, type: 'integer'})).to.include(
      'There is no whole number from 1.2 to 1.8.',
    )
  })
})

describe('date', () => {
  for (const [name, config, field, expected] of [
    [
      'draws days, both ends included',
      {from: '2024-02-28', to: '2024-03-01', format: 'yyyyMMdd'},
      {},
      ['20240228', '20240229', '20240301'],
    ],
    ['adds days to today', {days: [-1, 0]}, {}, ['2026-03-03', '2026-03-04']],
    ['gives the time of day too', {mode: 'today', days: 1, includeTime: true}, {}, ['2026-03-05T23:30:00Z']],
    [
      'writes a fixed instant in UTC',
      {base: '2024-05-17T01:30:00+02:00', format: 'dd.MM.yyyy HH:mm'},
      {},
      ['16.05.2024 23:30'],
    ],
    ["fits the field's type", {mode: 'today'}, {builtin: 'gYearMonth'}, ['2026-03']],
    [
      "fits the field's range",
      {},
      {builtin: 'date', facets: {minExclusive: '2031-01-01', maxInclusive: '2031-01-03'}},
      ['2031-01-02', '2031-01-03'],
    ],
  ]) {
    it(name, async () => expect(await distinct('date', config, field)).to.deep.equal(expected))
  }

  it('counts on in months', async () => {
    expect(await values('date', {base: '2024-01-31', unit: 'month'}, 3)).to.deep.equal([
      '2024-01-31',
      '2024-02-29',
      '2024-03-31',
    ])
  })

  it('counts on from a sample', async () => {
    const field = {examples: ['2024-12-31T23:00:00Z']}
    expect(await values('date', {unit: 'hour'}, 2, {field})).to.deep.equal([
      '2024-12-31T23:00:00Z',
      '2025-01-01T00:00:00Z',
    ])
  })

  it('refuses what it cannot honour', async () => {
    expect(await refusal('date', {from: '2023-02-30'})).to.include('"from" is not a date: 2023-02-30.')
    expect(await refusal('date', {from: '2024-01-02', to: '2024-01-01'})).to.include('is after "to"')
    expect(await refusal('date', {mode: 'fixed', days: 3})).to.include('"days" has no effect in the mode fixed.')
    expect(await refusal('date', {days: 9_000_000})).to.include('The date has left the years 1 to 9999.')
  })
})

describe('regex', () => {
  it('matches its pattern', () => expectAll('regex', {pattern: '[A-C]{2}-\\d{3}'}, {}, /^[A-C]{2}-\d{3}$/))
  it("leaves the type's own pattern to auto", () => expectAll('regex', {}, {facets: {pattern: '[a-z]+'}}, /^own$/))
  it('needs some pattern', async () => expect(await refusal('regex', {})).to.include('has no pattern of its own'))
})

describe('fake', () => {
  it('writes a kind in a locale', () => expectAll('fake', {kind: 'iban', locale: 'de_AT'}, {}, /^AT\d{18}$/))
  it("takes the kind from a sample's field", () =>
    expectAll('fake', {}, {name: 'email', examples: ['a@b']}, /@example\./))
  it("fits the field's length", () => expectAll('fake', {kind: 'first_name'}, {facets: {maxLength: '5'}}, /^.{1,5}$/))

  it('describes one person in a group', async () => {
    const [names, emails] = await Promise.all(
      ['first_name', 'email'].map((kind) => values('fake', {kind, group: 'a'}, 5)),
    )
    expect(emails.map((email) => email.split('.')[0])).to.deep.equal(names.map((name) => name.toLowerCase()))
  })
})
