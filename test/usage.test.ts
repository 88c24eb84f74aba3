import {expect} from 'chai'
import {xmlsmith} from './support/cli.ts'

describe('bad usage', () => {
  for (const [line, shown] of [
    ['edit delete //a a.xml --inplace', 'There is no flag --inplace.\nDid you mean "--in-place"?'],
    ['query //a', 'FILE is missing.\nSee "xmlsmith query --help".'],
    ['render model', 'Missing required flag config.\nSee "xmlsmith render model --help".'],
  ]) {
    it(`explains "${line}"`, () =>
      expect(xmlsmith(line.split(' '))).to.deep.equal({status: 2, stdout: '', stderr: `XS_USAGE\n${shown}\n`}))
  }

  it('exits with 2 for an unknown command', () => expect(xmlsmith(['render', 'nothing']).status).to.equal(2))
})
