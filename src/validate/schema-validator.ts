import {limit, limitExceeded} from '../limits.ts'
import type {Schema} from '../xsd/model.ts'
import {Instance, problemsOf} from './instance.ts'
import {locate, schemaFinding, type Validator} from './problem.ts'

/** Starts to load libxml2, so that it is ready by the time the schema is. A failure shows in `createSchemaValidator`. */
export function preloadSchemaValidator(): void {
  import('./libxml2/compiled-schema.ts').catch(() => {})
}

/** Throws XS_SCHEMA_NOT_COMPILED where libxml2 cannot compile the schema. `validate` throws XS_LIMIT on a huge document. */
export async function createSchemaValidator(schema: Schema): Promise<Validator> {
  const {CompiledSchema} = await import('./libxml2/compiled-schema.ts')
  const compiled = new CompiledSchema(schema)
  const mostBytes = limit('validationBytes')
  return {
    validate(bytes, file) {
      if (bytes.length > mostBytes) throw limitExceeded('validationBytes', 'This document', {file})
      const instance = new Instance(bytes, file)
      const findings = () =>
        compiled
          .complaints(instance)
          .map(({element, message}) => schemaFinding('XS_INVALID', element ?? instance.tree.documentElement, message))
      return problemsOf(() => locate(findings()), instance)
    },
    close: () => compiled.close(),
  }
}
