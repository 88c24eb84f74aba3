import type {XmlsmithError} from '../errors.ts'
import type {Schema} from '../xsd/model.ts'
import {type Check, validatorOf} from './instance.ts'
import type {CompiledSchema} from './libxml2/compiled-schema.ts'
import {isNotCompiled, type Validator} from './problem.ts'

/** Starts to load libxml2, so that it is ready by the time the schema is. A failure shows in `createSchemaValidator`. */
export function preloadSchemaValidator(): void {
  import('./libxml2/compiled-schema.ts').catch(() => {})
}

/** Throws XS_SCHEMA_NOT_COMPILED where libxml2 cannot compile the schema. */
export async function schemaCheck(schema: Schema): Promise<Check> {
  const {CompiledSchema} = await import('./libxml2/compiled-schema.ts')
  return reviewed(schema, new CompiledSchema(schema))
}

/** For a run that may end after one document. It is `validate` that throws XS_SCHEMA_NOT_COMPILED. */
export async function deferredSchemaValidator(schema: Schema): Promise<Validator> {
  const {DeferredSchema} = await import('./libxml2/deferred-schema.ts')
  return validatorOf(await reviewed(schema, new DeferredSchema(schema)))
}

async function reviewed(schema: Schema, compiled: Pick<CompiledSchema, 'complaints' | 'close'>): Promise<Check> {
  const {reviewer} = await import('./review.ts')
  const review = reviewer(schema)
  return {findings: (instance) => review(instance, compiled.complaints(instance)), close: () => compiled.close()}
}

/** `validate` throws XS_LIMIT on a document that is too large. */
export async function createSchemaValidator(schema: Schema): Promise<Validator> {
  return validatorOf(await schemaCheck(schema))
}

/** The validator, or why there can be none, for work that goes on where libxml2 cannot compile the schema. */
export async function trySchemaValidator(schema: Schema): Promise<Validator | XmlsmithError> {
  try {
    return await createSchemaValidator(schema)
  } catch (error) {
    if (isNotCompiled(error)) return error
    throw error
  }
}
