import {spawn} from 'node:child_process'
import {once} from 'node:events'
import {readFileSync} from 'node:fs'
import {createInterface} from 'node:readline'
import {BIN} from '../support/cli.ts'
import {scratch} from '../support/scratch.ts'

export const ORDERS = readFileSync(new URL('../../examples/orders.xsd', import.meta.url), 'utf8')

export const xsd = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`

/** Starts the built command in `folder`, with a home folder of its own. */
export async function runningStudio(folder, args = [], env = {}) {
  const home = scratch()
  const child = spawn(process.execPath, [BIN, 'studio', ...args, '--no-open'], {
    cwd: folder,
    env: {...process.env, HOME: home, XDG_CONFIG_HOME: `${home}/config`, XDG_DATA_HOME: `${home}/data`, ...env},
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  const exit = once(child, 'exit')
  const [address] = await Promise.race([once(createInterface(child.stdout), 'line'), exit])
  const {origin, searchParams} = new URL(address)
  const headers = {authorization: `Bearer ${searchParams.get('token')}`}
  const post = (name, request, signal = undefined) =>
    fetch(`${origin}/api/${name}`, {method: 'POST', headers, body: JSON.stringify(request), signal})
  return {
    ...{address, origin, headers, home, post},
    call: async (name, request = {}) => (await post(name, request)).json(),
    stop: () => (child.kill(), exit),
  }
}
