import {homedir} from 'node:os'
import {join} from 'node:path'

const UNDER_HOME = {config: '.config', data: '.local/share'}

/** The folder that oclif gives xmlsmith for a user's settings or installed plugins, found without loading oclif. */
export function userFolder(kind: 'config' | 'data'): string {
  const {env, platform} = process
  const name = kind.toUpperCase()
  const base =
    env[`XDG_${name}_HOME`] || (platform === 'win32' && env.LOCALAPPDATA) || join(homedir(), UNDER_HOME[kind])
  return env[`XMLSMITH_${name}_DIR`] || join(base, 'xmlsmith')
}
