import {XSD_NAMESPACE} from '../../xml/names.ts'
import type {Facets, SimpleType} from './simple-type.ts'

const anySimpleType: SimpleType = {
  kind: 'simple',
  name: {uri: XSD_NAMESPACE, local: 'anySimpleType'},
  variety: 'atomic',
  builtin: 'anySimpleType',
  facets: {whiteSpace: 'preserve', patterns: []},
}

const BUILTINS = new Map([['anySimpleType', anySimpleType]])

function define(local: string, baseName: string, facets: Partial<Facets> = {}, rest: Partial<SimpleType> = {}): void {
  const base = BUILTINS.get(baseName) ?? anySimpleType
  const name = {uri: XSD_NAMESPACE, local}
  BUILTINS.set(local, {...base, name, base, builtin: local, facets: {...base.facets, ...facets}, ...rest})
}

const from = (min: bigint) => ({minInclusive: {value: String(min)}})
const upTo = (max: bigint) => ({maxInclusive: {value: String(max)}})
const signed = (bits: bigint) => ({...from(-(2n ** (bits - 1n))), ...upTo(2n ** (bits - 1n) - 1n)})

define('anyAtomicType', 'anySimpleType')
define('string', 'anySimpleType', {}, {primitive: 'string'})
for (const primitive of [
  ...['boolean', 'decimal', 'float', 'double', 'duration', 'hexBinary', 'base64Binary', 'anyURI', 'QName', 'NOTATION'],
  ...['dateTime', 'time', 'date', 'gYearMonth', 'gYear', 'gMonthDay', 'gDay', 'gMonth'],
]) {
  define(primitive, 'anySimpleType', {whiteSpace: 'collapse'}, {primitive})
}

define('normalizedString', 'string', {whiteSpace: 'replace'})
define('token', 'normalizedString', {whiteSpace: 'collapse'})
for (const local of ['language', 'NMTOKEN', 'Name']) define(local, 'token')
define('NCName', 'Name')
for (const local of ['ID', 'IDREF', 'ENTITY']) define(local, 'NCName')
for (const [local, item] of Object.entries({NMTOKENS: 'NMTOKEN', IDREFS: 'IDREF', ENTITIES: 'ENTITY'})) {
  const facets = {whiteSpace: 'collapse', minLength: {value: '1'}} as const
  define(local, 'anySimpleType', facets, {variety: 'list', itemType: BUILTINS.get(item)})
}

define('integer', 'decimal', {fractionDigits: {value: '0'}})
define('nonPositiveInteger', 'integer', upTo(0n))
define('negativeInteger', 'nonPositiveInteger', upTo(-1n))
define('long', 'integer', signed(64n))
define('int', 'long', signed(32n))
define('short', 'int', signed(16n))
define('byte', 'short', signed(8n))
define('nonNegativeInteger', 'integer', from(0n))
define('positiveInteger', 'nonNegativeInteger', from(1n))
define('unsignedLong', 'nonNegativeInteger', upTo(2n ** 64n - 1n))
define('unsignedInt', 'unsignedLong', upTo(2n ** 32n - 1n))
define('unsignedShort', 'unsignedInt', upTo(65_535n))
define('unsignedByte', 'unsignedShort', upTo(255n))

define('yearMonthDuration', 'duration')
define('dayTimeDuration', 'duration')
define('dateTimeStamp', 'dateTime', {explicitTimezone: {value: 'required'}})
define('error', 'anySimpleType', {}, {variety: 'union', memberTypes: []})

/** The simple type that XSD 1.0 or 1.1 defines under this local name. */
export function builtinType(local: string): SimpleType | undefined {
  return BUILTINS.get(local)
}

/** The local names of all built-in simple types. */
export const BUILTIN_NAMES: readonly string[] = [...BUILTINS.keys()]

export const ANY_SIMPLE_TYPE: SimpleType = anySimpleType
