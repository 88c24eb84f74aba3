import {existsSync, readdirSync, readFileSync, symlinkSync} from 'node:fs'
import {Writable} from 'node:stream'
import {setTimeout} from 'node:timers/promises'
import {gunzipSync} from 'node:zlib'
import {expect} from 'chai'
import {unzipSync} from 'fflate'
import {writeBatch} from '../../../src/generate/index.ts'
import {filesIn, NUMBERED, streamedBatch, tickets, ticketSchema} from '../../support/batch.ts'
import {failure} from '../../support/failure.ts'
import {scratch} from '../../support/scratch.ts'

describe('the output of a batch', () => {
  const {options} = tickets()
  const namesOf = async (more) => {
    const folder = scratch()
    await writeBatch({...options, ...more, output: `${folder}/${more.output ?? ''}`})
    return Object.keys(filesIn(folder))
  }

  it('is a folder when it is one, ends in a slash, has no extension or takes several documents', async () => {
    expect(await namesOf({output: 'new/a.xml'})).to.deep.equal(['new/a.xml'])
    expect(await namesOf({output: 'a.xml/'})).to.deep.equal(['a.xml/tickets_001.xml'])
    expect(await namesOf({output: 'a'})).to.deep.equal(['a/tickets_001.xml'])
    expect(await namesOf({output: 'a.b', count: 2})).to.deep.equal(['a.b/tickets_001.xml', 'a.b/tickets_002.xml'])
  })

  it('holds the same documents in a folder, a ZIP, a gzip file and a stream', async () => {
    const folder = scratch()
    for (const output of ['out', 'out.ZIP', 'out.gz'])
      await writeBatch({...options, count: 3, output: `${folder}/${output}`})
    const files = filesIn(`${folder}/out`)
    const entries = Object.entries(unzipSync(readFileSync(`${folder}/out.ZIP`)))
    expect(entries.map(([name, bytes]) => [name, String(Buffer.from(bytes))])).to.deep.equal(Object.entries(files))
    expect(String(gunzipSync(readFileSync(`${folder}/out.gz`)))).to.equal(Object.values(files).join(''))
    expect(String(await streamedBatch({...options, count: 3}))).to.equal(Object.values(files).join(''))
  })

  it('fills a name pattern', async () => {
    const [name] = await namesOf({name: "{date:yyyy'w'MM}\\{root}{{{seq:2}}}-{random:3}-{uuid}.xml", now: '2030-02-03'})
    expect(name).to.match(/^2030w02\/tickets\{01\}-[1-9]\d\d-[\da-f]{8}-[\da-f]{4}-4[\da-f-]{21}\.xml$/)
  })

  it("names files by the profile's variables", async () => {
    const profile = {variables: {n: {strategy: 'template', config: {pattern: 'v{file:2}'}}}}
    expect(await namesOf({profile, name: '{var:n}.xml', count: 2})).to.deep.equal(['v01.xml', 'v02.xml'])
  })

  it('takes a folder of schemas as each of them, and each root where the profile asks', async () => {
    const twoRoots = ticketSchema('b').replace('</xs:schema>', '<xs:element name="c" type="xs:int"/>$&')
    const folder = scratch({'one.XSD': ticketSchema('a'), 'two.xsd': twoRoots, 'notes.txt': ''})
    const names = await namesOf({source: [folder, `${folder}/one.XSD`], profile: {roots: 'each'}})
    expect(names).to.deep.equal(['one_a_001.xml', 'two_b_001.xml', 'two_c_001.xml'])
  })

  for (const [name, code] of [
    ['same.xml', 'XS_NAME_CLASH'],
    ['{random:1}.xml', 'XS_NAME_CLASH'],
    ['../{seq}.xml', 'XS_NAME_LEAVES_FOLDER'],
    ['{seq}/../a.xml', 'XS_NAME_LEAVES_FOLDER'],
    ['/{seq}.xml', 'XS_NAME_LEAVES_FOLDER'],
    ['{sqe}.xml', 'XS_NAME_PATTERN_INVALID'],
    ['{seq:x}.xml', 'XS_NAME_PATTERN_INVALID'],
  ]) {
    it(`refuses the pattern ${name} before it writes`, async () => {
      const output = `${scratch()}/out`
      expect((await failure(() => writeBatch({...options, count: 10, name, output}))).code).to.equal(code)
      expect(existsSync(output)).to.equal(false)
    })
  }

  it('never overwrites the schema, an include, the profile or a list', async () => {
    const {folder} = tickets({
      'main.xsd': '<schema xmlns="http://www.w3.org/2001/XMLSchema"><include schemaLocation="tickets.xsd"/></schema>',
      '2.json': JSON.stringify({lists: {a: {file: 'a.txt'}}}),
      'a.txt': 'a',
    })
    symlinkSync('main.xsd', `${folder}/link.xml`)
    const before = filesIn(folder)
    const run = {source: `${folder}/main.xsd`, profile: `${folder}/2.json`}
    const outputs = ['main.xsd', 'link.xml', 'tickets.xsd', 'a.txt'].map((name) => ({output: `${folder}/${name}`}))
    for (const output of [...outputs, {output: folder, name: '{seq}.json', count: 2}]) {
      expect((await failure(() => writeBatch({...run, ...output}))).code).to.equal('XS_OVERWRITES_INPUT')
    }
    expect(filesIn(folder)).to.deep.equal(before)
  })

  const endless = {...options, validation: 'none', profile: {rules: [NUMBERED, {xpath: '//ticket', occurs: 1e8}]}}

  it('makes no more than a stalled reader takes', async () => {
    const controller = new AbortController()
    let made = 0
    const output = new Writable({write() {}})
    const run = writeBatch({...endless, output, signal: controller.signal, onProgress: ({bytes}) => (made = bytes)})
    while (made === 0) await setTimeout(20)
    await setTimeout(100)
    controller.abort('enough')
    expect(await run.catch((reason) => reason)).to.equal('enough')
    expect(made).to.be.below(1 << 20)
  })

  for (const more of [{name: 'a.xml'}, {name: 'a.zip'}, {name: ''}, {name: '', count: 2, workers: 2}]) {
    it(`leaves no half of a file when it is stopped: ${JSON.stringify(more)}`, async () => {
      const [folder, controller] = [scratch(), new AbortController()]
      const onProgress = ({bytes}) => bytes > 0 && readdirSync(folder).length > 0 && controller.abort('enough')
      const output = `${folder}/${more.name}`
      const run = writeBatch({...endless, ...more, name: undefined, output, onProgress, signal: controller.signal})
      expect(await run.catch((reason) => reason)).to.equal('enough')
      expect(readdirSync(folder)).to.deep.equal([])
    })
  }
})
