import {rmSync} from 'node:fs'
import {join} from 'node:path'
import {industryFile, medians, projectFile, report, run, scratch, xmlsmith} from './measure.js'

const BATCH = ['-n', '100000', '-s', '1', '-v', 'none']
const ORDERS = [projectFile('bench/workload/orders.xsd'), '-c', projectFile('bench/workload/orders.profile.json')]
const folder = join(scratch, 'batch')

const cleanly = (timed) => () => {
  const {seconds} = timed()
  rmSync(folder, {recursive: true})
  return seconds
}

function compare(what, source, name, rounds) {
  const command = ['generate', ...source, ...BATCH, '--workers']
  const workers = (count) => cleanly(() => xmlsmith([...command, count, '-o', join(folder, name)]))
  // What this machine lets two processes gain that do not talk, and each have an output of their own.
  const shard = (k) => `"$@" 1 --shard ${k}/2 -o "$0/${k}${name}"`
  const script = `${shard(1)} & ${shard(2)} && wait $!`
  const apart = cleanly(() =>
    run('sh', ['-c', script, folder, process.execPath, projectFile('bin/run.js'), ...command]),
  )

  const {one, two, shards} = medians({one: workers('1'), two: workers('2'), shards: apart}, rounds)
  const detail = `${one.toFixed(2)} s against ${two.toFixed(2)} s; two separate shards reach ${(one / shards).toFixed(2)}`
  report(`100,000 ${what}, two workers against one`, one / two, detail, {atLeast: 1.6})
}

export default function batch() {
  compare('order documents into a folder', ORDERS, 'out')
  compare('order documents into a ZIP', ORDERS, 'out.zip')
  const payments = industryFile('iso20022-pain001/pain.001.001.09.xsd')
  if (payments) compare('pain.001 documents into a folder', [payments], 'out', 3)
}
