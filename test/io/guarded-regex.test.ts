import {expect} from 'chai'
import {guardedRegex, withRegexDeadline} from '../../src/io/guarded-regex.ts'
import {failure} from '../support/failure.ts'

describe('guarded regular expressions', () => {
  before(() => (process.env.XMLSMITH_MAX_REGEX_MILLISECONDS = '200'))
  after(() => delete process.env.XMLSMITH_MAX_REGEX_MILLISECONDS)

  it('match and replace as plain ones do', () => {
    expect('a1b22'.replace(guardedRegex('(\\d)+', 'g'), '<$1>')).to.equal('a<1>b<2>')
    expect(guardedRegex('^ID', 'i').test('idCard')).to.equal(true)
  })

  for (const source of ['^(a+)+$', `^${'(a|a)'.repeat(50)}$`, `^${'a*'.repeat(20)}$`]) {
    it(`stop ${source.slice(0, 12)} at the limit`, async () => {
      const error = await failure(() => guardedRegex(source, '', {line: 3}).test(`${'a'.repeat(50)}!`))
      expect(error).to.deep.include({code: 'XS_LIMIT', place: {line: 3}})
    })
  }

  it('stop a whole job at the limit', async () => {
    const job = () => `${'a'.repeat(50)}!`.split(/(a+)+$/)
    expect((await failure(() => withRegexDeadline('(a+)+$', undefined, job))).code).to.equal('XS_LIMIT')
  })

  it('say what is wrong with their syntax', async () => {
    expect((await failure(() => guardedRegex('(a'))).message).to.equal(
      '"(a" is not a regular expression: unterminated group.',
    )
  })
})
