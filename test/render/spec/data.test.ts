import {join} from 'node:path'
import {expect} from 'chai'
import {scratch} from '../../support/scratch.ts'
import {element, rendered} from './support.ts'

describe('render spec: data', () => {
  it('writes numbers as they are spelled, and compares their values', async () => {
    const data = join(scratch({'d.json': '{"version": 1.0, "zero": 0.0, "id": 12345678901234567890}'}), 'd.json')
    const content = '{{version}} {{id}} {{version|add:1}} {% if version == 1 and not zero %}yes{% endif %}'
    expect(await rendered(element('r', content), {data})).to.equal('<r>1.0 12345678901234567890 2 yes</r>')
  })

  it('finds a reserved variable that is given without its underscore', async () => {
    expect(await rendered(element('r', [{var: '_OBJID'}]), {variables: {OBJID: '7'}})).to.equal('<r>7</r>')
  })
})

describe('render spec: output', () => {
  it('refuses a folder in the place of a file', async () => {
    const error = await rendered(element('r', 'x'), {output: `${scratch()}/out/`}).catch((error) => error)
    expect(error.message).to.match(/out\/ is a folder\.$/)
  })
})
