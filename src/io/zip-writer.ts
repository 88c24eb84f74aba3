// The records are those of PKWARE's APPNOTE.TXT, section 4.3. Entries are packed apart from the directory, so that
// several processes can pack for one archive.
import {deflated, noTotals} from './deflate.ts'

/** What the central directory must know of an entry. */
export interface ZipEntry {
  name: string
  crc: number
  size: number
  packedSize: number
  /** Its sizes follow its data. */
  streamed: boolean
  /** Its bytes in the archive, headers included. */
  length: number
}

type Field = [bytes: 2 | 4 | 8, value: number]

const MAX_16 = 0xffff
const MAX_32 = 0xffff_ffff
const VERSION = 20
const VERSION_ZIP64 = 45
const MADE_ON_UNIX = 3 << 8
const PLAIN_FILE = 0o100644 * 0x1_0000
const UTF8_NAME = 1 << 11
const SIZES_FOLLOW = 1 << 3
const DEFLATE = 8
// 1 January 2000 on every entry, so that every run gives the same bytes.
const DOS_DATE = ((2000 - 1980) << 9) | (1 << 5) | 1
const RECORDS_IN_A_PAGE = 1024

function record(fields: Field[], ...tail: Uint8Array[]): Buffer {
  const head = Buffer.allocUnsafe(fields.reduce((sum, [bytes]) => sum + bytes, 0))
  let at = 0
  for (const [bytes, value] of fields) {
    at = bytes === 8 ? head.writeBigUInt64LE(BigInt(value), at) : head.writeUIntLE(value, at, bytes)
  }
  return Buffer.concat([head, ...tail])
}

/** The run of fields that the local and the central header share. */
// prettier-ignore
function description({crc, size, packedSize, streamed}: Omit<ZipEntry, 'name' | 'length'>, name: Buffer, extra = 0): Field[] {
  return [
    [2, extra > 0 ? VERSION_ZIP64 : VERSION], [2, UTF8_NAME | (streamed ? SIZES_FOLLOW : 0)], [2, DEFLATE],
    [2, 0], [2, DOS_DATE], [4, crc], [4, Math.min(packedSize, MAX_32)], [4, Math.min(size, MAX_32)],
    [2, name.length], [2, extra],
  ]
}

/** The bytes of one entry. `onEntry` hears of it after the last of them. */
export function* zipEntry(
  name: string,
  chunks: Iterable<Uint8Array>,
  onEntry: (entry: ZipEntry) => void,
): Generator<Uint8Array, void> {
  const encodedName = Buffer.from(name)
  const totals = noTotals()
  let streamed = false
  let framing = 0
  for (const block of deflated(chunks, totals)) {
    if (framing === 0) {
      streamed = !totals.finished
      const known = {...(streamed ? noTotals() : totals), streamed}
      const header = record([[4, 0x04034b50], ...description(known, encodedName)], encodedName)
      framing = header.length
      yield header
    }
    yield block
  }
  const {crc, size, packedSize} = totals
  if (streamed) {
    const width = Math.max(size, packedSize) >= MAX_32 ? 8 : 4
    // prettier-ignore
    const descriptor = record([[4, 0x08074b50], [4, crc], [width, packedSize], [width, size]])
    framing += descriptor.length
    yield descriptor
  }
  onEntry({name, crc, size, packedSize, streamed, length: framing + packedSize})
}

/** The end of an archive whose entries were written in the order in which they are added. ZIP64 where needed. */
export class ZipDirectory {
  readonly #pages: Buffer[] = []
  #records: Buffer[] = []
  #count = 0
  #offset = 0

  add(entry: ZipEntry): void {
    const name = Buffer.from(entry.name)
    const large = [entry.size, entry.packedSize, this.#offset].filter((n) => n >= MAX_32).map((n): Field => [8, n])
    const extra = record(large.length > 0 ? [[2, 1], [2, large.length * 8], ...large] : [])
    // prettier-ignore
    this.#records.push(record([
      [4, 0x02014b50], [2, MADE_ON_UNIX | VERSION_ZIP64], ...description(entry, name, extra.length),
      [2, 0], [2, 0], [2, 0], [4, PLAIN_FILE], [4, Math.min(this.#offset, MAX_32)],
    ], name, extra))
    this.#offset += entry.length
    if (++this.#count % RECORDS_IN_A_PAGE > 0) return
    this.#pages.push(Buffer.concat(this.#records))
    this.#records = []
  }

  // prettier-ignore
  *bytes(): Generator<Uint8Array, void> {
    const pages = [...this.#pages, Buffer.concat(this.#records)]
    yield* pages
    const [count, offset, size] = [this.#count, this.#offset, pages.reduce((sum, page) => sum + page.length, 0)]
    if (count >= MAX_16 || offset >= MAX_32 || size >= MAX_32) {
      yield record([
        [4, 0x06064b50], [8, 44], [2, VERSION_ZIP64], [2, VERSION_ZIP64], [4, 0], [4, 0],
        [8, count], [8, count], [8, size], [8, offset],
      ])
      yield record([[4, 0x07064b50], [4, 0], [8, offset + size], [4, 1]])
    }
    yield record([
      [4, 0x06054b50], [2, 0], [2, 0], [2, Math.min(count, MAX_16)], [2, Math.min(count, MAX_16)],
      [4, Math.min(size, MAX_32)], [4, Math.min(offset, MAX_32)], [2, 0],
    ])
  }
}
