import {isUtf8} from 'node:buffer'
import type {Place, Warn} from '../../errors.ts'
import {decode} from '../../io/decode.ts'
import {readBytes} from '../../io/read.ts'

/** CrossGenerate reads UTF-8 whatever a file declares, so files that work there may declare something else. */
export function readSourceText(file: string, warn: Warn, place?: Place): string {
  const bytes = readBytes(file, place)
  return isUtf8(bytes) && !bytes.includes(0) ? new TextDecoder().decode(bytes) : decode(bytes, file, warn).text
}
