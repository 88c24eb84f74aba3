import {formatProblem, type Warn, warnOnce} from '../../errors.ts'
import {temporaryIn} from '../../io/write.ts'
import {Performer} from './performer.ts'
import type {Job, Lane, Notice, Remarks} from './work.ts'

export type Notify = (notice: Notice) => void

/** Passes each warning on once, however many workers or documents give it. */
export function once(warn: Warn | undefined): Notify {
  return warnOnce<Notice>(
    ({topic: _topic, ...warning}) => warn?.(warning),
    (notice) => notice.topic ?? formatProblem(notice),
  )
}

/** Opens a job in this process, unless it needs a worker or `forked` asks for one. */
export async function openLane(job: Job, notify: Notify, forked = job.isolated): Promise<Lane> {
  if (forked) return (await import('./forked-lane.ts')).openForkedLane(job, notify)
  const remarks: Remarks = {notices: [], invalid: 0}
  try {
    const producer = await job.open(remarks)
    const performer = new Performer(producer, remarks, temporaryIn(''))
    return {
      about: producer.about,
      local: true,
      alive: true,
      run: (task) => performer.perform(task),
      close() {
        performer.close()
        return Promise.resolve(producer.close())
      },
    }
  } finally {
    remarks.notices.splice(0).forEach(notify)
  }
}
