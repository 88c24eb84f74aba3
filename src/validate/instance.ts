import {XmlsmithError} from '../errors.ts'
import {parseXml} from '../xml/parse.ts'
import type {XmlDocument} from '../xml/tree.ts'
import type {Problem} from './problem.ts'

/** A document under validation. Its tree is built when first asked for, and once for all validators. */
export class Instance {
  readonly bytes: Buffer
  readonly file?: string
  #tree?: XmlDocument

  constructor(bytes: Uint8Array, file?: string) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    this.file = file
  }

  get tree(): XmlDocument {
    return (this.#tree ??= parseXml(this.bytes, this.file))
  }
}

/** The problems that `check` finds. A document that is not well-formed has that one problem. */
export function problemsOf(check: () => Problem[], {file}: Instance): Problem[] {
  try {
    return check()
  } catch (error) {
    if (!(error instanceof XmlsmithError) || error.code !== 'XS_XML_MALFORMED' || error.place?.file !== file) throw error
    const {line = 1, column = 1} = error.place ?? {}
    return [{id: error.code, severity: 'error', message: error.message, line, column: Math.max(column, 1), path: '/'}]
  }
}
