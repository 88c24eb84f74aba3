import {readdirSync, readFileSync} from 'node:fs'
import {gunzipSync} from 'node:zlib'
import {expect} from 'chai'
import {initSegments, renderSegments} from '../../../src/render/segments/index.ts'
import {xmlsmith} from '../../support/cli.ts'
import {failure} from '../../support/failure.ts'
import {scratch} from '../../support/scratch.ts'

describe('render segments', () => {
  it("takes datagen's flags, and names its files as datagen does", () => {
    const cwd = scratch({
      header: '[{segment_id}',
      segment: ' {gen_id}-{worker_id}-{segment_id}',
      footer: ' {segment_id}]',
    })
    const {status} = xmlsmith(['render', 'segments', '-i', 'G', '-s', '2', '-w', '2', '-m', '1', '-o', 'a.xml'], {cwd})
    expect(status).to.equal(0)
    expect(readFileSync(`${cwd}/a.xml1`, 'utf8')).to.equal('[ G-1-1 G-1-2 2]')
    expect(readFileSync(`${cwd}/a.xml2`, 'utf8')).to.equal('[ G-2-1 G-2-2 2]')
  })

  it('gives the same files for one seed, in workers, shards and gzip', async () => {
    const templates = scratch({segment: '{integer(0, 10)}'})
    const run = (output, more) => renderSegments({templates, seed: 1, files: 2, segments: 300_000, output, ...more})
    const [plain, forked, shard] = [scratch(), scratch(), scratch()]
    await run(`${plain}/d`, {workers: 1})
    await run(`${forked}/d`, {workers: 2})
    await run(`${shard}/d{seq:2}.gz`, {shard: '2/2'})
    const expected = readFileSync(`${plain}/d2`)
    expect(expected.equals(readFileSync(`${plain}/d1`))).to.equal(false)
    expect(expected.equals(readFileSync(`${forked}/d2`))).to.equal(true)
    expect(readdirSync(shard)).to.deep.equal(['d02.gz'])
    expect(expected.equals(gunzipSync(readFileSync(`${shard}/d02.gz`)))).to.equal(true)
  })

  it('writes samples that render, and never over templates that are there', async () => {
    const templates = scratch()
    expect((await failure(() => renderSegments({templates}))).code).to.equal('XS_FILE_UNREADABLE')
    initSegments(templates)
    await renderSegments({templates, output: `${templates}/data`, genId: 'G'})
    expect(readFileSync(`${templates}/data1`, 'utf8')).to.include('<customer id="G-1-1"')
    expect((await failure(() => initSegments(templates))).code).to.equal('XS_FILE_EXISTS')
  })
})
