import {spawnSync} from 'node:child_process'
import {fileURLToPath} from 'node:url'
import {scratch} from './scratch.ts'

export const BIN = fileURLToPath(new URL('../../bin/run.js', import.meta.url))

/** Runs the built command line, with a home folder of its own unless `home` names one. */
export function xmlsmith(args, {cwd = undefined, input = undefined, env = {}, home = scratch()} = {}) {
  const folders = {
    HOME: home,
    XDG_CONFIG_HOME: `${home}/config`,
    XDG_DATA_HOME: `${home}/data`,
    XDG_CACHE_HOME: `${home}/cache`,
  }
  const {status, stdout, stderr} = spawnSync(process.execPath, [BIN, ...args], {
    cwd,
    input,
    env: {...process.env, ...folders, ...env},
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  })
  return {status, stdout, stderr}
}
