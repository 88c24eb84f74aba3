import {expect} from 'chai'
import {execFile} from 'node:child_process'
import {chmodSync, cpSync, symlinkSync, writeFileSync} from 'node:fs'
import {delimiter, dirname, join, resolve} from 'node:path'
import {BIN, homeFolders} from '../support/cli.ts'
import {scratch} from '../support/scratch.ts'
import {PAGES} from './pages.ts'

const LANES = 2
/** Lines that set up or test a checkout, need a registry, or do not end. */
const NOT_RUN =
  /^(git clone|cd xmlsmith|npm (ci|i|install|link|run|test)\b|npx mocha|node (bench|scripts)\/|(npx )?xmlsmith studio).*/gm

/** A folder with the examples, where `xmlsmith` is installed as a command and as a package. */
function userFolder() {
  const folder = scratch({'node_modules/.bin/xmlsmith': `#!/bin/sh\nexec node "${BIN}" "$@"\n`})
  chmodSync(join(folder, 'node_modules/.bin/xmlsmith'), 0o755)
  symlinkSync(resolve('.'), join(folder, 'node_modules/xmlsmith'))
  cpSync('examples', join(folder, 'examples'), {recursive: true})
  return folder
}

/** A shell block stops at its first failure, but for a line that ends in a comment such as `# exits 1`. */
function shellScript(code) {
  return code
    .replace(NOT_RUN, '')
    .replace(/\bnpx xmlsmith\b/g, 'xmlsmith')
    .replace(/^(.*\S) +# exits (\d).*/gm, 'status=0; $1 || status=$$?; test $$status = $2')
}

/** A JavaScript block is a whole program if it starts with an import. */
const runs = ({language, code}) => language === 'sh' || (language === 'js' && code.startsWith('import '))

function run(command, args, options) {
  return new Promise((done) => {
    execFile(command, args, options, (error, _stdout, stderr) =>
      done(error && `${error.signal ?? `exit ${error.code}`}\n${stderr}`),
    ).stdin.end()
  })
}

/** Runs the blocks of a page in order and in one folder, as its reader would. Gives what failed. */
async function failuresOf({file, blocks}, home) {
  const cwd = userFolder()
  const path = [join(cwd, 'node_modules/.bin'), dirname(process.execPath), process.env.PATH].join(delimiter)
  const env = {
    ...process.env,
    ...homeFolders(home),
    PATH: path,
    npm_config_offline: 'true',
    npm_config_update_notifier: 'false',
  }
  const options = {cwd, env, maxBuffer: 1 << 28, timeout: 120_000}
  const failures = []
  for (const {language, code, line} of blocks.filter(runs)) {
    if (language === 'js') writeFileSync(join(cwd, 'example.mjs'), code)
    const failure = await (language === 'js'
      ? run(process.execPath, ['example.mjs'], options)
      : run('bash', ['-ec', shellScript(code)], options))
    if (failure) failures.push(`${file}:${line} ${failure}`)
  }
  return failures
}

describe('the examples of the manual', function () {
  this.timeout(300_000)
  const pages = PAGES.filter(({blocks}) => blocks.some(runs))
  const started = new Map()

  /** Pages run side by side: a test starts its own page, and those of the next tests. */
  function start(page) {
    if (!started.has(page)) started.set(page, failuresOf(page, scratch()))
    return started.get(page)
  }

  after(() => Promise.all(started.values()))

  pages.forEach((page, at) => {
    it(`run as written in ${page.file}`, async function () {
      if (process.platform === 'win32') this.skip()
      const [own] = pages.slice(at, at + LANES).map(start)
      expect((await own).join('\n')).to.equal('')
    })
  })
})
