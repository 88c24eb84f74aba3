import {type Place, XmlsmithError} from './errors.ts'

const MB = 1024 * 1024

/** Every limit, with its default. `XMLSMITH_MAX_<NAME>` in the environment changes one: see docs/limits.md. */
export const LIMITS = {
  fileBytes: {value: 500 * MB, what: 'bytes in one input file'},
  nesting: {value: 5000, what: 'levels of nesting'},
  definitionNesting: {value: 1000, what: 'levels of groups and derivations in one schema definition'},
  dataNesting: {value: 200, what: 'levels of nesting in YAML or a profile'},
  expressionNesting: {value: 250, what: 'levels of nesting in an expression or a template string'},
  entityNesting: {value: 200, what: 'entities within one another'},
  entityExpansion: {value: 10_000_000, what: 'characters that entities expand to'},
  yamlAliases: {value: 10_000, what: 'values that YAML aliases expand to'},
  schemaFiles: {value: 5000, what: 'files in one schema'},
  patternSize: {value: 200_000, what: 'states in one pattern'},
  valueLength: {value: 10_000_000, what: 'characters in one generated value'},
  requiredElements: {value: 50_000_000, what: 'elements that a schema requires in one document'},
  referenceChain: {value: 400, what: 'fields or variables that wait for one another'},
  variableParts: {value: 10_000, what: 'values that make up one variable'},
  zipEntries: {value: 100_000, what: 'entries in a ZIP or a source folder'},
  zipBytes: {value: 1024 * MB, what: 'bytes unpacked from a ZIP'},
  scriptMilliseconds: {value: 1000, what: 'milliseconds for one call of a script'},
  scriptMegabytes: {value: 64, what: 'megabytes of memory for scripts'},
  scriptResult: {value: MB, what: 'characters in the result of a script'},
  regexMilliseconds: {value: 2000, what: 'milliseconds for a regular expression'},
  validationBytes: {value: 100 * MB, what: 'bytes in a document that is validated'},
  downloadMilliseconds: {value: 30_000, what: 'milliseconds for one download'},
  templateOutput: {value: 256 * MB, what: 'characters that one template renders in memory'},
  studioMilliseconds: {value: 30_000, what: 'milliseconds for any work of the studio but a batch'},
  requestBytes: {value: 64 * MB, what: 'bytes in one request to the studio'},
} as const

export type LimitName = keyof typeof LIMITS

export function limitVariable(name: LimitName): string {
  return `XMLSMITH_MAX_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`
}

/** The limit in force. It reads the environment, so call it once, outside a hot loop. */
export function limit(name: LimitName): number {
  const variable = limitVariable(name)
  const text = process.env[variable]
  if (!text) return LIMITS[name].value
  if (/^[1-9]\d*$/.test(text)) return Number(text)
  throw new XmlsmithError('XS_USAGE', `${variable} is "${text}", which is not a whole number above 0.`, {
    remedy: `Set it to a number such as ${LIMITS[name].value}, or unset it.`,
  })
}

/** The refusal for `subject`, such as "This file", going past a limit. */
export function limitExceeded(name: LimitName, subject: string, place?: Place): XmlsmithError {
  const message = `${subject} goes past the limit of ${limit(name).toLocaleString('en-US')} ${LIMITS[name].what}.`
  return new XmlsmithError('XS_LIMIT', message, {place, remedy: `If that is intended, raise ${limitVariable(name)}.`})
}
