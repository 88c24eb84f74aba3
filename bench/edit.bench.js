// Needs the Debian package xmlstarlet.
import {appendFileSync, openSync, readFileSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {medians, report, run, scratch, xmlsmith} from './measure.js'

const order = (number) => `  <order id="ORD-${number}" status="new">
    <customer>
      <name>Customer ${number}</name>
      <city>Vienna</city>
    </customer>
    <item sku="A-${number % 997}" quantity="2">
      <description>Tea &amp; biscuits, family size</description>
      <price currency="EUR">${number % 90}.50</price>
    </item>
  </order>
`

function ordersFile(megabytes) {
  const file = join(scratch, `orders-${megabytes}.xml`)
  writeFileSync(file, '<?xml version="1.0"?>\n<orders>\n')
  for (let [size, number] = [0, 0]; size < megabytes * 1e6;) {
    const text = Array.from({length: 1000}, () => order(number++)).join('')
    appendFileSync(file, text)
    size += text.length
  }
  appendFileSync(file, '</orders>\n')
  return file
}

export default async function () {
  const [small, large] = [ordersFile(10), ordersFile(100)]
  const chattr = (file, options) => xmlsmith(['edit', 'chattr', 'status', '', 'paid', '//order', file], options)
  const ed = (options) => run('xmlstarlet', ['ed', '-P', '-u', '//order/@status', '-v', 'paid', small], options)
  const outputOf = (program) => {
    const file = join(scratch, 'edited.xml')
    program({stdio: ['ignore', openSync(file, 'w'), 'pipe']})
    return readFileSync(file)
  }
  if (!outputOf(ed).equals(outputOf((options) => chattr(small, options)))) throw new Error('The two edits differ.')

  const {ours, theirs} = medians({ours: () => chattr(small).seconds, theirs: () => ed().seconds})
  const {tenfold} = medians({tenfold: () => chattr(large).seconds}, 3)
  const shown = (seconds) => `${seconds.toFixed(2)} s`
  report('One chattr on 10 MB, times xmlstarlet ed', ours / theirs, `${shown(ours)} against ${shown(theirs)}`, {
    atMost: 2.5,
  })
  report('One chattr on 100 MB, times that on 10 MB', tenfold / ours, shown(tenfold), {atMost: 12})
}
