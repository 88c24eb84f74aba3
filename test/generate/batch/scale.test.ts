import {readFileSync} from 'node:fs'
import {expect} from 'chai'
import {writeBatch} from '../../../src/generate/index.ts'
import {filesIn, NUMBERED, streamedBatch, tickets} from '../../support/batch.ts'
import {failure} from '../../support/failure.ts'
import {valuesOf} from '../../support/generate.ts'
import {scratch} from '../../support/scratch.ts'

describe('workers and shards', () => {
  const options = {...tickets().options, count: 300, validation: 'none'}

  it('give the bytes of a plain run on a stream', async () => {
    const plain = String(await streamedBatch(options))
    expect(String(await streamedBatch({...options, workers: 2}))).to.equal(plain)
    const shards = await Promise.all(['1/3', '2/3', '3/3'].map((shard) => streamedBatch({...options, shard})))
    expect(shards.join('')).to.equal(plain)
  })

  it('give the files and the ZIP of a plain run', async () => {
    const folder = scratch()
    const write = (output, more = {}) => writeBatch({...options, ...more, output: `${folder}/${output}`})
    await Promise.all([write('plain'), write('split', {shard: '1/2'}), write('split', {shard: '2/2', workers: 2})])
    expect(filesIn(`${folder}/split`)).to.deep.equal(filesIn(`${folder}/plain`))
    await Promise.all([write('plain.zip'), write('forked.zip', {workers: 2})])
    expect(readFileSync(`${folder}/forked.zip`).equals(readFileSync(`${folder}/plain.zip`))).to.equal(true)
  })

  it('take over from this process when its documents are slow', async () => {
    const plugin = `const pause = new Int32Array(new SharedArrayBuffer(4))
      export default {name: 'pid', description: 'Slow.', create: () => () => (Atomics.wait(pause, 0, 0, 15), process.pid)}`
    const plugins = [`${scratch({'pid.mjs': plugin})}/pid.mjs`]
    const profile = {
      rules: [
        {xpath: '//ticket', occurs: 1},
        {xpath: '//title', strategy: 'pid'},
      ],
    }
    const makers = valuesOf(
      String(await streamedBatch({...options, count: 400, profile, plugins, workers: 2})),
      'title',
    )
    expect([makers[0], makers.length, new Set(makers).size]).to.deep.equal([`${process.pid}`, 400, 3])
    expect(makers.slice(-5)).not.to.include(`${process.pid}`)
  })

  it('show a warning once', async () => {
    const warnings = []
    const profile = {rules: [NUMBERED, {xpath: '//absent', strategy: 'omit'}]}
    await streamedBatch({...options, profile, workers: 2, onWarning: (warning) => warnings.push(warning)})
    expect(warnings).to.have.length(1)
  })

  it('write nothing for a shard with no documents', async () => {
    expect(await streamedBatch({...options, count: 1, shard: '1/2'})).to.have.length(0)
  })

  it('refuse a shard that is not K/N', async () => {
    for (const shard of ['0/2', '3/2', '2', '1/0']) {
      const {message} = await failure(() => streamedBatch({...options, shard}))
      expect(message).to.equal(`The shard "${shard}" is not K/N with K from 1 to N.`)
    }
  })
})
