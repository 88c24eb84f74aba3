import {gunzipSync} from 'node:zlib'
import {expect} from 'chai'
import {unzipSync} from 'fflate'
import {gzipped} from '../../src/io/deflate.ts'
import {ZipDirectory, zipEntry} from '../../src/io/zip-writer.ts'

const large = Buffer.from(Array.from({length: 300_000}, (_, n) => `${n}\n`).join(''))
const cut = (bytes, at) => [bytes.subarray(0, at), bytes.subarray(at)]

describe('compressed output', () => {
  it('gives the same gzip however the input is cut', () => {
    const [early, late] = [10, 1 << 20].map((at) => Buffer.concat([...gzipped(cut(large, at))]))
    expect(early.equals(late)).to.equal(true)
    expect(gunzipSync(early).equals(large)).to.equal(true)
  })

  it('zips empty, small and streamed entries', () => {
    const files = {empty: Buffer.alloc(0), 'ü/large.txt': large, small: Buffer.from('small')}
    const directory = new ZipDirectory()
    const entries = Object.entries(files).flatMap(([name, bytes]) => [
      ...zipEntry(name, cut(bytes, 3), (entry) => directory.add(entry)),
    ])
    const unpacked = unzipSync(Buffer.concat([...entries, ...directory.bytes()]))
    expect(Object.keys(unpacked)).to.deep.equal(Object.keys(files))
    for (const [name, bytes] of Object.entries(files)) expect(bytes.equals(unpacked[name]), name).to.equal(true)
  })

  it('turns to ZIP64 past 65,535 entries', () => {
    let entry
    const bytes = Buffer.concat([...zipEntry('a', [], (made) => (entry = made))])
    const directory = new ZipDirectory()
    for (let n = 0; n < 66_000; n++) directory.add(entry)
    let listed = 0
    unzipSync(Buffer.concat([Buffer.alloc(66_000 * bytes.length, bytes), ...directory.bytes()]), {
      filter: () => !++listed,
    })
    expect(listed).to.equal(66_000)
  })

  it('records sizes and offsets past 4 GB in the ZIP64 field', () => {
    const directory = new ZipDirectory()
    const entry = {name: 'a', crc: 0, size: 6e9, packedSize: 5e9, streamed: true, length: 5e9 + 55}
    directory.add(entry)
    directory.add(entry)
    const second = Buffer.concat([...directory.bytes()]).subarray(46 + 1 + 20)
    expect([20, 24, 42].map((at) => second.readUInt32LE(at))).to.deep.equal(Array(3).fill(0xffff_ffff))
    expect([51, 59, 67].map((at) => Number(second.readBigUInt64LE(at)))).to.deep.equal([6e9, 5e9, 5e9 + 55])
  })
})
