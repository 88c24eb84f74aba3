import {rmSync} from 'node:fs'
import {join} from 'node:path'
import {medians, projectFile, report, run, scratch, xmlsmith} from './measure.js'

const DOCUMENTS = 100_000

export default async function batch() {
  const workload = [projectFile('bench/workload/orders.xsd'), '-c', projectFile('bench/workload/orders.profile.json')]
  for (const [what, name] of [
    ['a folder', 'batch'],
    ['a ZIP', 'batch.zip'],
  ]) {
    const output = join(scratch, name)
    const seconds = (workers) => () => {
      const flags = ['-n', `${DOCUMENTS}`, '-s', '1', '-v', 'none', '--workers', `${workers}`, '-o', output]
      const {seconds} = xmlsmith(['generate', ...workload, ...flags])
      rmSync(output, {recursive: true})
      return seconds
    }
    const {one, two} = medians({one: seconds(1), two: seconds(2)})
    const detail = `${one.toFixed(2)} s against ${two.toFixed(2)} s`
    report(`100,000 documents into ${what}, two workers against one`, one / two, detail, {atLeast: 1.6})
  }

  // What two workers can gain at most: the same two loops, which share nothing, in turn and at once.
  const loop = '"$0" "$1" 500000 /dev/null'
  const shell = (line) => () =>
    run('sh', ['-c', line, process.execPath, projectFile('bench/workload/by-hand.mjs')]).seconds
  const {inTurn, atOnce} = medians({inTurn: shell(`${loop}; ${loop}`), atOnce: shell(`${loop} & ${loop}; wait`)})
  report(
    'Two by-hand loops at once, against one after the other',
    inTurn / atOnce,
    `${inTurn.toFixed(2)} s against ${atOnce.toFixed(2)} s`,
  )
}
