import {type Warn, XmlsmithError} from '../errors.ts'
import {readBytes} from '../io/read.ts'
import {fileOf} from '../xml/input.ts'
import {type Check, Instance, WELL_FORMED} from './instance.ts'
import type {Problem} from './problem.ts'
import {preloadSchemaValidator, schemaCheck} from './schema-validator.ts'
import {schematronCheck} from './schematron/validator.ts'

export interface ValidateOptions {
  /** The path of an XSD or a WSDL. Default, when there is no `schematron` either: the document's `xsi:schemaLocation`. */
  schema?: string
  /** The paths of Schematron rule files. */
  schematron?: string | string[]
  /** The Schematron phase to run. Default: the file's `defaultPhase`, or else every pattern. */
  phase?: string
  /** The path of an OASIS catalog that maps schema locations to local files. */
  catalog?: string
  /** Download the schema files that nothing local stands for. Default: false. */
  allowNetwork?: boolean
  onWarning?: Warn
}

/** A file, by its path (`-` is stdin) or URL, or a document in memory, which may have a name to report it by. */
export type ValidationInput = string | URL | {file: string} | Uint8Array | {name?: string; text: string | Uint8Array}

export interface ValidationResult {
  file: string
  /** No problem has the severity `error`. */
  valid: boolean
  problems: Problem[]
}

export interface DocumentValidator {
  validate(input: ValidationInput): Promise<ValidationResult>
  /** Frees the compiled schemas. */
  close(): void
}

/** Compiles a schema and rules once, for any number of documents. */
export async function createValidator(options: ValidateOptions = {}): Promise<DocumentValidator> {
  const {schema, phase, catalog, allowNetwork, onWarning: warn} = options
  const ruleFiles = [options.schematron ?? []].flat()
  if (phase !== undefined && ruleFiles.length === 0) {
    throw new XmlsmithError('XS_USAGE', 'A phase needs Schematron rules.', {remedy: 'Name them with --schematron.'})
  }
  if (schema !== undefined || ruleFiles.length === 0) preloadSchemaValidator()
  const checks: Check[] = []
  for (const file of ruleFiles) checks.push(await schematronCheck(file, {phase, warn}))
  if (schema !== undefined) {
    const {loadSchema} = await import('../xsd/load.ts')
    checks.unshift(await schemaCheck(await loadSchema(schema, {catalog, allowNetwork, warn})))
  }
  const hinted =
    checks.length === 0
      ? new (await import('./hinted-schemas.ts')).HintedSchemas({catalog, allowNetwork, warn})
      : undefined

  async function problemsOf(instance: Instance): Promise<Problem[]> {
    const problems = instance.problems(hinted ? [WELL_FORMED] : checks)
    return hinted && problems.length === 0
      ? instance.problems([await hinted.checkFor(instance.tree.documentElement)])
      : problems
  }

  return {
    async validate(input) {
      const {file, bytes} = readInput(input)
      const problems = await problemsOf(new Instance(bytes, file, warn))
      return {file, valid: problems.every(({severity}) => severity !== 'error'), problems}
    },
    close() {
      for (const each of hinted ? [hinted] : checks) each.close?.()
    },
  }
}

/** Validates one document, or several with one compilation. */
export async function validate(input: ValidationInput, options?: ValidateOptions): Promise<ValidationResult>
export async function validate(inputs: ValidationInput[], options?: ValidateOptions): Promise<ValidationResult[]>
export async function validate(
  inputs: ValidationInput | ValidationInput[],
  options?: ValidateOptions,
): Promise<ValidationResult | ValidationResult[]> {
  const validator = await createValidator(options)
  try {
    const results = []
    for (const input of [inputs].flat()) results.push(await validator.validate(input))
    return Array.isArray(inputs) ? results : results[0]
  } finally {
    validator.close()
  }
}

function readInput(input: ValidationInput): {file: string; bytes: Uint8Array} {
  // No path starts with "<", so such a string is the document itself.
  if (input instanceof Uint8Array || (typeof input === 'string' && /^\s*</.test(input))) return readInput({text: input})
  if (input && typeof input === 'object' && 'text' in input) {
    return {file: input.name ?? 'document', bytes: bytesOf(input.text)}
  }
  const file = typeof input === 'string' ? input : fileOf(input)
  return {file, bytes: readBytes(file)}
}

/** A string is already decoded, so the encoding that it declares no longer holds. Blanks keep the columns. */
function bytesOf(text: string | Uint8Array): Uint8Array {
  if (typeof text !== 'string') return text
  const declared = /(?<=^\uFEFF?<\?xml\s[^>]*)encoding\s*=\s*(["']).*?\1/
  return Buffer.from(text.slice(0, 200).replace(declared, (found) => ' '.repeat(found.length)) + text.slice(200))
}
