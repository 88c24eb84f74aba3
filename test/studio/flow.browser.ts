import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect} from 'chai'
import {unzipSync} from 'fflate'
import {xmlsmith} from '../support/cli.ts'
import {scratch} from '../support/scratch.ts'
import {launchChromium} from './chromium.ts'
import {ORDERS, runningStudio, xsd} from './running.ts'

const MARKUP = '<img src=x onerror=document.title=1>'
const FILES = {
  'orders.xsd': ORDERS,
  'two.xsd': xsd(`<xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:string">
    <xs:annotation><xs:documentation><![CDATA[${MARKUP}]]></xs:documentation></xs:annotation></xs:element>`),
  'ticket.mjs': `export default {name: 'ticket', description: 'A prefix and a number.',
    options: {type: 'object', properties: {ticketPrefix: {type: 'string', default: 'T'}}},
    create: ({ticketPrefix}) => ({ordinal}) => ticketPrefix + ordinal}`,
}

describe('the studio in a browser', () => {
  const folder = scratch(FILES)
  let studio, browser, page, faults
  before(async () => {
    ;[studio, browser] = await Promise.all([runningStudio(folder, ['--plugin', 'ticket.mjs']), launchChromium()])
  })
  after(() => Promise.all([browser?.close(), studio?.stop()]))
  beforeEach(async () => {
    page = await browser.newPage({
      viewport: {width: 1366, height: 768},
      permissions: ['clipboard-read', 'clipboard-write'],
    })
    page.setDefaultTimeout(20_000)
    faults = []
    page.on('pageerror', (error) => faults.push(error.message))
    page.on(
      'request',
      (request) =>
        /^(data|blob):/.test(request.url()) || request.url().startsWith(studio.origin) || faults.push(request.url()),
    )
    await page.goto(studio.address)
  })
  afterEach(async () => {
    await page.close()
    expect(faults).to.deep.equal([])
  })

  const press = (name) => page.getByRole('button', {name, exact: typeof name === 'string'}).click()
  const control = (label) => page.getByLabel(label, {exact: true})
  const row = (path) => page.locator(`[data-path="${path}"]`)
  const previewShows = (text) => page.locator('.document', {hasText: text}).waitFor()
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText())
  async function setStrategy(path, strategy) {
    await row(path).click()
    await control('Strategy').selectOption(strategy)
  }
  async function setScript(code) {
    await setStrategy('/orders/order/note', 'script')
    await page.getByRole('textbox', {name: 'Code'}).fill(code)
  }

  it('builds a profile whose command gives the bytes of the preview', async () => {
    await press('orders.xsd')
    await setStrategy('/orders/order/@id', 'sequence')
    await control('Pattern').fill('ORD-{seq:6}')
    await setScript('return `About ${row.id} in ${index}`')
    await previewShows('About ORD-000001 in 0')
    await press('Next seed')
    await press('Next document')
    await previewShows(' in 1<')
    await page.getByText('Valid', {exact: true}).waitFor()
    await press('Save')
    await page.keyboard.press('Enter')
    await page.getByText('Saved as orders.profile.json.').waitFor()

    await press('Copy the command')
    const command = await clipboard()
    expect(command).to.equal(
      'xmlsmith generate orders.xsd -c orders.profile.json -s 2 --plugin ticket.mjs -n 2 --shard 2/2',
    )
    await press('Copy the document')
    expect(await clipboard()).to.equal(xmlsmith(command.split(' ').slice(1), {cwd: folder}).stdout)
  })

  it('marks the rule at fault, until it is switched off', async () => {
    await press('orders.xsd')
    await setStrategy('/orders/order/customer/country', 'fixed')
    await control('Value').fill('Austria')
    await page.getByRole('tab', {name: 'Rules'}).click()
    await page.getByRole('row', {name: /country.*at fault/}).waitFor()
    await page.getByRole('switch').click()
    await page.getByText('Valid', {exact: true}).waitFor()
  })

  it('says that a script ran away, and goes on', async () => {
    await press('orders.xsd')
    await setScript('while (true);')
    await page.getByText('Cannot generate').waitFor()
    await page.getByRole('textbox', {name: 'Code'}).fill('return "calm"')
    await previewShows('<note>calm<')
  })

  it("draws a form for a stranger's strategy, and takes values from a named table", async () => {
    await press('orders.xsd')
    await setStrategy('/orders/order/@id', 'ticket')
    await control('Ticket prefix').fill('Q')
    await previewShows('id="Q0"')
    await setStrategy('/orders/order/customer/name', 'list')
    await page.getByRole('tab', {name: 'Lists'}).click()
    await press('Add table')
    await control('Values of table').fill('who;where\nAda;GB')
    await control('List').fill('table')
    await control('Column').fill('who')
    await previewShows('<name>Ada<')
  })

  it('selects the field that is clicked in the preview, and works by keyboard', async () => {
    await press('orders.xsd')
    await press('Collapse all')
    await page.locator('.document').getByText('quantity').first().click()
    await row('/orders/order/item/quantity').and(page.locator('[aria-selected=true]')).waitFor()
    await page.keyboard.type('/')
    await page.locator('#search:focus').waitFor()
    await page.keyboard.insertText('item')
    await row('/orders').waitFor({state: 'detached'})
    await page.keyboard.press('Enter')
    await page.getByRole('heading', {name: 'item'}).waitFor()
    await page.keyboard.press('Enter')
    await page.keyboard.press('Tab')
    await page.keyboard.type('0')
    await page.getByText(/^Invalid/).waitFor()
  })

  it('asks for the root, and shows markup in a schema as text', async () => {
    await press('two.xsd')
    await press('b')
    await row('/b').click()
    expect(await page.locator('.documentation').textContent()).to.equal(MARKUP)
    expect(await page.locator('main img').count()).to.equal(0)
  })

  it('opens a dropped sample, and shows its value beside the generated one', async () => {
    await page.getByText('Open a schema or a sample').waitFor()
    await page.evaluate(() => {
      const dataTransfer = new globalThis.DataTransfer()
      dataTransfer.items.add(new File(['<book id="ID-007"/>'], 'book.xml'))
      globalThis.dispatchEvent(new globalThis.DragEvent('drop', {dataTransfer}))
    })
    await setStrategy('/book/@id', 'sequence')
    await press('Next document')
    await previewShows('ID-008')
    expect(await row('/book/@id').locator('.value').allTextContents()).to.deep.equal(['ID-007', 'ID-008'])
  })

  it('saves, exports, imports and deletes a profile, and asks before work is lost', async () => {
    await press('orders.xsd')
    await setScript('return "kept"')
    await press(/^Profiles/)
    await press('New profile')
    await press('Cancel')
    const [exported] = await Promise.all([page.waitForEvent('download'), press('Export')])
    await press('New profile')
    await press('Discard')
    await page.locator('.document', {hasNotText: 'kept'}).waitFor()

    await press(/^Profiles/)
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('Import…')])
    await chooser.setFiles(await exported.path())
    await previewShows('<note>kept<')
    await press('Save as…')
    await page.getByText('By name').click()
    await control('Name').press('Enter')
    await page.getByText('Saved as orders.').waitFor()
    expect(xmlsmith(['generate', '-c', 'orders'], {cwd: folder, home: studio.home}).stdout).to.include('<note>kept<')
    await press(/^Profiles/)
    await press('Delete orders')
    await press('Delete')
    await page.getByText('None yet.').waitFor()
  })

  it('generates a batch to a folder and to a ZIP, with its coverage, and cancels a long one', async () => {
    await press('orders.xsd')
    await press('Generate…')
    await press('Generate')
    await page.getByText('of the schema is covered').waitFor()
    expect(readdirSync(join(folder, 'out'))).to.have.length(10)

    await page.getByText('As a ZIP download').click()
    const [download] = await Promise.all([page.waitForEvent('download'), press('Generate')])
    const zipped = unzipSync(readFileSync(await download.path()))['orders_010.xml']
    expect(Buffer.from(zipped)).to.deep.equal(readFileSync(join(folder, 'out', 'orders_010.xml')))

    await control('Documents').fill('5000000')
    await press('Generate')
    await page.getByText('of 5,000,000 documents').waitFor()
    await press('Cancel')
    await page.getByText('Cancelled.').waitFor()
  })
})
