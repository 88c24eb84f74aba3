import {expect} from 'chai'
import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {gunzipSync} from 'node:zlib'
import {createGenerator, writeBatch} from '../../src/generate/index.ts'
import {NUMBERED, streamedBatch, tickets} from '../support/batch.ts'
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

  it('give each of a long series its own value, in a file as on a stream', async () => {
    const {folder, options} = tickets()
    const rules = [
      NUMBERED,
      {xpath: '//ticket', occurs: 3000},
      script('//title', 'return `${row.id}/${row.seats}/${arrayIdx}`'),
    ]
    const text = String(await streamedBatch({...options, profile: {rules}}))
    const seats = valuesOf(text, 'seats')
    expect(valuesOf(text, 'title')).to.deep.equal(seats.map((each, at) => `T-${at + 1}/${each}/${at}`))
    expect(seats).to.have.length(3000)
    for (const name of ['out.xml', 'out.xml.gz'])
      await writeBatch({...options, profile: {rules}, output: `${folder}/${name}`})
    expect(readFileSync(`${folder}/out.xml`, 'utf8')).to.equal(text)
    expect(String(gunzipSync(readFileSync(`${folder}/out.xml.gz`)))).to.equal(text)
  })

  it('ask no other script and no plugin before its turn in a long series', async () => {
    const plugin = `let calls = 0; export default {name: 'calls', description: 'Counts.', create: () => () => ++calls}`
    const {folder, options} = tickets({'calls.mjs': plugin})
    const counting = [
      script('//@id', 'return calls = (typeof calls === "number" ? calls : 0) + 1'),
      {xpath: '//@id', strategy: 'calls'},
    ]
    for (const rule of counting) {
      const rules = [rule, {xpath: '//ticket', occurs: 1500}, script('//title', 'return row.id')]
      const text = String(await streamedBatch({...options, profile: {rules}, plugins: [`${folder}/calls.mjs`]}))
      expect(valuesOf(text, 'title')).to.deep.equal(Array.from({length: 1500}, (_, at) => `${at + 1}`))
    }
  })

  it('give each call of a long series its own time limit', () => {
    const slow = 'return arrayIdx >= 1024 && arrayIdx < 1100 ? Array.prototype.indexOf.call({length: 2e6}, 1) : 1'
    const rules = [{xpath: '//ticket', occurs: 1200}, script('//seats', slow, 400)]
    const {folder: cwd} = tickets({'p.json': JSON.stringify({rules})})
    const args = ['generate', 'tickets.xsd', '-c', 'p.json', '-s', '1']
    const {stderr, stdout} = xmlsmith(args, {cwd, env: {XMLSMITH_SANDBOX: 'quickjs'}})
    expect([stderr, valuesOf(stdout, 'seats').filter((seats) => seats === '-1').length]).to.deep.equal(['', 76])
  })

  it('leave the old file as it was when they fail far into a new one', async () => {
    const {folder, options} = tickets({'out.xml': 'old'})
    const rules = [{xpath: '//ticket', occurs: 9000}, script('//title', 'return arrayIdx < 8000 ? "t" : null.x')]
    const error = await failure(() =>
      writeBatch({...options, validation: 'none', profile: {rules}, output: `${folder}/out.xml`}),
    )
    expect(error.code).to.equal('XS_SCRIPT_FAILED')
    expect([readdirSync(folder), readFileSync(`${folder}/out.xml`, 'utf8')]).to.deep.equal([
      ['out.xml', 'tickets.xsd'],
      'old',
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
