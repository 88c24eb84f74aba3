// Writes oclif.manifest.json. oclif reads a manifest that exists in place of the commands, so the old one goes first.
import {execSync} from 'node:child_process'
import {readFileSync, rmSync, writeFileSync} from 'node:fs'

const FILE = 'oclif.manifest.json'

rmSync(FILE, {force: true})
const env = {...process.env, OCLIF_SKIP_NEW_VERSION_CHECK: 'true'}
execSync('oclif manifest', {stdio: ['ignore', 'ignore', 'inherit'], env})

// oclif lists commands in the order in which it finds their files, which differs from run to run.
const manifest = JSON.parse(readFileSync(FILE, 'utf8'))
manifest.commands = Object.fromEntries(Object.entries(manifest.commands).sort(([a], [b]) => (a < b ? -1 : 1)))
writeFileSync(FILE, `${JSON.stringify(manifest, null, 2)}\n`)
