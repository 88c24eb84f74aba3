import {createRequire} from 'node:module'
import type IsolatedVm from 'isolated-vm'
import {messageOf} from '../errors.ts'
import {GUEST_SOURCE} from './guest.ts'
import {type Engine, GUEST_FILE, Halt} from './protocol.ts'

/** The engine, or why this process cannot have it. */
export function isolatedVmEngine(megabytes: number): Engine | string {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS ?? ''].join(' ')
  if (!flags.includes('--no-node-snapshot')) return 'Node was started without --no-node-snapshot'
  try {
    const require = createRequire(import.meta.url)
    const {version} = require('isolated-vm/package.json') as {version: string}
    if (/^([0-5]\.|6\.[01]\.|7\.0\.0$)/.test(version)) return `version ${version} has a known sandbox escape`
    return engineOf(require('isolated-vm') as typeof IsolatedVm, megabytes)
  } catch {
    return `it is not installed for Node ${process.versions.node} on this platform`
  }
}

function engineOf(ivm: typeof IsolatedVm, megabytes: number): Engine {
  let current: {isolate: IsolatedVm.Isolate; guest: IsolatedVm.Script} | undefined

  function start(): NonNullable<typeof current> {
    // With a handler, a failure that V8 cannot survive parks the thread instead of aborting, and the watchdog reports it.
    const isolate = new ivm.Isolate({memoryLimit: Math.max(megabytes, 8), onCatastrophicError() {}})
    return {isolate, guest: isolate.compileScriptSync(GUEST_SOURCE, {filename: GUEST_FILE})}
  }

  return {
    open(settings, answer) {
      if (!current || current.isolate.isDisposed) current = start()
      const {isolate, guest} = current
      const context = isolate.createContextSync()
      const install: IsolatedVm.Reference = guest.runSync(context, {reference: true})
      const entry = install.applySync(undefined, [JSON.stringify(settings), answer], {
        result: {reference: true},
      }) as IsolatedVm.Reference
      install.release()
      return {
        run(call, timeout) {
          try {
            return entry.applySync(undefined, call, {timeout}) as unknown
          } catch (error) {
            if (isolate.isDisposed) throw new Halt('memory')
            const message = messageOf(error)
            const late = /^Script execution timed out|^Execution terminated/i.test(message)
            throw new Halt(late ? 'time' : 'fault', message, (error as Error | undefined)?.stack)
          }
        },
        close() {
          entry.release()
          context.release()
        },
      }
    },
  }
}
