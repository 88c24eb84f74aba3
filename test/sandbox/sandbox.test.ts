import {expect} from 'chai'
import {spawnSync} from 'node:child_process'
import {fileURLToPath} from 'node:url'
import {SANDBOX_ENV} from '../../src/sandbox/watch.ts'

const path = (specifier) => fileURLToPath(import.meta.resolve(specifier))

describe('the sandbox contract', () => {
  for (const engine of ['isolated-vm', 'quickjs']) {
    it(`holds on ${engine}`, () => {
      const args = ['--no-node-snapshot', path('mocha/bin/mocha.js'), path('./engine.contract.ts')]
      const env = {...process.env, ...SANDBOX_ENV, XMLSMITH_SANDBOX: engine}
      const {status, stdout, stderr} = spawnSync(process.execPath, args, {env, encoding: 'utf8'})
      expect(status, stdout + stderr).to.equal(0)
      expect(stdout).to.match(/\d\d passing/)
    })
  }
})
