import {setImmediate} from 'node:timers/promises'
import {keepCompiledCode} from '../../io/compiled-code.ts'
import {steadyHeap} from '../../io/steady-heap.ts'
import {type FromWorker, Mailbox, sendable, type ToWorker} from './messages.ts'
import {Performer} from './performer.ts'
import type {Producer, Remarks} from './work.ts'

/** How far a worker may run ahead of the reader of its packets. */
const BYTES_AHEAD = 4 << 20

/** The life of a worker process: it opens the recipe that its parent sends, then carries out tasks in order. */
export async function serve<Recipe>(open: (recipe: Recipe, remarks: Remarks) => Promise<Producer>): Promise<void> {
  const orders = new Mailbox<ToWorker>()
  let performer: Performer | undefined
  let ahead = 0
  let onTaken: (() => void) | undefined

  const leave = (): never => {
    performer?.close()
    // An orderly exit waits for a sandbox's threads, which a script may still hold.
    process.kill(process.pid, 'SIGKILL')
    process.exit()
  }
  const send = (message: FromWorker): Promise<void> =>
    new Promise((resolve) => process.send!(message, undefined, undefined, (error) => (error ? leave() : resolve())))

  process.on('disconnect', leave)
  process.on('message', (message: ToWorker) => {
    if (message.kind !== 'taken') return orders.put(message)
    ahead -= message.bytes
    onTaken?.()
  })

  for (;;) {
    const order = await orders.take()
    try {
      if (order.kind === 'open') {
        const remarks: Remarks = {notices: [], invalid: 0}
        const producer = await open(order.recipe as Recipe, remarks).finally(() =>
          send({kind: 'notices', notices: remarks.notices.splice(0)}),
        )
        performer = new Performer(producer, remarks, order.temporaryName)
        // A worker is killed when it is no longer needed, and has no exit at which to do this.
        keepCompiledCode()
        steadyHeap()
        await send({kind: 'opened', about: producer.about})
      } else if (order.kind === 'task') {
        for (const packet of performer!.perform(order.task)) {
          // Ctrl-C reaches the whole process group. From the first packet on, the parent decides what it means.
          if (process.listenerCount('SIGINT') === 0) process.on('SIGINT', () => {})
          ahead += packet.bytes.length
          // The parent has work of its own, and may not be reading just now.
          void send({kind: 'packet', packet})
          await setImmediate()
          while (ahead > BYTES_AHEAD) await new Promise<void>((resolve) => (onTaken = resolve))
        }
        void send({kind: 'done'})
      }
    } catch (error) {
      await send({kind: 'failed', error: sendable(error)})
    }
  }
}
