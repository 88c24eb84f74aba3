import type {Schema} from '../../xsd/model.ts'
import type {Instance} from '../instance.ts'
import {isNotCompiled} from '../problem.ts'
import {CompiledSchema, type Complaint} from './compiled-schema.ts'

/** An excerpt is worth its making for a schema of this size, and a document of at most this share of it. */
const LARGE_SCHEMA = 300_000
const SMALL_SHARE = 0.1

/**
 * A schema that is compiled when a document needs it, so `complaints` may throw XS_SCHEMA_NOT_COMPILED. Many runs write
 * one small document, for which an excerpt will do. Only the whole schema is trusted to find fault.
 */
export class DeferredSchema {
  readonly #schema: Schema
  #whole: CompiledSchema | undefined
  #documents = 0

  constructor(schema: Schema) {
    this.#schema = schema
  }

  complaints(instance: Instance): Complaint[] {
    if (this.#documents++ === 0 && this.#isWorthAnExcerpt(instance) && this.#passesExcerpt(instance)) return []
    return (this.#whole ??= new CompiledSchema(this.#schema)).complaints(instance)
  }

  close(): void {
    this.#whole?.close()
  }

  #isWorthAnExcerpt({bytes}: Instance): boolean {
    const size = this.#schema.documents.reduce((sum, {text}) => sum + text.length, 0)
    return size >= LARGE_SCHEMA && bytes.length <= SMALL_SHARE * size
  }

  #passesExcerpt(instance: Instance): boolean {
    let excerpt: CompiledSchema | undefined
    try {
      excerpt = new CompiledSchema(this.#schema, instance.tree)
      return excerpt.complaints(instance).length === 0
    } catch (error) {
      if (isNotCompiled(error)) return false
      throw error
    } finally {
      excerpt?.close()
    }
  }
}
