import {spawnSync} from 'node:child_process'
import {buffer, text} from 'node:stream/consumers'
import {expect} from 'chai'
import {createGenerator} from '../../src/generate/index.ts'
import {streamedBatch, tickets} from '../support/batch.ts'
import {failure} from '../support/failure.ts'

const script = (code) => ({rules: [{xpath: '//title', strategy: 'script', config: {code}}]})

describe('createGenerator', () => {
  it('gives the documents of a batch, in any order and at the same time', async () => {
    const {options} = tickets()
    const generator = await createGenerator(options)
    const [third, first, second] = await Promise.all([2, 0, 1].map((index) => generator.document(index)))
    expect(first + second + third).to.equal(String(await streamedBatch({...options, count: 3})))
    expect(await Array.fromAsync(generator.documents({count: 2}))).to.deep.equal([
      {name: 'tickets_001.xml', text: first},
      {name: 'tickets_002.xml', text: second},
    ])
    await generator.close()
    expect((await failure(() => generator.document(0))).message).to.equal('The generator has been closed.')
  })

  it('serves other documents while a stream is half read or given up', async () => {
    const generator = await createGenerator({...tickets().options, occurs: ['//ticket=20000'], validation: 'none'})
    const [stream, dropped] = [generator.stream(0), generator.stream(2)]
    await Promise.all([stream, dropped].map((each) => new Promise((resolve) => each.once('readable', resolve))))
    dropped.destroy()
    expect(await generator.document(1)).to.include('id="T-20001"')
    expect(await text(stream)).to.equal(await generator.document(0))
    await generator.close()
  })

  it('encodes a stream and not a text', async () => {
    const generator = await createGenerator({...tickets().options, set: ['//title=Жé'], encoding: 'cp1251'})
    expect(await generator.document()).to.include('<title>Жé</title>')
    const stored = (await buffer(generator.stream())).toString('latin1')
    expect(stored).to.include('encoding="windows-1251"').and.include('<title>\xC6&#233;</title>')
    await generator.close()
  })

  it("takes the source from the profile, and lets an option beat the profile's key", async () => {
    const {folder} = tickets({'p.json': '{"schemaFile": "tickets.xsd", "seed": "own", "batchCount": 2}'})
    const generator = await createGenerator({profile: `${folder}/p.json`, seed: 'flag'})
    expect(generator.seed).to.equal('flag')
    expect(await Array.fromAsync(generator.documents())).to.have.length(2)
    await generator.close()
  })

  it('reports a failing script, and goes on to serve other documents', async () => {
    const profile = script('if (index === 0) throw new Error("no"); return `#${index}`')
    const generator = await createGenerator({...tickets().options, profile})
    expect((await failure(() => generator.document(0))).exitCode).to.equal(1)
    expect(await generator.document(1)).to.include('<title>#1</title>')
    await generator.close()
  })

  it('lets a program exit that ran scripts and forgot to close', () => {
    const options = {...tickets().options, profile: script('return "scripted"')}
    const program = `import {createGenerator} from '${new URL('../../dist/index.js', import.meta.url)}'
      console.log(await (await createGenerator(${JSON.stringify(options)})).document(0))`
    const {status, stdout} = spawnSync(process.execPath, ['--input-type=module', '-e', program], {timeout: 30_000})
    expect(status).to.equal(0)
    expect(String(stdout)).to.include('<title>scripted</title>')
  })
})
