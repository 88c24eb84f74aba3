import {constants, crc32, deflateRawSync} from 'node:zlib'

const BLOCK = 1 << 20

export interface DeflateTotals {
  crc: number
  size: number
  packedSize: number
  finished: boolean
}

export const noTotals = (): DeflateTotals => ({crc: 0, size: 0, packedSize: 0, finished: false})

/**
 * One raw deflate stream, made in blocks of a fixed size: memory stays flat, and the bytes do not depend on how
 * `chunks` are cut. `totals` is up to date at each step.
 */
export function* deflated(chunks: Iterable<Uint8Array>, totals: DeflateTotals): Generator<Buffer, void> {
  const pack = (block: Buffer, last: boolean): Buffer => {
    // Allocating zlib's default output buffer costs more than packing a small document.
    const chunkSize = 1024 + (block.length >> 2)
    const packed = deflateRawSync(block, {chunkSize, finishFlush: last ? constants.Z_FINISH : constants.Z_SYNC_FLUSH})
    totals.crc = crc32(block, totals.crc)
    totals.size += block.length
    totals.packedSize += packed.length
    totals.finished = last
    return packed
  }
  let held: Buffer[] = []
  let length = 0
  for (const chunk of chunks) {
    held.push(Buffer.from(chunk))
    length += chunk.length
    if (length <= BLOCK) continue
    let rest = Buffer.concat(held)
    for (; rest.length > BLOCK; rest = rest.subarray(BLOCK)) yield pack(rest.subarray(0, BLOCK), false)
    held = [rest]
    length = rest.length
  }
  yield pack(Buffer.concat(held), true)
}

// RFC 1952: deflate, with no name, no time and an unknown operating system.
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255)

/** One gzip member. Members that are joined end to end unpack as one file. */
export function* gzipped(chunks: Iterable<Uint8Array>): Generator<Uint8Array, void> {
  const totals = noTotals()
  let started = false
  for (const block of deflated(chunks, totals)) {
    if (!started) yield GZIP_HEADER
    started = true
    yield block
  }
  const trailer = Buffer.alloc(8)
  trailer.writeUInt32LE(totals.crc, 0)
  trailer.writeUInt32LE(totals.size % 2 ** 32, 4)
  yield trailer
}
