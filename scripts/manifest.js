// Writes oclif.manifest.json. oclif reads a manifest that exists in place of the commands, so the old one goes first.
import {execSync} from 'node:child_process'
import {rmSync} from 'node:fs'

rmSync('oclif.manifest.json', {force: true})
execSync('oclif manifest', {stdio: ['ignore', 'ignore', 'inherit']})
