import {WATCHDOG_PIPE} from '../../generate/batch/messages.ts'
import {watchScripts} from '../../sandbox/watch.ts'
import {noteOfError} from '../notes.ts'
import type {FromWorkshop, Outcome, ToWorkshop} from '../server/workshop.ts'
import type {Setup} from '../setup.ts'
import {openCalls} from './calls.ts'

/** Each preview with a script opens a sandbox that only the end of the process is sure to free. */
const WORN_BYTES = 1.5 * 2 ** 30

const perform = openCalls(JSON.parse(process.argv[2]) as Setup)
const send = (message: FromWorkshop): void => void process.send!(message, undefined, undefined, () => {})
let controller = new AbortController()
let working: Promise<unknown> = Promise.resolve()

watchScripts(WATCHDOG_PIPE)
// Ctrl-C reaches the whole process group, and the server decides what it means.
process.on('SIGINT', () => {})
process.on('disconnect', () => {
  controller.abort()
  // An orderly exit waits for a sandbox's threads, which a script may still hold.
  void working.then(() => process.kill(process.pid, 'SIGKILL'))
})
process.on('message', (order: ToWorkshop) => {
  if (order === 'cancel') return controller.abort()
  controller = new AbortController()
  working = perform(order.name, order.request, {signal: controller.signal, tell: (news) => send({news})})
    .then(
      (answer): Outcome => ({answer: answer ?? {}}),
      (error): Outcome => ({error: noteOfError(error)}),
    )
    .then((outcome) => send({outcome, worn: process.memoryUsage.rss() > WORN_BYTES}))
})
