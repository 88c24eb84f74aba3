import {execFileSync} from 'node:child_process'
import {join} from 'node:path'
import {expect} from 'chai'
import {packageFile} from '../../src/io/package-file.ts'
import {describeStrategy, listStrategies} from '../../src/strategy/describe.ts'
import {strategyPage} from '../../src/strategy/help.ts'
import {xmlsmith} from '../support/cli.ts'
import {failure} from '../support/failure.ts'
import {scratch} from '../support/scratch.ts'
import {bound, valuesOf} from '../support/strategy.ts'

const EXAMPLE = packageFile('examples', 'plugin-check-digits')
const plugin = (source) => join(scratch({'p.mjs': source}), 'p.mjs')
const strategy = (members) => `export default {name: 'mine', description: 'Mine.', create: () => () => 'x', ${members}}`
const use = async (plugins, name = 'mine', config = {}, warnings = []) =>
  valuesOf((await bound({rules: [{xpath: '//a', strategy: name, config}]}, {plugins, warnings}))[0], 1)[0]

describe('plugins', () => {
  it('get checked options with their defaults', async () => {
    const options =
      "options: {type: 'object', properties: {n: {type: 'integer', default: 7}}}, create: ({n}) => () => n"
    const plugins = [plugin(strategy(options))]
    expect(await use(plugins)).to.equal('7')
    expect((await failure(() => use(plugins, 'mine', {n: 'x'}))).message).to.include(
      '"n" is "x", but must be a whole number.',
    )
  })

  it('may import xmlsmith/plugin without a copy of it', async () => {
    const source = `import {OMIT} from 'xmlsmith/plugin'\n${strategy('create: () => () => OMIT')}`
    expect(await use([plugin(source)])).to.equal(Symbol.for('xmlsmith.omit'))
  })

  it('may use the services of the host', async () => {
    const create =
      "create: (o, f, host) => (c) => `${host.pattern('x{3}')(c.random)} ${host.script({code: 'return value'})(c)}`"
    expect(await use([plugin(strategy(`uses: ['script'], ${create}`))])).to.equal('xxx own')
    expect((await failure(() => use([plugin(strategy(create))]))).remedy).to.include("uses: ['script']")
  })

  for (const [source, cause] of [
    ['export const a = 1', 'It exports no strategy.'],
    ['throw new Error("no licence")', 'no licence.'],
    [strategy('create: 1'), '"create" of the strategy "mine" is not a function.'],
    [strategy('option: {}'), 'There is no key "option".'],
    [strategy("options: {type: 'thing'}"), 'schema is invalid'],
  ]) {
    it(`are reported by name: ${cause}`, async () => {
      const path = plugin(source)
      expect((await failure(() => use([path]))).message).to.include(`The plugin ${path} is broken: ${cause}`)
    })
  }

  for (const [make, cause] of [
    ['() => undefined', 'The strategy "mine" returned undefined.'],
    ['async () => "x"', 'The strategy "mine" returned a promise.'],
    ['() => {throw new Error("oops")}', 'The strategy "mine" failed: oops'],
  ]) {
    it(`fail with the rule and the field: ${cause}`, async () => {
      const error = await failure(() => use([plugin(strategy(`create: () => ${make}`))]))
      expect(error).to.include({exitCode: 1, message: `In rule 1 (//a), at /orders/order/id: ${cause}`})
    })
  }

  it('may not take a name twice, but may be named twice', async () => {
    const [first, second] = [plugin(strategy('')), plugin(strategy(''))]
    expect(await use([first, first])).to.equal('x')
    expect((await failure(() => use([first, second]))).message)
      .to.include(first)
      .and.include(second)
    expect((await failure(() => use([plugin(strategy("name: 'list'"))]))).code).to.equal('XS_PLUGIN_CLASH')
  })

  it('are documented from their options', async () => {
    const page = strategyPage(await describeStrategy('gtin', {plugins: [EXAMPLE]}))
    expect(page).to.include('  length (integer; default 13)\n      Digits in all.')
  })
})

describe('installed plugins', () => {
  afterEach(() => delete process.env.XMLSMITH_DATA_DIR)

  it('are found by the library, and a broken one is named without stopping the rest', async () => {
    const plugins = [
      {name: 'gone', type: 'user'},
      {name: 'digits', type: 'link', root: EXAMPLE},
    ]
    process.env.XMLSMITH_DATA_DIR = scratch({'package.json': JSON.stringify({oclif: {plugins}})})
    const warnings = []
    expect(await use([], 'luhn', {prefix: '799273987', length: 11, serial: true}, warnings)).to.equal('79927398713')
    expect(warnings[0].message).to.match(/^The plugin gone is broken: There is nothing at /)
    expect((await listStrategies()).find(({name}) => name === 'gtin').origin).to.equal('digits')
  })

  it('come from a packed package, offline, and serve workers too', () => {
    const home = scratch()
    const env = {npm_config_offline: 'true', npm_config_cache: join(home, 'npm'), npm_config_update_notifier: 'false'}
    const npm = packageFile('node_modules/npm/bin/npm-cli.js')
    const packed = execFileSync(process.execPath, [npm, 'pack', '--silent', EXAMPLE], {
      cwd: home,
      env: {...process.env, ...env},
    })
    const install = xmlsmith(['plugins', 'install', `file:${join(home, packed.toString().trim())}`], {home, env})
    expect(install.status, install.stderr).to.equal(0)
    const args = ['generate', '-c', join(EXAMPLE, 'sale.profile.json'), '-n', '2', '--workers', '2']
    const {stdout, stderr} = xmlsmith(args, {home})
    expect(stdout.match(/(?<=<article>)\d+/g), stderr).to.deep.equal([
      '4000000000013',
      '4000000000020',
      '4000000000037',
      '4000000000044',
    ])
  })
})
