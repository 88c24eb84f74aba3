import {statSync} from 'node:fs'
import {type Warning, XmlsmithError} from '../../errors.ts'
import type {Validator} from '../../validate/problem.ts'
import {trySchemaValidator} from '../../validate/schema-validator.ts'
import {isRemote} from '../../xsd/documents/location.ts'
import {type LoadOptions, loadSchema} from '../../xsd/load.ts'
import type {Schema} from '../../xsd/model.ts'

/** A schema and its validator, which take far longer to make than a preview does. */
export class KeptSchema {
  readonly schema: Schema
  readonly warnings: Warning[]
  readonly #stamp: string
  #validator: Validator | XmlsmithError | undefined

  private constructor(schema: Schema, warnings: Warning[]) {
    this.schema = schema
    this.warnings = warnings
    this.#stamp = stampOf(schema.documents.map(({location}) => location))
  }

  static async load(file: string, options: LoadOptions): Promise<KeptSchema> {
    const warnings: Warning[] = []
    return new KeptSchema(await loadSchema(file, {...options, warn: (each) => warnings.push(each)}), warnings)
  }

  /** It is the schema in `file`, and none of its files has changed since. */
  isCurrent(file: string): boolean {
    return this.schema.file === file && this.#stamp === stampOf(this.schema.documents.map(({location}) => location))
  }

  /** The validator, or why there can be none. */
  async validator(): Promise<Validator | XmlsmithError> {
    return (this.#validator ??= await trySchemaValidator(this.schema))
  }

  close(): void {
    if (!(this.#validator instanceof XmlsmithError)) this.#validator?.close()
  }
}

/** A text that changes when one of the files does. */
export function stampOf(locations: string[]): string {
  const files = locations.filter((location) => !isRemote(location))
  const stats = files.map((file) => statSync(file, {throwIfNoEntry: false}))
  return stats.map((each) => `${each?.mtimeMs} ${each?.size}`).join()
}
