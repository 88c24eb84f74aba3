import {type Warn, XmlsmithError} from '../errors.ts'
import {decode} from './decode.ts'
import {encode, streamDecoder} from './encodings.ts'

const HEAD_BYTES = 1 << 16

/** Decodes text piece by piece. The start of it settles the encoding, by the rules of `decode`. */
export async function* decodeStream(
  chunks: AsyncIterable<Uint8Array | string>,
  file?: string,
  warn?: Warn,
): AsyncGenerator<string> {
  let head = Buffer.alloc(0)
  let read: ((bytes?: Uint8Array) => string) | undefined
  const begin = (sample: Buffer): string => {
    const {encoding, bom} = decode(sample, file, warn)
    read = strictDecoder(encoding, file)
    return read(head.subarray(bom ? encode('', encoding, true).length : 0))
  }
  for await (const chunk of chunks) {
    if (typeof chunk === 'string') yield chunk
    else if (read) yield read(chunk)
    else if ((head = Buffer.concat([head, chunk])).length >= HEAD_BYTES) yield begin(wholeCharacters(head))
  }
  if (!read) yield begin(head)
  yield read!()
}

/** A start that is not cut within a character. For UTF-16 and UTF-32 the first bytes tell all. */
function wholeCharacters(bytes: Buffer): Buffer {
  return bytes.subarray(0, bytes.subarray(0, 4).includes(0) ? 8 : bytes.lastIndexOf('<'))
}

function strictDecoder(encoding: string, file?: string): (bytes?: Uint8Array) => string {
  const read = streamDecoder(encoding)
  return (bytes) => {
    const text = read(bytes)
    if (text !== undefined) return text
    throw new XmlsmithError(
      'XS_ENCODING',
      `This file starts as ${encoding.toUpperCase()}, but has other bytes later on.`,
      {
        place: {file},
        remedy: 'Save the file as UTF-8, or name its real encoding in the XML declaration.',
      },
    )
  }
}
