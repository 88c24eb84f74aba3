import {readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {medians, projectFile, report, scratch, xmlsmith} from './measure.js'

const ORDERS = 1_000_000
const FILE = join(scratch, 'scripts.xml')
const ORDER = '/orders/order'
const {rules} = JSON.parse(readFileSync(projectFile('bench/workload/orders.profile.json'), 'utf8'))
const script = (code) => ({xpath: `${ORDER}/customer/name`, priority: 1, strategy: 'script', config: {code}})

/** Times one document of a million orders, with `extra` rules beside the usual ones. */
function contender(name, extra, env = {}, output = FILE) {
  const profile = join(scratch, `${name}.json`)
  writeFileSync(profile, JSON.stringify({rules: [...rules, {xpath: ORDER, occurs: ORDERS}, ...extra]}))
  const args = ['generate', projectFile('bench/workload/orders.xsd'), '-c', profile, '-s', '1', '-v', 'none']
  return () => {
    const {seconds} = xmlsmith([...args, '-o', output], {env: {...process.env, ...env}})
    if (output === FILE) rmSync(FILE)
    return seconds
  }
}

export default async function scripts() {
  const plain = script('return `Customer ${index}-${arrayIdx}`')
  const reading = script('return `${row.country} #${arrayIdx}`')
  const sum = {xpath: `${ORDER}[1]/note`, priority: 1, strategy: 'compute', config: {expression: 'sum(//item/price)'}}
  const quickJs = {XMLSMITH_SANDBOX: 'quickjs'}
  const {base, ...others} = medians(
    {
      base: contender('base', []),
      'a script on each order': contender('plain', [plain]),
      'a script that reads row': contender('row', [reading]),
      'a script on each order, in QuickJS': contender('plain', [plain], quickJs),
      'a script that reads row, in QuickJS': contender('row', [reading], quickJs),
      'a script on each order, to stdout': contender('plain', [plain], {}, '-'),
      'a sum of all prices in the first order': contender('sum', [sum]),
    },
    3,
  )
  for (const [work, seconds] of Object.entries(others)) {
    const detail = `${seconds.toFixed(1)} s against ${base.toFixed(1)} s`
    report(`${work}, times the run without it`, seconds / base, detail, work.includes('script') ? {atMost: 4} : {})
  }
}
