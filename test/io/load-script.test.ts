import {spawnSync} from 'node:child_process'
import {mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect} from 'chai'
import {scratch} from '../support/scratch.ts'

const LOADER = new URL('../../src/io/load-script.ts', import.meta.url)
const scriptOf = (word) => `(function (url, require, importModule) { return {word: () => '${word}', importModule} })`

describe('the cache of compiled code', () => {
  let folder
  beforeEach(() => (folder = scratch({'script.js': scriptOf('one')})))
  const cacheFile = () => join(folder, 'cache/code', readdirSync(join(folder, 'cache/code'))[0])

  function run(env = {}) {
    const program = `import {loadScript} from '${LOADER}'
      const {word, importModule} = loadScript(${JSON.stringify(join(folder, 'script.js'))})
      console.log(word(), (await importModule('node:path')).posix.sep)`
    const {stdout, stderr} = spawnSync(process.execPath, ['--input-type=module', '--no-warnings', '-e', program], {
      env: {
        ...process.env,
        NODE_DISABLE_COMPILE_CACHE: undefined,
        SUDO_UID: undefined,
        XMLSMITH_CACHE_DIR: join(folder, 'cache'),
        ...env,
      },
      encoding: 'utf8',
    })
    return stdout + stderr
  }

  it('is written by the first run, and only read by the second', () => {
    expect(run()).to.equal('one /\n')
    const {ino} = statSync(cacheFile())
    expect(run()).to.equal('one /\n')
    expect(statSync(cacheFile()).ino).to.equal(ino)
  })

  it('is not used for another script of the same length', () => {
    run()
    writeFileSync(join(folder, 'script.js'), scriptOf('two'))
    expect(run()).to.equal('two /\n')
  })

  it('is replaced when it is damaged', () => {
    run()
    const bytes = readFileSync(cacheFile())
    bytes.write('bad', bytes.indexOf('one'))
    for (const damaged of [bytes, Buffer.alloc(0)]) {
      writeFileSync(cacheFile(), damaged)
      expect(run()).to.equal('one /\n')
      expect(readFileSync(cacheFile()).includes('one')).to.equal(true)
    }
  })

  it('removes the caches that have not been used for a month, and nothing else', () => {
    const ages = {'v18.0.0-x64-1a': 31, 'v18.1.0-x64-1a': 29, 'notes.txt': 31}
    mkdirSync(join(folder, 'cache/code'), {recursive: true})
    for (const [name, days] of Object.entries(ages)) {
      const time = new Date(Date.now() - days * 24 * 60 * 60 * 1000)
      writeFileSync(join(folder, 'cache/code', name), '')
      utimesSync(join(folder, 'cache/code', name), time, time)
    }
    run()
    const left = readdirSync(join(folder, 'cache/code')).filter((name) => name in ages)
    expect(left).to.have.members(['v18.1.0-x64-1a', 'notes.txt'])
  })

  it('is done without where it cannot be written, or is turned off', () => {
    expect(run({XMLSMITH_CACHE_DIR: join(folder, 'script.js')})).to.equal('one /\n')
    expect(run({NODE_DISABLE_COMPILE_CACHE: '1'})).to.equal('one /\n')
    expect(run({SUDO_UID: '1000'})).to.equal('one /\n')
    expect(readdirSync(folder)).to.deep.equal(['script.js'])
  })
})
