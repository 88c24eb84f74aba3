import {writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {medians, projectFile, report, scratch, xmlsmith} from './measure.js'

const LINE = '<line><product>Stamp</product><quantity>1</quantity><price>1.00</price></line>\n'

function invoiceOf(lines) {
  const file = join(scratch, `invoice-${lines}.xml`)
  const dates = '<issued>2025-03-03</issued><due>2025-04-02</due>'
  writeFileSync(file, `<invoice currency="EUR">${dates}${LINE.repeat(lines)}<total>${lines}</total></invoice>`)
  return file
}

export default async function validate() {
  for (const [flag, source, lines] of [
    ['--schema', 'invoice.xsd', 30_000],
    ['--schematron', 'invoice.sch', 3000],
  ]) {
    const seconds = (file) => () =>
      xmlsmith(['validate', file, flag, projectFile(`examples/validate/${source}`)]).seconds
    const {small, large} = medians({small: seconds(invoiceOf(lines)), large: seconds(invoiceOf(lines * 10))})
    const detail = `${large.toFixed(2)} s against ${small.toFixed(2)} s`
    report(`validate ${flag}, ten times the invoice lines`, large / small, detail, {atMost: 12})
  }
}
