import {expect} from 'chai'
import fc from 'fast-check'
import {loadProfile} from '../../src/profile/load.ts'
import {openVariables} from '../../src/strategy/variables.ts'
import {failure} from '../support/failure.ts'
import {bound, values, valuesOf} from '../support/strategy.ts'

const fill = async (pattern, more = {}) => (await values('template', {pattern}, 1, more))[0]
const template = (pattern, scope = undefined) => ({strategy: 'template', config: {pattern}, ...(scope && {scope})})

describe('template', () => {
  it('fills every placeholder', async () => {
    const pattern = "{seq:3}|{file:2}|{date}|{date:DD.MM.YYYY'T'HH:mm}|{ref:../a}|{value}|{root}|{{x}}"
    expect(await fill(pattern, {index: 4, ref: (path) => `<${path}>`})).to.equal(
      '001|05|2026-03-04|04.03.2026T23:30|<../a>|own|orders|{x}',
    )
  })

  it('draws exactly the digits asked for', async () => {
    for (const text of await values('template', {pattern: '{random}-{random:20}'}, 50))
      expect(text).to.match(/^[1-9]\d{3}-[1-9]\d{19}$/)
  })

  it('counts exactly beyond 2^53', async () => {
    expect(await values('template', {pattern: '{seq}', start: '9007199254740992'}, 2)).to.deep.equal([
      '9007199254740992',
      '9007199254740993',
    ])
  })

  it("takes parts of the source's name", async () => {
    const profile = {sourcePattern: '^(?<kind>[a-z]+)', rules: [{xpath: '//a', ...template('{source:kind} {source}')}]}
    expect(valuesOf((await bound(profile, {source: 'x/pain.001.xsd'}))[0], 1)).to.deep.equal(['pain pain.001.xsd'])
    expect((await failure(() => bound(profile, {source: '1.xsd'}))).code).to.equal('XS_SOURCE_PATTERN_INVALID')
  })

  it('refuses what it cannot fill when the profile is checked', async () => {
    for (const pattern of ['{sq}', '{seq:x}', '{seq', '{ref}', '{date:ff}', '{var:none}', '{constructor}']) {
      expect((await failure(() => bound({rules: [{xpath: '//a', ...template(pattern)}]}))).code).to.equal(
        'XS_STRATEGY_FAILED',
      )
    }
  })

  it('gives text or an XmlsmithError for any pattern', async () => {
    const pieces = fc.constantFrom(..."{}:'9-y", '{seq', '{date:', '{random:', '{ref:', '{latest:', '{var:', '{source:')
    const property = fc.asyncProperty(fc.array(pieces, {maxLength: 6}), async (parts) => {
      await fill(parts.join('')).catch((error) => expect(error.name).to.equal('XmlsmithError'))
    })
    await fc.assert(property, {seed: 1, numRuns: 200})
  })
})

describe('variables', () => {
  const variables = Object.fromEntries(
    ['use', 'document', 'run'].map((scope) => [scope, template('{random:12}', scope)]),
  )
  const twice = async (name, index) => values('template', {pattern: `{var:${name}}`}, 2, {profile: {variables}, index})

  it('last for a use, a document or the run', async () => {
    const distinct = async (name) => new Set([...(await twice(name, 0)), ...(await twice(name, 1))]).size
    expect(new Set(await twice('use', 0)).size).to.equal(2)
    expect([await distinct('document'), await distinct('run')]).to.deep.equal([2, 1])
  })

  it('give a file name the value that the rules see', async () => {
    const valueOf = await openVariables(await loadProfile({variables}), {seed: 'seed', root: 'orders', warn() {}})
    expect(valueOf('document', 7)).to.equal((await twice('document', 7))[0])
  })

  it('show a cycle', async () => {
    const error = await failure(() => bound({variables: {a: template('{var:b}'), b: template('{var:a}')}}))
    expect(error.message).to.equal('In variable "b": Variables depend on each other: a -> b -> a.')
  })

  it('refuse to double without end', async () => {
    const doubling = Array.from({length: 40}, (_, at) => [`v${at + 1}`, template(`{var:v${at}}{var:v${at}}`, 'use')])
    const error = await failure(() => bound({variables: {v0: template(''), ...Object.fromEntries(doubling)}}))
    expect(error.message).to.equal(
      'In variable "v13": It goes past the limit of 10,000 values that make up one variable.',
    )
  })

  it('read fields only for one use', async () => {
    const error = await failure(() => fill('{var:a}', {profile: {variables: {a: template('{ref:/a}')}}}))
    expect(error.remedy).to.include('"scope": "use"')
  })
})
