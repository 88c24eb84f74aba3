import {join} from 'node:path'
import {loadSchema} from '../../src/xsd/load.ts'
import {scratch} from './scratch.ts'

/** A schema document. Its body starts on line 2. */
export const xsd = (body, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xs:schema>`

export const inNamespace = (uri) => `targetNamespace="${uri}" xmlns="${uri}"`

/** Loads the first of `files`, or one schema body, and keeps the warnings. */
export async function loaded(files, options = {}) {
  if (typeof files === 'string') files = {'a.xsd': xsd(files)}
  const folder = scratch(files)
  const warnings = []
  const catalog = 'catalog.xml' in files ? join(folder, 'catalog.xml') : undefined
  const warn = (warning) => warnings.push(warning)
  return {...(await loadSchema(join(folder, Object.keys(files)[0]), {catalog, warn, ...options})), warnings}
}

/** A content model in the notation of a DTD: `(a, (b | c){0,2})`. */
export function notation({min, max, term}) {
  const separator = {sequence: ', ', choice: ' | ', all: ' & '}[term.kind]
  const text = separator ? `(${term.particles.map(notation).join(separator)})` : (term.name?.local ?? 'ANY')
  return min === 1 && max === 1 ? text : `${text}{${min},${max === Infinity ? '' : max}}`
}
