import {expect} from 'chai'
import fc from 'fast-check'
import {zipSync} from 'fflate'
import {readZip} from '../../src/generate/sample/bundle.ts'
import {failure} from '../support/failure.ts'

const TEXT = 'hello '.repeat(100)
const zipOf = (name = 'a.txt', level = 6) => Buffer.from(zipSync({[name]: Buffer.from(TEXT)}, {level}))
const read = (zip) => readZip(zip, 'in.zip').map(({path, bytes}) => [path, String(bytes)])

/** A ZIP with 32 bits changed at `offset` of its directory entry. */
function stating(offset, value) {
  const zip = zipOf()
  zip.writeUInt32LE(value, zip.indexOf('PK\x01\x02') + offset)
  return zip
}

describe('reading a ZIP', () => {
  it('unpacks stored and deflated entries', () => {
    for (const level of [0, 9]) expect(read(zipOf('in\\a.txt', level))).to.deep.equal([['in/a.txt', TEXT]])
  })

  it('reads the names that macOS and Windows write without the UTF-8 flag', () => {
    const named = (bytes) =>
      Buffer.from(
        zipOf('_'.repeat(bytes.length)).toString('latin1').replaceAll('_'.repeat(bytes.length), bytes),
        'latin1',
      )
    expect(read(named('M\xC3\xBCller'))[0][0]).to.equal('Müller')
    expect(read(named('M\x81ller'))[0][0]).to.equal('Müller')
  })

  for (const [zip, message] of [
    [stating(24, 10), 'This ZIP cannot be read: a.txt is damaged.'],
    [stating(16, 0), 'This ZIP cannot be read: a.txt is damaged.'],
    [stating(8, 1), 'This ZIP cannot be read: a.txt is encrypted.'],
    [zipOf().subarray(0, -5), 'This ZIP cannot be read: it is cut short, or is not a ZIP.'],
    [stating(24, 4e9), 'in.zip goes past the limit of 1,073,741,824 bytes unpacked from a ZIP.'],
    [zipOf('..\\up.txt'), 'The file name "../up.txt" leaves the output folder.'],
    [zipOf('/top.txt'), 'The file name "/top.txt" leaves the output folder.'],
  ]) {
    it(`says: ${message}`, async () => expect((await failure(() => read(zip))).message).to.equal(message))
  }

  it('gives the right content or an XmlsmithError, whichever byte is changed', () => {
    const changed = fc.property(fc.nat(zipOf().length - 1), fc.nat(255), (at, byte) => {
      try {
        return read(zipOf().fill(byte, at, at + 1)).every(([, text]) => text === TEXT)
      } catch (error) {
        return error.name === 'XmlsmithError'
      }
    })
    fc.assert(changed, {seed: 1, numRuns: 300})
  })
})
