import {spawn} from 'node:child_process'
import {once} from 'node:events'
import {readdirSync} from 'node:fs'
import {setTimeout} from 'node:timers/promises'
import {expect} from 'chai'
import {filesIn, streamedBatch, tickets} from '../../support/batch.ts'
import {BIN, xmlsmith} from '../../support/cli.ts'
import {scratch} from '../../support/scratch.ts'
import {xsd} from '../../support/xsd.ts'

describe('xmlsmith generate', () => {
  const {folder: cwd, options} = tickets()
  const endless = [BIN, 'generate', 'tickets.xsd', '-s', '1', '-v', 'none', '--occurs', '//ticket=100000000']

  it('shows the seed that it drew, which gives the same document again', async () => {
    const {status, stdout, stderr} = xmlsmith(['generate', '--set', '//seats=7', 'tickets.xsd'], {cwd})
    const [, seed] = /^seed: (\w+)\n$/.exec(stderr)
    expect(status).to.equal(0)
    expect(stdout).to.equal(String(await streamedBatch({source: options.source, set: ['//seats=7'], seed})))
  })

  it('reads a schema from stdin', () => {
    const input = xsd('<xs:element name="a" type="xs:int" fixed="7"/>')
    expect(xmlsmith(['generate', '-', '-s', '1'], {input}).stdout).to.contain('<a>7</a>')
  })

  it('keeps and counts invalid documents under -i', () => {
    const {status, stderr} = xmlsmith(['generate', 'tickets.xsd', '--set', '//seats=x', '-n', '3', '-i'], {cwd})
    expect(status).to.equal(0)
    expect(stderr).to.match(/\nInvalid documents kept: 3 of 3\.\n$/)
  })

  it('keeps what a plugin prints out of the documents', () => {
    const plugin = `export default {name: 'loud', description: 'Talks.', create: () => (console.log('hello'), () => 't')}`
    const profile = JSON.stringify({rules: [{xpath: '//title', strategy: 'loud'}]})
    const {folder} = tickets({'loud.mjs': plugin, 'p.json': profile})
    const args = ['generate', 'tickets.xsd', '-c', 'p.json', '--plugin', './loud.mjs', '-s', '1']
    const {stdout, stderr} = xmlsmith(args, {cwd: folder})
    expect([stdout.slice(0, 5), stderr]).to.deep.equal(['<?xml', 'hello\n'])
  })

  it('ends quietly when its reader goes away', async () => {
    const child = spawn(process.execPath, endless, {cwd})
    let stderr = ''
    child.stderr.on('data', (text) => (stderr += text))
    child.stdout.once('data', () => child.stdout.destroy())
    expect([await once(child, 'close'), stderr]).to.deep.equal([[0, null], ''])
  })

  it('removes the unfinished file on Ctrl-C, and dies of that signal', async () => {
    const output = scratch()
    const child = spawn(process.execPath, [...endless, '-o', output], {cwd, stdio: 'ignore'})
    while (readdirSync(output).length === 0 && child.exitCode === null) await setTimeout(10)
    child.kill('SIGINT')
    expect(await once(child, 'close')).to.deep.equal([null, 'SIGINT'])
    expect(readdirSync(output)).to.deep.equal([])
  })

  it('leaves only whole files when Ctrl-C stops its workers', async () => {
    const output = scratch()
    const args = [
      BIN,
      'generate',
      'tickets.xsd',
      '-s',
      '1',
      '-v',
      'none',
      '-n',
      '10000000',
      '--workers',
      '3',
      '-o',
      output,
    ]
    const child = spawn(process.execPath, args, {cwd, stdio: 'ignore'})
    const hidden = () => readdirSync(output).filter((name) => name.startsWith('.'))
    while (hidden().length < 3 && child.exitCode === null) await setTimeout(10)
    child.kill('SIGINT')
    expect(await once(child, 'close')).to.deep.equal([null, 'SIGINT'])
    expect(hidden()).to.deep.equal([])
    expect(Object.values(filesIn(output)).filter((text) => !text.endsWith('</tickets>\n'))).to.deep.equal([])
  })
})
