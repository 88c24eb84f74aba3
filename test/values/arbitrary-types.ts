import fc from 'fast-check'
import {Random} from '../../src/random/random.ts'
import {listOf, unionOf} from '../../src/xsd/datatypes/derive.ts'
import {restricted} from './simple-types.ts'

/** Values of each ordered type, from low to high, and of the others in any order. */
const ORDERED = {
  decimal: '-98765432109876.54 -1000 -12.5 -0.001 0 0.00007 .5 1. 007.50 +12.345 99.99 100 123456789012345678',
  integer: '-123456789012345678 -100 -7 0 +3 007 42 99999 12345678901234567890',
  int: '-2147483648 -2147483647 -1 0 10 2000000000 2147483647',
  unsignedByte: '0 1 09 100 254 255',
  negativeInteger: '-1000000 -10 -02 -1',
  float: '-3.4E38 -1.5e3 -1 0 1.4E-45 1E-7 0.1 0.10001 2.5E0 16777216 1.0E20 3.4028235E38',
  double: '-1.7976931348623157E308 -2.5 0.0 4.9E-324 1e-20 0.3 12.5E1 9007199254740993 1E300',
  date: '0001-01-02 1582-10-15 1999-12-31 2000-02-29 2000-03-01 2024-06-30 9999-12-31 12345-01-01',
  dateTime: '1700-01-01T00:00:00 1999-12-31T23:59:59 2000-01-01T00:00:00 2000-01-01T00:00:00.25 2031-07-04T08:30:00',
  time: '00:00:00 00:00:01 09:30:00.125 09:30:00.5 12:00:00 23:59:59',
  gYear: '0001 1066 1999 2000 2099 10000',
  gYearMonth: '0100-01 1999-12 2000-01 2030-06',
  gMonthDay: '--01-01 --02-28 --02-29 --03-01 --12-31',
  gDay: '---01 ---02 ---15 ---31',
  gMonth: '--01 --02 --07 --12',
  duration: '-P10Y -P1D -PT1S PT0S PT0.5S PT90M P1DT2H P20D P3M P1Y2M3DT4H5M6S P1970Y01M01DT00H00M00S',
}
const UNORDERED = {
  string: ['', 'a', 'AB-12 x', ' padded ', 'two  spaces', 'tab\there', 'Ünïcödé', 'αβγ', 'a<b&c', 'x'.repeat(70)],
  normalizedString: ['one two', ' x ', 'A1'],
  token: ['one two', 'Z', '12 AB.c', ''],
  NCName: ['a', '_x-1.b', 'Order42'],
  Name: ['a:b', 'name'],
  NMTOKEN: ['12', '-a.b:c'],
  language: ['en', 'de-CH-1996', 'x-klingon'],
  anyURI: ['https://example.com/a?b=c#d', 'urn:a:b', '../x.xml', 'a', 'mailto:a@example.org', '#top', 'a%20b'],
  boolean: ['true', '0'],
  hexBinary: ['', '0A', 'cafe01'],
  base64Binary: ['', 'QQ==', 'QUI=', 'QUJDREVG'],
}
const SCALES = new Set(['decimal', 'integer', 'int', 'unsignedByte', 'negativeInteger'])
const ZONED = new Set(['date', 'dateTime', 'gYear', 'gYearMonth'])

/** A pattern that matches the text, and more. */
function patternFor(text, random) {
  const parts = (text.match(/\d+|[a-z]+|[A-Z]+|[^]/g) ?? []).map((run) => {
    const exact = run.replace(/[\\|.?*+(){}[\]^-]/g, '\\$&').replace('\t', '\\t')
    const classes = /\d/.test(run) ? ['\\d', '[0-9]', '\\p{Nd}'] : /[a-z]/.test(run) ? ['[a-z]', '\\p{Ll}', '\\i'] : []
    const one = random.pick([...classes, ...classes, /\w/.test(run) && run !== '_' ? '\\w' : '[^a]', '.'])
    const {length} = run
    const counted = [`{${length}}`, `{${length}}`, '+', `{${length - 1},${length + 2}}`].map((count) => one + count)
    return random.pick([exact, exact, `(${exact}|zz)`, ...counted])
  })
  return parts.join('')
}

function lengthFacets(length, random) {
  const [minLength, maxLength] = [Math.max(0, length - random.below(3)), length + random.below(3)]
  return random.pick([{}, {length}, {minLength}, {maxLength}, {minLength, maxLength}])
}

function orderedType(builtin, random) {
  const zone = ZONED.has(builtin) ? random.pick(['', '', 'Z']) : ''
  const values = ORDERED[builtin].split(' ').map((value) => value + zone)
  const at = random.below(values.length)
  const facets = {}
  for (const [side, end] of [
    ['min', 0],
    ['max', values.length - 1],
  ]) {
    const bound = random.pick([at, random.between(Math.min(at, end), Math.max(at, end))])
    if (random.chance(0.6))
      facets[side + (bound !== at && random.chance(0.5) ? 'Exclusive' : 'Inclusive')] = values[bound]
  }
  const digits = {}
  if (SCALES.has(builtin)) {
    const [whole, fraction = ''] = values[at].replace(/^[+-]?0*/, '').split('.')
    const places = fraction.replace(/0+$/, '').length + (builtin === 'decimal' ? random.below(2) : 0)
    if (random.chance(0.4)) digits.totalDigits = Math.max(1, whole.length + places + random.below(2))
    if (builtin === 'decimal' && random.chance(0.4)) digits.fractionDigits = places
  }
  return {type: restricted(builtin, facets, digits), witness: values[at]}
}

function atomicType(random) {
  const builtin = random.pick([...Object.keys(ORDERED), ...Object.keys(UNORDERED), 'string', 'decimal'])
  if (builtin in ORDERED) return orderedType(builtin, random)
  const witness = random.pick(UNORDERED[builtin])
  const encoding = {hexBinary: 'hex', base64Binary: 'base64'}[builtin]
  const length = encoding ? Buffer.from(witness, encoding).length : witness.length
  return {type: restricted(builtin, builtin === 'boolean' ? {} : lengthFacets(length, random)), witness}
}

function withPatterns({type, witness}, random) {
  const steps = Array.from({length: random.pick([0, 0, 1, 1, 2])}, () => ({pattern: patternFor(witness, random)}))
  if (type.builtin !== 'boolean' && random.chance(0.08)) steps.unshift({enumeration: witness})
  return {type: restricted(type, ...steps), witness}
}

/** A type with random facets, all chosen so that they allow the `witness`. */
export function randomType(random) {
  const atom = withPatterns(atomicType(random), random)
  if (random.chance(0.7) || !/^\S+$/.test(atom.witness)) return atom
  if (random.chance(0.5)) {
    const other = withPatterns(atomicType(random), random)
    return withPatterns({type: unionOf([other.type, atom.type], {}), witness: atom.witness}, random)
  }
  const length = random.between(1, 3)
  const type = restricted(listOf(atom.type, {}), lengthFacets(length, random))
  return withPatterns({type, witness: Array(length).fill(atom.witness).join(' ')}, random)
}

export const arbitraryType = fc.noShrink(fc.nat()).map((seed) => randomType(Random.of(seed)))
