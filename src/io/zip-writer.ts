// The records are those of PKWARE's APPNOTE.TXT, section 4.3. Entries are packed apart from the directory, so that
// several processes can pack for one archive.
import {deflated, type DeflateTotals, noTotals} from './deflate.ts'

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
const LOCAL_HEADER = 30
const CENTRAL_HEADER = 46
const LARGEST_PAGE = 1 << 20
const NO_EXTRA = Buffer.alloc(0)

function record(fields: Field[]): Buffer {
  const bytes = Buffer.allocUnsafe(fields.reduce((sum, [width]) => sum + width, 0))
  let at = 0
  for (const [width, value] of fields) {
    at = width === 8 ? bytes.writeBigUInt64LE(BigInt(value), at) : bytes.writeUIntLE(value, at, width)
  }
  return bytes
}

/** Writes the run of fields that the local and the central header share, and returns where it ends. */
function describe(
  bytes: Buffer,
  at: number,
  entry: Omit<ZipEntry, 'name' | 'length'>,
  name: number,
  extra: number,
): number {
  at = bytes.writeUInt16LE(extra > 0 ? VERSION_ZIP64 : VERSION, at)
  at = bytes.writeUInt16LE(UTF8_NAME | (entry.streamed ? SIZES_FOLLOW : 0), at)
  at = bytes.writeUInt16LE(DEFLATE, at)
  at = bytes.writeUInt32LE(DOS_DATE << 16, at)
  at = bytes.writeUInt32LE(entry.crc, at)
  at = bytes.writeUInt32LE(Math.min(entry.packedSize, MAX_32), at)
  at = bytes.writeUInt32LE(Math.min(entry.size, MAX_32), at)
  at = bytes.writeUInt16LE(name, at)
  return bytes.writeUInt16LE(extra, at)
}

function localHeader(name: string, {crc, size, packedSize}: DeflateTotals, streamed: boolean): Buffer {
  const nameLength = Buffer.byteLength(name)
  const bytes = Buffer.allocUnsafe(LOCAL_HEADER + nameLength)
  const at = bytes.writeUInt32LE(0x04034b50)
  bytes.write(name, describe(bytes, at, {crc, size, packedSize, streamed}, nameLength, 0))
  return bytes
}

/** The bytes of one entry. `onEntry` hears of it after the last of them. */
export function* zipEntry(
  name: string,
  chunks: Iterable<Uint8Array>,
  onEntry: (entry: ZipEntry) => void,
): Generator<Uint8Array, void> {
  const totals = noTotals()
  let streamed = false
  let framing = 0
  for (const block of deflated(chunks, totals)) {
    if (framing === 0) {
      streamed = !totals.finished
      const header = localHeader(name, streamed ? noTotals() : totals, streamed)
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

function zip64Extra({size, packedSize}: ZipEntry, offset: number): Buffer {
  if (Math.max(size, packedSize, offset) < MAX_32) return NO_EXTRA
  const large = [size, packedSize, offset].filter((n) => n >= MAX_32).map((n): Field => [8, n])
  return record([[2, 1], [2, large.length * 8], ...large])
}

/** The end of an archive whose entries were written in the order in which they are added. ZIP64 where needed. */
export class ZipDirectory {
  readonly #pages: Buffer[] = []
  #page = Buffer.alloc(0)
  #used = 0
  #count = 0
  #offset = 0

  add(entry: ZipEntry): void {
    const nameLength = Buffer.byteLength(entry.name)
    const extra = zip64Extra(entry, this.#offset)
    const length = CENTRAL_HEADER + nameLength + extra.length
    if (this.#used + length > this.#page.length) this.#turnPage(length)
    const page = this.#page
    let at = page.writeUInt32LE(0x02014b50, this.#used)
    at = page.writeUInt16LE(MADE_ON_UNIX | VERSION_ZIP64, at)
    // The length of the comment, the disk and the internal attributes stay 0.
    at = describe(page, at, entry, nameLength, extra.length) + 6
    at = page.writeUInt32LE(PLAIN_FILE, at)
    at = page.writeUInt32LE(Math.min(this.#offset, MAX_32), at)
    page.set(extra, at + page.write(entry.name, at))
    this.#used += length
    this.#offset += entry.length
    this.#count++
  }

  #turnPage(least: number): void {
    if (this.#used > 0) this.#pages.push(this.#page.subarray(0, this.#used))
    this.#page = Buffer.alloc(Math.max(least, Math.min(LARGEST_PAGE, 2 * this.#page.length)))
    this.#used = 0
  }

  // prettier-ignore
  *bytes(): Generator<Uint8Array, void> {
    const pages = [...this.#pages, this.#page.subarray(0, this.#used)]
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
