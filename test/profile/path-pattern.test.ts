import {expect} from 'chai'
import fc from 'fast-check'
import {parsePathPattern} from '../../src/profile/path-pattern.ts'
import {failure} from '../support/failure.ts'

const parse = (text) => parsePathPattern(text, (prefix) => (prefix === 'p' ? 'urn:p' : undefined))

describe('parsePathPattern', () => {
  it('reads prefixes, URIs, positions, wildcards and descendants', () => {
    const steps = parse('/p:a/{http://x/y}b[2]//*/@c').steps.map(({axis, anyDepth, uri, local, position}) => [
      axis,
      anyDepth,
      uri,
      local,
      position,
    ])
    expect(steps).to.deep.equal([
      ['child', false, 'urn:p', 'a', undefined],
      ['child', false, 'http://x/y', 'b', 1],
      ['child', true, undefined, undefined, undefined],
      ['attribute', false, undefined, 'c', undefined],
    ])
  })

  it('says what it cannot read', async () => {
    expect((await failure(() => parse('/a[@b]'))).message).to.equal(
      'The path "/a[@b]" cannot be read from character 3 on.',
    )
    expect((await failure(() => parse('/q:a'))).message).to.equal('The path "/q:a" uses the unknown prefix "q".')
  })

  it('gives steps or an XmlsmithError for any text', () => {
    const outcome = (text) => {
      try {
        return parse(text).steps.constructor.name
      } catch (error) {
        return error.name
      }
    }
    const texts = fc.string({unit: fc.constantFrom(...'/@*[]{}:.0129 ap')})
    fc.assert(
      fc.property(texts, (text) => ['Array', 'XmlsmithError'].includes(outcome(text))),
      {seed: 7, numRuns: 2000},
    )
  })
})
