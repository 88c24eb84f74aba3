import {join} from 'node:path'
import {expect} from 'chai'
import {Workshop} from '../../src/studio/server/workshop.ts'
import {scratch} from '../support/scratch.ts'

const PLUGIN = `export default [
  {name: 'hang', description: 'Never answers.', create: () => () => { for (;;); }},
  {name: 'quit', description: 'Ends the process.', create: () => () => process.exit(3)},
]`

describe("the studio's work process", () => {
  const folder = scratch({'a.xml': '<a>1</a>', 'plugin.mjs': PLUGIN})
  const source = join(folder, 'a.xml')
  const workshop = new Workshop({source, plugins: [join(folder, 'plugin.mjs')]})
  const preview = (strategy, milliseconds = undefined) => {
    const request = {source, profile: {rules: [{xpath: '/a', strategy}]}, seed: '1', index: 0}
    return workshop.call('preview', request, {signal: new AbortController().signal, milliseconds})
  }
  after(() => workshop.close())

  it('is replaced after it dies, and after it hangs', async () => {
    const [quit, hung, fine] = await Promise.all([preview('quit'), preview('hang', 500), preview('keep')])
    expect(quit.error.message).to.equal('The process that did this work ended (exit code 3).')
    expect(hung.error.message).to.equal('This was stopped after 0.5 seconds.')
    expect(fine.answer.files[0].text).to.equal('<a>1</a>')
  })
})
