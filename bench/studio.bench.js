// Times the studio as its user sees it, in a browser, on UBL 2.1.
import {resolve} from 'node:path'
import {setTimeout} from 'node:timers/promises'
import {launchChromium} from '../test/studio/chromium.ts'
import {runningStudio} from '../test/studio/running.ts'
import {industryFile, report, scratch} from './measure.js'

const EDITS = 15
const SETTLING_MILLISECONDS = 3000

/** In the page: the milliseconds from typing a value to the frame that shows it. */
async function timeEdit(value) {
  const {document, performance, requestAnimationFrame, Event} = globalThis
  const started = performance.now()
  Object.assign(document.querySelector('.rule-editor input'), {value}).dispatchEvent(new Event('input'))
  while (!document.querySelector('.document').textContent.includes(value)) await new Promise(requestAnimationFrame)
  return performance.now() - started
}

export default async function () {
  const schema = industryFile('ubl21-invoice/maindoc/UBL-Invoice-2.1.xsd')
  if (!schema) return
  const browser = await launchChromium()
  const page = await browser.newPage()
  // A browser goes on starting, on every core, after it has opened its first page.
  await setTimeout(SETTLING_MILLISECONDS)
  const started = performance.now()
  const studio = await runningStudio(scratch, [resolve(schema)])
  try {
    await page.goto(studio.address)
    await page.waitForFunction(() => globalThis.document.querySelector('[data-path="/Invoice/ID"]'))
    const seconds = (performance.now() - started) / 1000
    report('Studio on UBL: seconds from the command to the tree', seconds, 'with the browser running', {atMost: 2})

    await page.click('[data-path="/Invoice/ID"]')
    await page.getByLabel('Strategy').selectOption('fixed')
    await page.getByText('Valid', {exact: true}).waitFor()
    const times = []
    for (let edit = 0; edit < EDITS; edit++) times.push(await page.evaluate(timeEdit, `EDIT-${edit}.`))
    times.sort((a, b) => a - b)
    const detail = `the median of ${EDITS}; the slowest took ${times.at(-1).toFixed(0)}`
    report('Studio on UBL: milliseconds from an edit to its preview', times[EDITS >> 1], detail, {atMost: 300})
  } finally {
    await Promise.all([browser.close(), studio.stop()])
  }
}
