import {rmSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {medians, node, projectFile, report, scratch} from './measure.js'

const ORDERS = 1_000_000
const output = join(scratch, 'orders.xml')
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))'

const generate = (orders, to) => [
  ...[projectFile('bin/run.js'), 'generate', projectFile('bench/workload/orders.xsd')],
  ...['-c', projectFile('bench/workload/orders.profile.json'), '--occurs', `/orders/order=${orders}`],
  ...['-s', '1', '-v', 'none', '--workers', '1', '-o', to],
]

function megabytesASecond(args) {
  const {seconds} = node(args)
  const {size} = statSync(output)
  rmSync(output)
  return size / 1e6 / seconds
}

/** One document of a million orders, against a loop that was written for that one schema. */
export default function orders() {
  const {byHand, ours} = medians({
    byHand: () => megabytesASecond([projectFile('bench/workload/by-hand.mjs'), String(ORDERS), output]),
    ours: () => megabytesASecond(generate(ORDERS, output)),
  })
  report('1,000,000 orders, over by-hand', ours / byHand, `${ours.toFixed(0)} and ${byHand.toFixed(0)} MB/s`, {
    atLeast: 0.7,
  })

  const peak = (count) => Number(node(['--import', REPORT_MEMORY, ...generate(count, '-')]).stderr) / 1024
  const {one, ten} = medians({one: () => peak(ORDERS), ten: () => peak(10 * ORDERS)}, 1)
  report('Peak memory for 10 million orders, in MB', ten, `${one.toFixed(0)} MB for 1 million`, {atMost: 200})
}
