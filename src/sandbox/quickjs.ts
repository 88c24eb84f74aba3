import variant from '@jitl/quickjs-wasmfile-release-sync'
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSHandle,
  type QuickJSSyncVariant,
  type QuickJSWASMModule,
} from 'quickjs-emscripten-core'
import {messageOf} from '../errors.ts'
import {GUEST_SOURCE} from './guest.ts'
import {type Answer, type Engine, GUEST_FILE, Halt, type Realm, type RealmSettings} from './protocol.ts'

declare const WebAssembly: {Memory: new (pages: {initial: number; maximum: number}) => never}

const PAGES_PER_MEGABYTE = 16
/** The module's own data and stack. */
const OVERHEAD_MEGABYTES = 6
const SMALLEST_MEGABYTES = 16
/** QuickJS must run out of its stack before the WebAssembly under it runs out of Node's. */
const STACK_BYTES = 192 * 1024

export async function quickJsEngine(megabytes: number): Promise<Engine> {
  // QuickJS cannot count its allocations in this build, so the limit is put on the memory that it lives in.
  const wasmMemory = new WebAssembly.Memory({
    initial: SMALLEST_MEGABYTES * PAGES_PER_MEGABYTE,
    maximum: Math.min(2048, Math.max(SMALLEST_MEGABYTES, megabytes + OVERHEAD_MEGABYTES)) * PAGES_PER_MEGABYTE,
  })
  const module = await newQuickJSWASMModuleFromVariant(
    newVariant(variant as unknown as QuickJSSyncVariant, {wasmMemory}),
  )
  return {open: (settings, answer) => openRealm(module, settings, answer)}
}

function openRealm(module: QuickJSWASMModule, settings: RealmSettings, answer: Answer): Realm {
  let deadline = Infinity
  let sound = true
  const runtime = module.newRuntime({
    interruptHandler: () => performance.now() > deadline,
    maxStackSizeBytes: STACK_BYTES,
  })
  const context = runtime.newContext()
  const toGuest = (value: string | number | undefined): QuickJSHandle =>
    value === undefined
      ? context.undefined
      : typeof value === 'string'
        ? context.newString(value)
        : context.newNumber(value)
  const host = context.newFunction('answer', (question, subject) => {
    const left = deadline - performance.now()
    const found = answer(context.getNumber(question), context.getString(subject))
    deadline = performance.now() + left
    return toGuest(found)
  })
  const install = context.unwrapResult(context.evalCode(GUEST_SOURCE, GUEST_FILE, {type: 'global'}))
  const json = context.newString(JSON.stringify(settings))
  const entry = context.unwrapResult(context.callFunction(install, context.undefined, json, host))
  for (const handle of [host, install, json]) handle.dispose()

  function call(values: (string | number | undefined)[]): unknown {
    const handles = values.map(toGuest)
    const result = context.callFunction(entry, context.undefined, handles)
    for (const handle of handles) handle.dispose()
    try {
      if (!result.error) {
        return context.typeof(result.value) === 'string'
          ? context.getString(result.value)
          : context.getNumber(result.value)
      }
      // The guest catches all that a script throws, so only the engine's own failures get here.
      const trace = context.getProp(result.error, 'stack').consume((stack) => context.getString(stack))
      throw new Halt(performance.now() > deadline ? 'time' : 'memory', '', trace)
    } finally {
      result.dispose()
    }
  }

  return {
    run(values, timeout) {
      deadline = performance.now() + timeout
      try {
        return call(values)
      } catch (error) {
        if (error instanceof Halt) throw error
        sound = false
        throw new Halt('fault', messageOf(error))
      } finally {
        deadline = Infinity
      }
    },
    close() {
      // A runtime that was left in mid-call aborts the module when it is freed.
      if (sound) for (const each of [entry, context, runtime]) each.dispose()
    },
  }
}
