import {homedir} from 'node:os'
import {join} from 'node:path'

const UNDER_HOME = {config: '.config', data: '.local/share', cache: '.cache'}

/** The folder that oclif gives xmlsmith for a user's settings, plugins or caches, found without loading oclif. */
export function userFolder(kind: keyof typeof UNDER_HOME): string {
  const {env, platform} = process
  const name = kind.toUpperCase()
  const base =
    platform === 'darwin' && kind === 'cache'
      ? join(homedir(), 'Library/Caches')
      : env[`XDG_${name}_HOME`] || (platform === 'win32' && env.LOCALAPPDATA) || join(homedir(), UNDER_HOME[kind])
  return env[`XMLSMITH_${name}_DIR`] || join(base, 'xmlsmith')
}
