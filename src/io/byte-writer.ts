const CHUNK_BYTES = 128 * 1024
const WORD = 8
/** Every piece is copied as at least three words, which covers most tags without a loop to mispredict. */
const LEAST_COPIED = 3 * WORD

/** Text that is written many times, encoded once. */
export class Piece {
  readonly text: string
  readonly length: number
  /**
   * The bytes, eight at a time: for short runs this copies several times faster than `set`. No UTF-8 spells a NaN,
   * whose bits might not survive the trip: that needs a lead byte followed by 0x7F or 0xFF.
   */
  readonly words: number[] = []

  constructor(text: string) {
    this.text = text
    this.length = Buffer.byteLength(text)
    const bytes = Buffer.alloc(Math.max(LEAST_COPIED, Math.ceil(this.length / WORD) * WORD))
    bytes.write(text)
    for (let at = 0; at < bytes.length; at += WORD) this.words.push(bytes.readDoubleLE(at))
  }
}

/** A table for `ByteWriter.plain`: every printable ASCII character but those in `special`. */
export function plainCharacters(special: string): Uint8Array {
  return Uint8Array.from({length: 128}, (_, code) => Number(code >= 32 && !special.includes(String.fromCharCode(code))))
}

/**
 * A function that draws a text. Where that is never empty and has only letters, digits, `.`, `-` and `_`, which no
 * format escapes, `write` may make the same draws and put it straight into a buffer.
 */
export interface Drawing<Inputs extends unknown[]> {
  (...inputs: Inputs): string
  write?: (out: ByteWriter, ...inputs: Inputs) => void
}

/** Collects UTF-8 in one buffer that is used over and over. */
export class ByteWriter {
  #bytes = Buffer.allocUnsafeSlow(4096)
  #view = new DataView(this.#bytes.buffer)
  #length = 0
  #capacity = this.#bytes.length - LEAST_COPIED

  /** There is enough for a `take`. */
  get full(): boolean {
    return this.#length >= CHUNK_BYTES
  }

  get length(): number {
    return this.#length
  }

  /** Takes back what has been written since `length` stood there. */
  rewind(length: number): void {
    this.#length = length
  }

  /** What has been written since the last call. The next write overwrites it. */
  take(): Uint8Array {
    const chunk = this.#bytes.subarray(0, this.#length)
    this.#length = 0
    return chunk
  }

  piece({words, length}: Piece): void {
    const start = this.#length
    if (start + length > this.#capacity) this.#grow(length)
    const view = this.#view
    view.setFloat64(start + 2 * WORD, words[2], true)
    view.setFloat64(start + WORD, words[1], true)
    view.setFloat64(start, words[0], true)
    for (let word = 3; word < words.length; word++) view.setFloat64(start + word * WORD, words[word], true)
    this.#length = start + length
  }

  /** Writes `text` if the table allows each of its characters, and says whether it did. */
  plain(text: string, allowed: Uint8Array): boolean {
    const start = this.#length
    const {length} = text
    if (start + length > this.#capacity) this.#grow(length)
    const bytes = this.#bytes
    for (let at = 0; at < length; at++) {
      const code = text.charCodeAt(at)
      if (code > 127 || allowed[code] === 0) return false
      bytes[start + at] = code
    }
    this.#length = start + length
    return true
  }

  /** Writes ASCII characters. */
  codes(codes: readonly number[]): void {
    const start = this.#length
    const {length} = codes
    if (start + length > this.#capacity) this.#grow(length)
    const bytes = this.#bytes
    for (let at = 0; at < length; at++) bytes[start + at] = codes[at]
    this.#length = start + length
  }

  /** Writes a whole number from 0 to 2^31 - 1, with a point before its last `scale` digits. */
  decimal(units: number, scale: number): void {
    let digits = 1
    for (let bound = 10; bound <= units; bound *= 10) digits++
    const length = scale === 0 ? digits : Math.max(digits, scale + 1) + 1
    const start = this.#length
    if (start + length > this.#capacity) this.#grow(length)
    const bytes = this.#bytes
    const point = scale === 0 ? -1 : length - 1 - scale
    for (let at = length - 1, rest = units | 0; at >= 0; at--) {
      if (at === point) bytes[start + at] = 46 /* . */
      else {
        const tens = (rest / 10) | 0
        bytes[start + at] = 48 /* 0 */ + rest - tens * 10
        rest = tens
      }
    }
    this.#length = start + length
  }

  text(text: string): void {
    if (this.#length + text.length * 3 > this.#capacity) this.#grow(text.length * 3)
    this.#length += this.#bytes.write(text, this.#length)
  }

  #grow(extra: number): void {
    const bytes = Buffer.allocUnsafeSlow(2 * (this.#length + extra + LEAST_COPIED))
    this.#bytes.copy(bytes, 0, 0, this.#length)
    this.#bytes = bytes
    this.#view = new DataView(bytes.buffer)
    this.#capacity = bytes.length - LEAST_COPIED
  }
}
