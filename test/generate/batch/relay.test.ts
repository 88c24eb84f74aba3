import {setImmediate, setTimeout} from 'node:timers/promises'
import {expect} from 'chai'
import {Relay} from '../../../src/generate/batch/relay.ts'

/** A lane that gives each document as one packet of `size` bytes, in a buffer that it overwrites as real lanes do. */
function laneOf({size = 4, before = async () => {}} = {}) {
  const bytes = Buffer.alloc(size)
  const made = []
  async function* run({from, to}) {
    for (let index = from; index < to; index++) {
      await before(index)
      made.push(index)
      bytes.writeUInt32LE(index)
      yield {bytes, documents: 1, milliseconds: 1}
    }
  }
  return {run, made}
}

function relayOf(to, lanes) {
  const relay = new Relay({from: 0, to}, {kind: 'stream'}, () => {})
  for (const lane of lanes) relay.add(lane)
  return relay
}

async function read(relay, indexes = []) {
  for await (const {bytes} of relay.packets()) indexes.push(bytes.readUInt32LE())
  return indexes
}

const upTo = (count) => Array.from({length: count}, (_, index) => index)

describe('a relay', () => {
  it('keeps the order, and lets a quick lane go on while another is still opening', async () => {
    const opening = Promise.withResolvers()
    const slow = laneOf()
    const quick = laneOf({before: (index) => index === 499 && opening.resolve(slow)})
    expect(await read(relayOf(500, [quick, opening.promise]))).to.deep.equal(upTo(500))
    expect(slow.made).to.deep.equal([1])
  })

  it('gives each lane ascending documents', async () => {
    const lanes = [1, 2, 3].map(() => laneOf({before: () => setImmediate()}))
    expect(await read(relayOf(500, lanes))).to.deep.equal(upTo(500))
    for (const {made} of lanes)
      expect(made)
        .to.deep.equal(made.toSorted((a, b) => a - b))
        .and.have.length.above(50)
  })

  it('holds a few megabytes at most behind a document that is late', async () => {
    const late = Promise.withResolvers()
    const eager = laneOf({size: 1 << 20})
    const reading = read(relayOf(50, [laneOf({before: () => late.promise}), eager]))
    await setTimeout(20)
    expect(eager.made).to.deep.equal([1, 2, 3, 4, 5])
    late.resolve()
    expect(await reading).to.deep.equal(upTo(50))
  })

  it('reports a failure after the documents before it', async () => {
    const before = (index) => (index === 40 ? Promise.reject(new Error('forty')) : setImmediate())
    const indexes = []
    const error = await read(relayOf(500, [laneOf({before}), laneOf({before})]), indexes).catch((caught) => caught)
    expect([error.message, indexes]).to.deep.equal(['forty', upTo(40)])
  })

  it('fails at the document of a lane that does not open', async () => {
    const indexes = []
    const error = await read(relayOf(9, [laneOf(), Promise.reject(new Error('lost'))]), indexes).catch(
      (caught) => caught,
    )
    expect([error.message, indexes]).to.deep.equal(['lost', [0]])
  })

  it('does not pass for finished when it is stopped', async () => {
    const relay = relayOf(500, [laneOf({before: (index) => index === 9 && relay.stop()})])
    expect((await read(relay).catch((caught) => caught)).message).to.equal('The run has been stopped.')
  })
})
