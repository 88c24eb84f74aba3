import {expect} from 'chai'
import {translateArguments} from '../../../src/profile/foreign/xmlgenerator/arguments.ts'
import {xmlsmith} from '../../support/cli.ts'

const translated = (line) => translateArguments(line.split(' ')).join(' ')

describe('the command lines of xmlgenerator', () => {
  it('takes -ff, with or without its value', () => {
    expect(translated('-ff a.xsd')).to.equal('--fail-fast a.xsd')
    expect(translated('-ff true a.xsd --fail-fast False -n 2')).to.equal('--fail-fast a.xsd --no-fail-fast -n 2')
    expect(translated('-- -ff')).to.equal('-- -ff')
  })

  it('refuses two prefixes for one namespace', () => {
    const {status, stderr} = xmlsmith('generate a.xsd --namespace a=urn:t --namespace b=urn:t'.split(' '))
    expect([status, stderr.split('\n')[1]]).to.deep.equal([2, '--namespace a=urn:t clashes with b=urn:t.'])
  })

  for (const [line, remedy] of [
    ['-n t=urn:t a.xsd', 'Write --namespace t=urn:t.'],
    ['-C bash', 'For shell completion, run "xmlsmith autocomplete".'],
    ['-V', 'Run "xmlsmith --version".'],
  ]) {
    it(`says what stands for ${line}`, () => {
      expect(() => translated(line))
        .to.throw()
        .that.includes({code: 'XS_USAGE', remedy})
    })
  }
})
