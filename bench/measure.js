import {spawnSync} from 'node:child_process'
import {existsSync, mkdtempSync, rmSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5)

// Some versions of Node read these certificates at every start. That can treble `node -e 0`, and flatter a ratio to it.
delete process.env.NODE_EXTRA_CA_CERTS

/** The path of a file, from the project's root. */
export const projectFile = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))

/** A folder for output, removed at exit. */
export const scratch = mkdtempSync(join(tmpdir(), 'xmlsmith-bench-'))
process.on('exit', () => rmSync(scratch, {recursive: true, force: true}))

/** Runs a program to its end. Returns its wall time in seconds and its stderr; throws if it fails. */
export function run(program, args, options = {}) {
  const start = performance.now()
  const {status, stderr, error} = spawnSync(program, args, {stdio: ['ignore', 'ignore', 'pipe'], ...options})
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error ?? stderr}`)
  return {seconds: (performance.now() - start) / 1000, stderr: String(stderr)}
}

export const node = (args, options) => run(process.execPath, args, options)
export const xmlsmith = (args, options) => node([projectFile('bin/run.js'), ...args], options)

/** Calls each function in turn, round after round, so that drift hits all alike. Returns the median of each. */
export function medians(contenders, rounds = ROUNDS) {
  const results = Object.keys(contenders).map((name) => [name, []])
  for (let round = 0; round < rounds; round++) for (const [name, figures] of results) figures.push(contenders[name]())
  return Object.fromEntries(results.map(([name, all]) => [name, all.sort((a, b) => a - b)[all.length >> 1]]))
}

/** Prints one figure, beside its target if it has one: `{atLeast}` or `{atMost}`. */
export function report(work, figure, detail, {atLeast, atMost} = {}) {
  const met = figure >= (atLeast ?? -Infinity) && figure <= (atMost ?? Infinity)
  const bound = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`
  const target = (atLeast ?? atMost) === undefined ? '' : ` [${bound}: ${met ? 'met' : 'MISSED'}]`
  console.log(`${work}: ${figure.toFixed(2)} (${detail})${target}`)
}

/** The path of a file of the outside industry schemas, or undefined where they are not at hand. */
export function industryFile(path) {
  const file = join(process.env.XMLSMITH_SHARED ?? projectFile('../shared'), 'yardstick/industry', path)
  if (existsSync(file)) return file
  console.log(`${path}: left out, as it is not in $XMLSMITH_SHARED`)
  return undefined
}
