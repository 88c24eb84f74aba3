import {rmSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {medians, node, projectFile, report, scratch, xmlsmith} from './measure.js'

export default async function segments() {
  const stem = join(scratch, 'segments')
  const file = `${stem}1`
  const speed = (write) => () => {
    const {seconds} = write()
    const {size} = statSync(file)
    rmSync(file)
    return size / 1e6 / seconds
  }
  const flags = ['--templates', projectFile('bench/workload/datagen'), '-s', '2500000', '--seed', '1', '-o', stem]
  const {ours, byHand} = medians({
    ours: speed(() => xmlsmith(['render', 'segments', ...flags])),
    byHand: speed(() => node([projectFile('bench/workload/by-hand.mjs'), '1000000', file])),
  })
  const detail = `${ours.toFixed(0)} MB/s against ${byHand.toFixed(0)} MB/s`
  report("render segments, against by-hand's bytes a second", ours / byHand, detail, {atLeast: 0.4})
}
