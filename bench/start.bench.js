import {industryFile, medians, node, projectFile, report, xmlsmith} from './measure.js'

const ROUNDS = 21

/** One validated document from start to exit, against a Node that does nothing. */
export default function start() {
  const invoice = industryFile('ubl21-invoice/maindoc/UBL-Invoice-2.1.xsd')
  const small = [
    'generate',
    projectFile('examples/orders.xsd'),
    '-c',
    projectFile('examples/orders.profile.json'),
    '-s',
    '1',
  ]
  const {idle, orders, ubl} = medians(
    {
      idle: () => node(['-e', '0']).seconds,
      orders: () => xmlsmith(small).seconds,
      ubl: () => (invoice ? xmlsmith(['generate', invoice, '-s', '1']).seconds : NaN),
    },
    ROUNDS,
  )
  const detail = (seconds) => `${(seconds * 1000).toFixed(0)} and ${(idle * 1000).toFixed(0)} ms`
  report('One small document, times node -e 0', orders / idle, detail(orders), {atMost: 5})
  if (invoice) report('One UBL invoice, times node -e 0', ubl / idle, detail(ubl), {atMost: 15})
}
