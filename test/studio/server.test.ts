import {once} from 'node:events'
import {existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync} from 'node:fs'
import {request} from 'node:http'
import {join} from 'node:path'
import {expect} from 'chai'
import {unzipSync, zipSync} from 'fflate'
import {xmlsmith} from '../support/cli.ts'
import {scratch} from '../support/scratch.ts'
import {ORDERS, runningStudio, xsd} from './running.ts'

const SEQUENCE = {xpath: '/orders/order/@id', strategy: 'sequence', config: {pattern: 'ORD-{seq:4}'}}
const script = (code, timeout = 30_000) => ({
  xpath: '//note',
  strategy: 'script',
  config: {code, timeout},
  present: true,
})
const draft = (...rules) => ({source: 'orders.xsd', profile: {rules}, seed: 'demo', index: 0})
const upload = (name, content) => ({name, base64: Buffer.from(content).toString('base64')})
const ONE_ELEMENT = xsd('<xs:element name="a" type="xs:int"/>')

describe('the studio server', () => {
  const around = scratch({
    'beyond.xsd': ONE_ELEMENT,
    'work/orders.xsd': ORDERS,
    'work/broken.xsd': '<a',
    'work/reaching.xsd': xsd('<xs:include schemaLocation="../beyond.xsd"/>'),
    'work/two.xsd': xsd('<xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:int"/>'),
    'work/noted.profile.yaml': 'rules: [] # none yet\n',
  })
  const folder = join(around, 'work')
  let studio
  before(async () => (studio = await runningStudio(folder, [], {XMLSMITH_MAX_REQUEST_BYTES: '100000'})))
  after(() => studio.stop())

  const errorOf = async (name, body) => (await studio.call(name, body)).error
  const newsOf = async (order) => {
    const lines = (await (await studio.post('batch', order)).text()).trim().split('\n')
    return Object.assign({}, ...lines.map((line) => JSON.parse(line)))
  }
  async function statusWith(headers) {
    const [response] = await once(
      request(`${studio.origin}/api/files`, {method: 'POST', headers}).end('{}'),
      'response',
    )
    return response.resume().statusCode
  }

  describe('lets in', () => {
    it('only those who have the token in its address', async () => {
      expect(studio.address).to.match(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\da-f]{48}$/)
      expect(await statusWith(studio.headers)).to.equal(200)
      expect(await statusWith({})).to.equal(401)
      expect(await statusWith({authorization: `Bearer ${'0'.repeat(48)}`})).to.equal(401)
    })

    it('only its own host name and origin', async () => {
      expect(await statusWith({...studio.headers, origin: studio.origin})).to.equal(200)
      expect(await statusWith({...studio.headers, origin: 'http://other.example'})).to.equal(403)
      expect(await statusWith({...studio.headers, host: 'other.example'})).to.equal(403)
    })

    it('only JSON objects of a limited size', async () => {
      expect((await studio.post('table', {text: 'x'.repeat(100_000)})).status).to.equal(413)
      expect((await studio.post('table', null)).status).to.equal(400)
    })

    it('no path that leaves the working folder, by name, link or include', async () => {
      symlinkSync('../beyond.xsd', join(folder, 'link.xsd'))
      const errors = [
        await errorOf('outline', {source: '../beyond.xsd', profile: {}}),
        await errorOf('outline', {source: 'link.xsd', profile: {}}),
        await errorOf('outline', {source: 'reaching.xsd', profile: {}}),
        await errorOf('save', {home: {kind: 'file', name: '../p.json'}, profile: {}}),
        await errorOf('load', {kind: 'file', name: '../beyond.xsd'}),
        (await newsOf({...draft(), count: 1, folder: '../out'})).error,
      ]
      expect(errors.map(({code}) => code)).to.deep.equal(Array(6).fill('XS_PATH_OUTSIDE'))
      expect((await errorOf('drop', {files: [upload('../a.xml', '<a/>')]})).code).to.equal('XS_NAME_LEAVES_FOLDER')
      expect(readdirSync(around)).to.deep.equal(['beyond.xsd', 'work'])
    })
  })

  describe('previews', () => {
    it('the bytes that the command line writes from the saved profile', async () => {
      const asked = {...draft(SEQUENCE, script('return `${row.id} ${Math.random()}`.slice(0, 20)')), index: 2}
      const {files, verdict} = await studio.call('preview', asked)
      await studio.call('save', {...asked, home: {kind: 'file', name: 'p/a.profile.yaml'}})
      const args = ['generate', '-c', 'p/a.profile.yaml', '-s', 'demo', '-n', '3', '--shard', '3/3']
      expect(files[0].text).to.equal(xmlsmith(args, {cwd: folder}).stdout)
      expect(verdict).to.equal('valid')
    })

    it('an invalid document, with the line and the rule at fault', async () => {
      const country = {xpath: '//country', strategy: 'template', config: {pattern: 'Austria'}}
      const {verdict, problems} = await studio.call('preview', draft({...SEQUENCE, enabled: false}, country))
      expect(verdict).to.equal('invalid')
      expect(problems[0]).to.include({code: 'XS_RULE_BREAKS_SCHEMA', rule: 1})
      expect(problems[0].at.line).to.equal(7)
    })

    it('only the start of a million elements', async () => {
      const {files, cut, verdict} = await studio.call('preview', draft({xpath: '/orders/order', occurs: 1_000_000}))
      expect([cut, verdict]).to.deep.equal([true, 'unchecked'])
      expect(files[0].text.length).to.be.within(200_000, 300_000)
    })

    it('again after a runaway script and a bad file', async () => {
      expect(await errorOf('preview', draft(script('for (;;);', 100)))).to.include({code: 'XS_SCRIPT_TIMEOUT', rule: 0})
      expect((await errorOf('outline', {source: 'broken.xsd', profile: {}})).place.file).to.equal('broken.xsd')
      expect((await studio.call('preview', draft())).verdict).to.equal('valid')
    })

    it('a schema as it is on disk now', async () => {
      const textWith = async (schema) => {
        writeFileSync(join(folder, 'edited.xsd'), schema)
        return (await studio.call('preview', {...draft(), source: 'edited.xsd'})).files[0].text
      }
      expect(await textWith(ONE_ELEMENT)).to.include('<a>')
      expect(await textWith(ONE_ELEMENT.replace('"a"', '"other"'))).to.include('<other>')
    })
  })

  it('offers the roots where there are several', async () => {
    const outline = await studio.call('outline', {source: 'two.xsd', profile: {}})
    expect(outline).to.deep.equal({kind: 'schema', likelyRoots: ['a', 'b'], otherRoots: []})
  })

  it('tells which rules match a path, the winner first', async () => {
    const asked = draft({xpath: '//@id', strategy: 'uuid'}, SEQUENCE)
    const paths = ['/orders/order', '/orders/order/@id']
    expect(await studio.call('matches', {...asked, paths})).to.deep.equal({'/orders/order/@id': [1, 0]})
  })

  describe('keeps', () => {
    it('a profile by name, and replaces it only when told to', async () => {
      const home = {kind: 'saved', name: 'mine'}
      await studio.call('save', {...draft(SEQUENCE), home})
      expect((await errorOf('save', {...draft(), home})).code).to.equal('XS_FILE_EXISTS')
      const opened = await studio.call('load', home)
      expect(opened).to.deep.include({home, source: 'orders.xsd'})
      expect(opened.profile.rules).to.deep.equal([SEQUENCE])
      await studio.call('delete', home)
      expect((await studio.call('files')).profiles).to.not.deep.include(home)
    })

    it('the comments of a file, by opening a copy of it', async () => {
      const {home, notes} = await studio.call('load', {kind: 'file', name: 'noted.profile.yaml'})
      expect([home, notes[0].code]).to.deep.equal([undefined, 'XS_PROFILE_COPIED'])
    })

    it('the rules through export and import, and names a faulty upload', async () => {
      const {text} = await studio.call('export', draft(SEQUENCE))
      expect((await studio.call('import', upload('a.json', text))).profile.rules).to.deep.equal([SEQUENCE])
      expect((await errorOf('import', upload('b.json', '{"rulez": []}'))).place.file).to.equal('b.json')
    })

    it('dropped files beside what is there, and unpacks a ZIP of schemas', async () => {
      const drop = async (...file) => (await studio.call('drop', {files: [upload(...file)]})).sources
      expect(await drop('orders.xsd', ORDERS)).to.deep.equal(['orders.xsd'])
      expect(await drop('orders.xsd', ONE_ELEMENT)).to.deep.equal(['dropped/orders.xsd'])
      expect(await drop('set.zip', zipSync({'x/a.xsd': Buffer.from(ONE_ELEMENT)}))).to.deep.equal(['dropped-2/x/a.xsd'])
      expect(readFileSync(join(folder, 'orders.xsd'), 'utf8')).to.equal(ORDERS)
    })
  })

  describe('runs a batch', () => {
    it('to a ZIP that can be fetched once, with its coverage', async () => {
      const {download, written, coverage} = await newsOf({...draft(), count: 2})
      const fetchIt = () => fetch(`${studio.origin}/api/download/${download}`, {headers: studio.headers})
      const zip = unzipSync(new Uint8Array(await (await fetchIt()).arrayBuffer()))
      expect(Object.keys(zip)).to.deep.equal(['orders_001.xml', 'orders_002.xml'])
      expect([written.documents, coverage.documents, coverage.kinds.enumeration.total]).to.deep.equal([2, 2, 3])
      expect((await fetchIt()).status).to.equal(404)
    })

    it('until the studio ends, and leaves only whole files', async () => {
      const response = await studio.post('batch', {...draft(), count: 5_000_000, folder: 'many'})
      const reader = response.body.getReader()
      while (!existsSync(join(folder, 'many', 'orders_0000002.xml'))) expect((await reader.read()).done).to.equal(false)
      expect(await studio.stop()).to.deep.equal([0, null])
      expect(readdirSync(join(folder, 'many')).filter((name) => !name.endsWith('.xml'))).to.deep.equal([])
    })
  })
})
