import {type Warn, XmlsmithError} from '../errors.ts'
import {limit, limitExceeded} from '../limits.ts'
import {parseXml} from '../xml/parse.ts'
import type {XmlDocument} from '../xml/tree.ts'
import {type Finding, locate, type Problem, type Validator} from './problem.ts'

/** A document under validation. Its tree is built when first asked for, and once for all checks. */
export class Instance {
  readonly bytes: Buffer
  readonly #parse: () => XmlDocument
  #tree?: XmlDocument

  constructor(bytes: Uint8Array, file?: string, warn?: Warn) {
    if (bytes.length > limit('validationBytes')) throw limitExceeded('validationBytes', 'This document', {file})
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    this.#parse = () => parseXml(bytes, file, {warn})
  }

  get tree(): XmlDocument {
    return (this.#tree ??= this.#parse())
  }

  /** libxml2 reads UTF-8 by itself, and anything else from our tree. So with no tree yet, this is UTF-8. */
  get text(): string {
    return this.#tree?.source ?? this.bytes.toString()
  }

  /** A document that is not well-formed has that one problem. */
  problems(checks: Check[]): Problem[] {
    try {
      return locate(checks.flatMap((check) => check.findings(this)))
    } catch (error) {
      if (!(error instanceof XmlsmithError) || error.code !== 'XS_XML_MALFORMED') throw error
      const {line = 1, column = 1} = error.place ?? {}
      return [{id: error.code, severity: 'error', message: error.message, line, column, path: '/'}]
    }
  }
}

/** One kind of validation, compiled. */
export interface Check {
  findings(instance: Instance): Finding[]
  close?(): void
}

/** Asks only that the document be well-formed. */
export const WELL_FORMED: Check = {findings: ({tree}) => tree && []}

export function validatorOf(check: Check): Validator {
  return {validate: (bytes, file) => new Instance(bytes, file).problems([check]), close: () => check.close?.()}
}
