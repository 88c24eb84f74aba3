import type {Answer, Call, Calls, RealmSettings} from './protocol.ts'

// The functions here run in the sandbox, from their source text: they may use nothing from outside themselves.

type Script = (...variables: unknown[]) => unknown

/** Takes away what reads the real clock or machine, outlives a call, or allocates outside the memory limit. */
function confine(now: number): void {
  const absent = 'Atomics FinalizationRegistry Intl SharedArrayBuffer Temporal WeakRef WebAssembly console'
  for (const name of absent.split(' ')) Reflect.deleteProperty(globalThis, name)
  const RealDate = Date
  function FixedDate(...parts: unknown[]): unknown {
    if (!new.target) return new RealDate(now).toString()
    return Reflect.construct(RealDate, parts.length === 0 ? [now] : parts, new.target)
  }
  Object.assign(FixedDate, {prototype: RealDate.prototype, now: () => now, parse: RealDate.parse, UTC: RealDate.UTC})
  RealDate.prototype.constructor = globalThis.Date = FixedDate as DateConstructor
}

/** Freezes all that a script can reach from the globals, from syntax, or from `more`. */
function freezeAll(more: unknown[]): void {
  // RegExp.$1 and its kin are accessors that remember the last match.
  for (const name of Object.getOwnPropertyNames(RegExp)) if (name !== 'prototype') Reflect.deleteProperty(RegExp, name)
  const iterators = [[], '', new Map(), new Set(), ''.matchAll(/./g)].map((each) => each[Symbol.iterator]())
  const functions = [function* () {}, async function () {}, async function* () {}]
  const {Iterator} = globalThis as {Iterator?: {from(source: object): {drop(count: number): unknown}}}
  const wrapped = Iterator?.from({next() {}})
  const reached = new Set<unknown>([globalThis, ...iterators, ...functions, wrapped, wrapped?.drop(0), ...more])
  for (const each of reached) {
    if (Object(each) !== each) continue
    reached.add(Object.getPrototypeOf(Object.freeze(each)))
    for (const key of Reflect.ownKeys(each as object)) {
      for (const part of Object.values(Object.getOwnPropertyDescriptor(each, key)!)) reached.add(part)
    }
  }
}

function serve(
  {ask, sign, now, longestResult, frozen}: RealmSettings,
  answer: Answer,
): (...call: Call | Calls) => unknown {
  const evaluate = eval
  // Only `runAll` has the real clock. Its calls share one timeout, so it must leave nearly all of that to the last.
  const clock = Date.now
  const [RUN_MILLISECONDS, RUN_CHARACTERS] = [10, 65_536]
  const [VALUE, PATH, ANSWERS] = [5, 6, 7]
  const scripts: Record<number, Script> = Object.create(null) as never
  const [OMIT, NIL] = [Symbol('OMIT'), Symbol('NIL')]
  let low = 0
  let high = 0
  // The answers that came with the call in progress stand in `given`, from `unread` up to `givenEnd`.
  let given: (string | number)[] = []
  let unread = 0
  let givenEnd = 0

  function random(): number {
    let x = (low = (low + 0x9e3779b9) | 0)
    x = Math.imul(x ^ (x >>> 16), 0x85ebca6b) ^ high
    x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35)
    x = Math.imul(x ^ (x >>> 16), 0x2c1b3c6d)
    return (x ^ (x >>> 15)) >>> 0
  }

  function lookUp(question: number, subject: string): string | undefined {
    const found = unread < givenEnd ? given[unread++] : answer(question, subject)
    if (found === sign.refused) throw new Error(`"${subject}" has no value.`)
    return typeof found === 'string' ? found : undefined
  }

  const ref = (path: unknown): string | undefined => lookUp(ask.ref, `${path as string}`)
  const field = (name: string | symbol): string | undefined =>
    typeof name === 'string' ? lookUp(ask.row, name) : undefined
  const names = (): string[] => JSON.parse(lookUp(ask.rowNames, '')!) as string[]
  const row = new Proxy(
    {},
    {
      get: (_, name) => field(name),
      has: (_, name) => field(name) !== undefined,
      ownKeys: names,
      getOwnPropertyDescriptor: (_, name) =>
        names().includes(name as string) ? {get: () => field(name), enumerable: true, configurable: true} : undefined,
      set: () => false,
      defineProperty: () => false,
      setPrototypeOf: () => false,
      preventExtensions: () => false,
    },
  )

  function outcome(result: unknown): string | number {
    if (typeof result === 'string') {
      if (result.length > longestResult) return sign.tooLong
      // QuickJS would cut the text short there, and XML cannot hold the character anyway.
      return result.includes('\0') ? unusable('a text with the character U+0000') : result
    }
    if (typeof result === 'boolean' || typeof result === 'bigint' || Number.isFinite(result))
      return outcome(`${result as number}`)
    if (result === undefined) return sign.nothing
    if (result === OMIT) return sign.omit
    if (result === NIL || result === null) return sign.nil
    if (result instanceof Date) return outcome(`${result.toISOString()}`)
    const kind =
      result instanceof Promise ? 'a promise' : Array.isArray(result) ? 'an array' : `a value of type ${typeof result}`
    return unusable(typeof result === 'number' ? `${result}` : kind)
  }

  function unusable(what: string): number {
    answer(ask.threw, what)
    return sign.unusable
  }

  function report(error: unknown): number {
    let text = 'a value that cannot be shown'
    try {
      text = `${String(error).slice(0, 500).replace(/\s+/g, ' ')}\n${String((error as Error | undefined)?.stack).slice(0, 9000)}`
    } catch {
      // Showing it ran more of the script, which failed as well.
    }
    answer(ask.threw, text)
    return sign.threw
  }

  /** Makes the call that stands in `parts` from `start` up to `end`. */
  function invoke(script: Script, parts: (string | number)[], start: number, end: number): unknown {
    given = parts
    unread = start + ANSWERS
    givenEnd = end
    low = parts[start + 3] as number
    high = parts[start + 4] as number
    const more = end > start + VALUE
    const value = more ? parts[start + VALUE] : undefined
    const path = more ? parts[start + PATH] : undefined
    return script(value, parts[start + 1], parts[start + 2], path, row, ref, OMIT, NIL)
  }

  function run(call: Call): string | number {
    try {
      const script = (scripts[call[0]] ??= evaluate(answer(ask.source, '') as string) as Script)
      return outcome(invoke(script, call, 0, call.length))
    } catch (error) {
      return report(error)
    }
  }

  function runAll([json, length]: Calls): string {
    const parts = JSON.parse(json) as (string | number)[]
    const script = scripts[parts[0] as number]
    const results: (string | number)[] = []
    const deadline = clock() + RUN_MILLISECONDS
    try {
      for (let start = 0, characters = 0, count = 0; start < parts.length; start += length) {
        const returned = invoke(script, parts, start, start + length)
        // The host looks at the characters of a text, which it does far faster.
        const result = typeof returned === 'string' && returned.length <= longestResult ? returned : outcome(returned)
        if (typeof result === 'string') characters += result.length
        else if (result !== sign.omit && result !== sign.nil) break
        results[count++] = result
        if (characters > RUN_CHARACTERS || clock() > deadline) break
      }
    } catch {
      // The call that failed is made again on its own, and reported then.
    }
    return JSON.stringify(results)
  }

  Math.random = () => (random() * 2 ** 21 + (random() >>> 11)) / 2 ** 53
  confine(now)
  if (frozen) freezeAll([ref])

  return (...call) => {
    // A script that reads `row` may be waiting for this one, and must find its random stream where it left it.
    const outerLow = low
    const outerHigh = high
    try {
      return typeof call[0] === 'string' ? runAll(call as Calls) : run(call as Call)
    } finally {
      givenEnd = 0
      low = outerLow
      high = outerHigh
    }
  }
}

/** An expression for a function that takes the settings as JSON and the host's `Answer`, and gives the guest's entry. */
export const GUEST_SOURCE = `(function (settings, answer) {
  'use strict';
  const ${confine.name} = ${confine.toString()}, ${freezeAll.name} = ${freezeAll.toString()};
  return (${serve.toString()})(JSON.parse(settings), answer)
})`

/**
 * A script as an expression for a function, with its first line still the first. It may shadow the variables, so it has
 * a scope of its own. A block is far cheaper than a function in QuickJS, and the same to strict code that hoists nothing.
 */
export function wrap(code: string, strict: boolean): string {
  const variables = 'value, index, arrayIdx, path, row, ref, OMIT, NIL'
  const body = strict && !/\b(var|function)\b/.test(code) ? `{${code}\n}` : `return (function () {${code}\n})()`
  return `(function (${variables}) {${strict ? "'use strict';" : ''} ${body} })`
}
