import {expect} from 'chai'
import {readdirSync} from 'node:fs'
import {join} from 'node:path'
import {createGenerator} from '../../src/generate/index.ts'
import {xmlsmith} from '../support/cli.ts'
import {failure} from '../support/failure.ts'
import {generate, valuesOf} from '../support/generate.ts'
import {scratch} from '../support/scratch.ts'
import {xsd} from '../support/xsd.ts'

const field = (name) => `<xs:element name="${name}" type="xs:string"/>`
const SCHEMA = xsd(
  `<xs:element name="r"><xs:complexType><xs:sequence>${field('a')}${field('b')}</xs:sequence></xs:complexType></xs:element>`,
)
const script = (xpath, code, timeout = undefined) => ({
  xpath,
  strategy: 'script',
  config: {code, ...(timeout && {timeout})},
})

async function documents(rules, indexes = [0]) {
  const source = join(scratch({'r.xsd': SCHEMA}), 'r.xsd')
  const generator = await createGenerator({source, profile: {rules}, seed: '1', validation: 'none'})
  try {
    const texts = []
    for (const index of indexes) texts.push(await generator.document(index))
    return texts.map((text) => Array.from(text.matchAll(/<[ab]>(.*)</g), ([, value]) => value))
  } finally {
    await generator.close()
  }
}

describe('scripts in a run', () => {
  it('read later fields, and store nothing beyond one writing of a document', async () => {
    const rules = [
      script('//a', 'return `${path}:${row.b}`'),
      script('//b', 'return globalThis.n = (globalThis.n ?? index) + 1'),
    ]
    expect(await documents(rules, [0, 0, 4])).to.deep.equal([
      ['r/a:1', '1'],
      ['r/a:1', '1'],
      ['r/a:5', '5'],
    ])
  })

  it('show a cycle that runs through an expression', async () => {
    const rules = [script('//a', 'return row.b'), {xpath: '//b', strategy: 'compute', config: {expression: '../a'}}]
    expect((await failure(() => documents(rules))).message).to.match(/\/r\/a.*\/r\/b.*\/r\/a/s)
  })

  it('are ended from outside when the engine cannot stop them, and leave no file', () => {
    const rules = [script('/r/b', 'return Array.prototype.indexOf.call({length: 2 ** 52}, 1)', 50)]
    const cwd = scratch({'r.xsd': SCHEMA, 'p.json': JSON.stringify({rules})})
    const args = ['generate', 'r.xsd', '-c', 'p.json', '-s', '1', '-o', 'out.xml']
    const {status, stderr} = xmlsmith(args, {cwd, env: {XMLSMITH_SANDBOX: 'quickjs'}})
    expect(stderr).to.match(/XS_SCRIPT_TIMEOUT\nIn rule 1.*\/r\/b.*limit of 50 ms, and its process had to be ended/)
    expect([status, readdirSync(cwd)]).to.deep.equal([1, ['p.json', 'r.xsd']])
  })

  it('get a process of their own when the strategy of a plugin runs them', async () => {
    const plugin = `export default {name: 'mine', description: 'Its process.', uses: ['script'], create: () => () => String(process.pid)}`
    const folder = scratch({'r.xsd': SCHEMA, 'mine.mjs': plugin})
    const profile = {rules: [{xpath: '//a', strategy: 'mine'}]}
    const {text} = await generate(join(folder, 'r.xsd'), profile, {plugins: [join(folder, 'mine.mjs')]})
    expect(Number(valuesOf(text, 'a')))
      .to.be.above(0)
      .and.not.equal(process.pid)
  })
})
