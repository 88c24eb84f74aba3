import {XmlsmithError} from '../../errors.ts'
import {limit, limitVariable} from '../../limits.ts'
import {isNotCompiled, type Validator} from '../../validate/problem.ts'
import {deferredSchemaValidator} from '../../validate/schema-validator.ts'
import type {Schema} from '../../xsd/model.ts'
import type {Engine, Part} from '../engine.ts'
import {blame} from './blame.ts'
import type {Recipe} from './recipe.ts'
import type {Remarks} from './work.ts'

export {preloadSchemaValidator} from '../../validate/schema-validator.ts'

export interface Inspector {
  schema?: Schema
  /** The same parts, each held back until it has been found valid. */
  inspect(parts: Iterable<Part>, index: number): Iterable<Part>
  close(): void
}

/** Undefined when there is nothing to validate against. */
export async function openInspector(engine: Engine, recipe: Recipe, remarks: Remarks): Promise<Inspector | undefined> {
  const schema = await schemaOf(engine, recipe, remarks)
  const validators: {against: 'schema' | 'schematron'; validator: Validator}[] = []
  const close = (): void => validators.splice(0).forEach(({validator}) => validator.close())
  try {
    if (schema) validators.push({against: 'schema', validator: lenient(await deferredSchemaValidator(schema), remarks)})
    if (recipe.schematron !== undefined) {
      const {createSchematronValidator} = await import('../../validate/schematron/validator.ts')
      validators.push({against: 'schematron', validator: await createSchematronValidator(recipe.schematron)})
    }
  } catch (error) {
    close()
    throw error
  }
  if (validators.length === 0) return undefined
  const mostBytes = limit('validationBytes')
  const skip = (message: string, remedy?: string): void => {
    remarks.notices.push({code: 'XS_NOT_VALIDATED', message, remedy})
  }
  let lastInvalid = -1

  function check(bytes: Buffer, index: number, path: string | undefined): void {
    const declaredAsItIs = withUtf8Declared(bytes)
    for (const {against, validator} of validators) {
      const errors = validator.validate(declaredAsItIs, path).filter(({severity}) => severity === 'error')
      if (errors.length === 0) continue
      const notice = blame(errors, {engine, recipe, against, index, path})
      if (recipe.failFast !== false) throw new XmlsmithError(notice.code, notice.message, {...notice, exitCode: 1})
      remarks.notices.push(notice)
      if (lastInvalid !== index) remarks.invalid++
      lastInvalid = index
    }
  }

  function* heldBack({chunks, path}: Part, index: number): Generator<Uint8Array> {
    let held: Buffer[] | undefined = []
    let length = 0
    for (const chunk of chunks) {
      length += chunk.length
      if (held && length > mostBytes) {
        skip(
          `A document of more than ${mostBytes.toLocaleString('en-US')} bytes is written without validation.`,
          `Pass -v none to stream it from the start, or raise ${limitVariable('validationBytes')}.`,
        )
        yield* held
        held = undefined
      }
      if (held) held.push(Buffer.from(chunk))
      else yield chunk
    }
    if (!held) return
    check(held.length === 1 ? held[0] : Buffer.concat(held), index, path)
    yield* held
  }

  return {
    schema,
    close,
    *inspect(parts, index) {
      for (const part of parts) {
        if (part.format === 'json' && part.path === undefined) skip('JSON is not validated: the rules are for XML.')
        yield part.format === 'xml' ? {...part, chunks: heldBack(part, index)} : part
      }
    },
  }
}

async function schemaOf(engine: Engine, recipe: Recipe, remarks: Remarks): Promise<Schema | undefined> {
  const {schema, validation, catalog, allowNetwork} = recipe
  if (schema !== undefined) {
    const {loadSchema} = await import('../../xsd/load.ts')
    return loadSchema(schema, {catalog, allowNetwork, warn: (warning) => void remarks.notices.push(warning)})
  }
  if (validation === 'schema' && !engine.schema) {
    throw new XmlsmithError('XS_USAGE', `${recipe.source} is not a schema, so there is none to validate against.`, {
      remedy: 'Name one with --schema, or pass -v none.',
    })
  }
  return validation === 'schematron' ? undefined : engine.schema
}

/** A schema that libxml2 cannot compile gets one warning, and then passes everything. */
function lenient(validator: Validator, remarks: Remarks): Validator {
  let compiles = true
  return {
    validate(bytes, file) {
      try {
        return compiles ? validator.validate(bytes, file) : []
      } catch (error) {
        if (!isNotCompiled(error)) throw error
        const remedy = 'The documents are written without being validated against it.'
        remarks.notices.push({code: error.code, message: error.message, place: error.place, remedy})
        compiles = false
        return []
      }
    },
    close: () => validator.close(),
  }
}

const OTHER_ENCODING = /^(<\?xml[^>]*?encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i

/** The declaration names the encoding that the file will have, but these bytes are still UTF-8. */
function withUtf8Declared(bytes: Buffer): Buffer {
  const found = OTHER_ENCODING.exec(bytes.toString('latin1', 0, 120))
  return found ? Buffer.concat([Buffer.from(`${found[1]}UTF-8`), bytes.subarray(found[0].length)]) : bytes
}
