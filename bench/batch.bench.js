import {rmSync} from 'node:fs'
import {join} from 'node:path'
import {medians, projectFile, report, scratch, xmlsmith} from './measure.js'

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
}
