import {writeSync} from 'node:fs'
import {parentPort, workerData} from 'node:worker_threads'
import {SLOT, type WatchdogData, type Watched} from './watch.ts'

const POLL_MILLISECONDS = 50
/** An engine that can stop the script gets this long to do so, since it also knows the line. */
const GRACE_MILLISECONDS = 1000
/** V8 lets an isolate go well past its limit while it collects garbage. */
const MEMORY_SLACK = 4

const {descriptor, slots, megabytes} = workerData as WatchdogData
const scripts = new Map<number, Watched>()
let seen = {call: -1, waited: 0, bytes: 0}

parentPort!.on('message', (script: Watched) => scripts.set(script.id, script))

// Time is counted in polls, so that a process that was suspended is not taken for one that hangs.
setInterval(() => {
  const call = Atomics.load(slots, SLOT.call)
  const script = scripts.get(Atomics.load(slots, SLOT.script))
  const bytes = process.memoryUsage.rss()
  if (call !== seen.call) return void (seen = {call, waited: 0, bytes})
  if (!script) return void (seen.bytes = bytes)
  seen.waited += POLL_MILLISECONDS
  const grown = (bytes - seen.bytes) / 2 ** 20
  if (seen.waited <= script.timeout + GRACE_MILLISECONDS && grown <= Math.max(256, megabytes * MEMORY_SLACK)) return
  try {
    writeSync(descriptor, `${JSON.stringify({...script, memory: grown > megabytes})}\n`)
  } finally {
    process.kill(process.pid, 'SIGKILL')
  }
}, POLL_MILLISECONDS)
