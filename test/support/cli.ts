import {spawnSync} from 'node:child_process'
import {fileURLToPath} from 'node:url'
import {scratch} from './scratch.ts'

export const BIN = fileURLToPath(new URL('../../bin/run.js', import.meta.url))

/** The environment of a user whose home is `home`. */
export const homeFolders = (home) => ({
  HOME: home,
  XDG_CONFIG_HOME: `${home}/config`,
  XDG_DATA_HOME: `${home}/data`,
  XDG_CACHE_HOME: `${home}/cache`,
})

/** Runs the built command line, with a home folder of its own unless `home` names one. */
export function xmlsmith(args, {cwd = undefined, input = undefined, env = {}, home = scratch()} = {}) {
  const {status, stdout, stderr} = spawnSync(process.execPath, [BIN, ...args], {
    cwd,
    input,
    env: {...process.env, ...homeFolders(home), ...env},
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  })
  return {status, stdout, stderr}
}
