// Reads the central directory (APPNOTE 4.3). fflate's reader cuts an entry to its stated size in silence, checks no
// CRC, and takes names without the UTF-8 flag for Latin-1.
import {isUtf8} from 'node:buffer'
import {crc32, inflateRawSync} from 'node:zlib'
import {decodeAs} from './encodings.ts'

export interface ZipEntry {
  name: string
  /** As the ZIP states it. `unpack` never makes more. */
  size: number
  unpack(): Buffer
}

const [END, END_64, LOCATOR_64, DIRECTORY_ENTRY] = [0x06054b50, 0x06064b50, 0x07064b50, 0x02014b50]
const [STORED, DEFLATED] = [0, 8]
const ENCRYPTED = 1
const IN_ZIP_64 = 0xffffffff

/** The entries in their order. A damaged ZIP gives a plain Error, whose message is a clause. */
export function* zipEntries(zip: Buffer): Generator<ZipEntry> {
  try {
    for (let {at, count} = directoryOf(zip); count > 0; count--) {
      if (zip.readUInt32LE(at) !== DIRECTORY_ENTRY) throw new Error('its list of entries is damaged')
      const [name, extra, comment] = [28, 30, 32].map((offset) => zip.readUInt16LE(at + offset))
      yield entryOf(zip, zip.subarray(at, at + 46 + name + extra))
      at += 46 + name + extra + comment
    }
  } catch (error) {
    throw error instanceof RangeError ? new Error('it is cut short') : error
  }
}

function directoryOf(zip: Buffer): {at: number; count: number} {
  let end = zip.length - 22
  const earliest = Math.max(end - 0xffff, 0)
  while (end >= earliest && zip.readUInt32LE(end) !== END) end--
  if (end < earliest) throw new Error('it is cut short, or is not a ZIP')
  const end64 = end >= 20 && zip.readUInt32LE(end - 20) === LOCATOR_64 ? Number(zip.readBigUInt64LE(end - 12)) : -1
  return end64 >= 0 && zip.readUInt32LE(end64) === END_64
    ? {at: Number(zip.readBigUInt64LE(end64 + 48)), count: Number(zip.readBigUInt64LE(end64 + 32))}
    : {at: zip.readUInt32LE(end + 16), count: zip.readUInt16LE(end + 10)}
}

function entryOf(zip: Buffer, header: Buffer): ZipEntry {
  const spelled = header.subarray(46, 46 + header.readUInt16LE(28))
  // macOS and Linux write UTF-8 without saying so, and Windows its Western console code page.
  const name = isUtf8(spelled) ? spelled.toString() : decodeAs(spelled, 'cp850')
  const wide = wideFields(header.subarray(46 + spelled.length))
  const [size, packedSize, start] = [24, 20, 42]
    .map((offset) => header.readUInt32LE(offset))
    .map((field) => (field === IN_ZIP_64 ? (wide.shift() ?? field) : field))
  const method = header.readUInt16LE(10)
  if (header.readUInt16LE(8) & ENCRYPTED) throw new Error(`${name} is encrypted`)
  if (method !== STORED && method !== DEFLATED) throw new Error(`${name} is packed by a method other than deflate`)

  function unpack(): Buffer {
    try {
      const from = start + 30 + zip.readUInt16LE(start + 26) + zip.readUInt16LE(start + 28)
      const packed = zip.subarray(from, from + packedSize)
      const bytes = method === STORED ? packed : inflateRawSync(packed, {maxOutputLength: size || 1})
      if (bytes.length === size && crc32(bytes) === header.readUInt32LE(16)) return bytes
      throw new Error('Its size or checksum is not the stated one.')
    } catch (cause) {
      throw new Error(`${name} is damaged`, {cause})
    }
  }
  return {name, size, unpack}
}

/** The sizes and the offset that did not fit 32 bits (APPNOTE 4.5.3). */
function wideFields(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue
    const length = extra.readUInt16LE(at + 2) >> 3
    return Array.from({length}, (_, field) => Number(extra.readBigUInt64LE(at + 4 + 8 * field)))
  }
  return []
}
