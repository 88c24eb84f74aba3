import {posix} from 'node:path'
import {type Place, XmlsmithError} from '../../errors.ts'
import {leavesFolder} from '../../io/write.ts'
import {Random} from '../../random/random.ts'
import {didYouMean} from '../../suggest.ts'

/** Everything that the file names of a batch depend on. */
export interface Naming {
  pattern: string
  /** The source's file name, without its folder and extension. */
  source: string
  root: string
  seed: string
  now: string
  /** Where the pattern stands, if that is in a file. */
  place?: Place
  /** The value of one of the profile's variables in a document. */
  variable?: (name: string, index: number) => string
}

export interface Names extends Pick<Naming, 'pattern' | 'place'> {
  /** The relative path of a document, with `/` between its folders. An empty pattern gives `.`. */
  at(index: number): string
  /** The pattern by itself gives each document a safe name of its own, so there is no need to try them all. */
  differ: boolean
}

type Piece = (index: number) => string

const PLACEHOLDER = /\{\{|\}\}|\{(\w+)(?::([^{}]*))?\}/g
const MOST_DIGITS = 64

const number = (width: string | undefined): Piece => {
  const digits = digitsOf(width, 1)
  return (index) => String(index + 1).padStart(digits, '0')
}

const PLACEHOLDERS: Record<string, (argument: string | undefined, naming: Naming, at: number) => Piece | string> = {
  seq: number,
  file: number,
  root: (_, {root}) => root,
  source: (_, {source}) => source,
  date: (format, {now}) => formatDate(now, format ?? 'yyyy-MM-dd'),
  uuid: (_, naming, at) => (index) => uuid(randomFor(naming, at, index)),
  var:
    (name = '', {variable}) =>
    (index) =>
      variable!(name, index),
  random(width, naming, at) {
    const digits = digitsOf(width, 4)
    return (index) =>
      String(randomFor(naming, at, index).bigBetween(10n ** BigInt(digits - 1), 10n ** BigInt(digits) - 1n))
  },
}

export function namesOf(naming: Naming): Names {
  const {pattern, place} = naming
  if (pattern === '') return {pattern, at: () => '.', differ: false}
  const pieces: (Piece | string)[] = []
  const used = new Set<string>()
  let at = 0
  try {
    for (const {0: whole, 1: name, 2: argument, index} of pattern.matchAll(PLACEHOLDER)) {
      pieces.push(pattern.slice(at, index), name ? placeholder(name)(argument, naming, index) : whole[0])
      used.add(name)
      at = index + whole.length
    }
  } catch (error) {
    throw error instanceof XmlsmithError ? new XmlsmithError(error.code, error.message, {...error, place}) : error
  }
  pieces.push(pattern.slice(at))
  const nameOf: Piece = (index) =>
    checked(pieces.map((piece) => (typeof piece === 'string' ? piece : piece(index))).join(''), place)
  nameOf(0)
  return {
    pattern,
    place,
    at: nameOf,
    differ: !used.has('var') && ['seq', 'file', 'uuid'].some((name) => used.has(name)),
  }
}

function checked(name: string, place: Place | undefined): string {
  if (/^[\\/]|^[a-z]:[\\/]|(^|[\\/])\.\.([\\/]|$)/i.test(name)) throw leavesFolder(name, place)
  if (/(^|[\\/])\.?$|\0/.test(name)) throw badPattern(`"${name}" cannot be the name of a file.`, EXAMPLE, place)
  return /[\\/]/.test(name) ? posix.normalize(name.replaceAll('\\', '/')) : name
}

const EXAMPLE = 'Use a pattern such as "order_{seq:3}.xml".'

const badPattern = (message: string, remedy: string, place?: Place): XmlsmithError =>
  new XmlsmithError('XS_NAME_PATTERN_INVALID', message, {place, remedy})

function placeholder(name: string): (typeof PLACEHOLDERS)[string] {
  if (Object.hasOwn(PLACEHOLDERS, name)) return PLACEHOLDERS[name]
  const known = Object.keys(PLACEHOLDERS)
  throw badPattern(
    `A file name pattern has no placeholder {${name}}.`,
    didYouMean(name, known) ?? `Use ${known.map((each) => `{${each}}`).join(', ')}, or "{{" for a brace.`,
  )
}

function digitsOf(width: string | undefined, fallback: number): number {
  const digits = width === undefined ? fallback : /^\d+$/.test(width) ? Number(width) : 0
  if (digits >= 1 && digits <= MOST_DIGITS) return digits
  throw badPattern(`"${width}" in the file name pattern is not a number of digits from 1 to ${MOST_DIGITS}.`, EXAMPLE)
}

function formatDate(instant: string, format: string): string {
  const [yyyy, MM, dd, HH, mm, ss, SSS] = new Date(instant).toISOString().split(/\D/)
  const fields: Record<string, string | undefined> = {yyyy, yy: yyyy.slice(2), MM, dd, HH, mm, ss, SSS}
  return format.replace(/'([^']*)'|([a-z])\2*/gi, (token, quoted?: string) => {
    const text = quoted ?? fields[token]
    if (text !== undefined) return text
    throw badPattern(
      `"${token}" is not a part of a date in a file name pattern.`,
      `Use ${Object.keys(fields).join(', ')}, and put other letters in single quotes.`,
    )
  })
}

const randomFor = ({seed, source, root}: Naming, at: number, index: number): Random =>
  Random.of(seed, 'file name', source, root, at, index)

function uuid(random: Random): string {
  return 'xxxxxxxx-xxxx-4xxx-vxxx-xxxxxxxxxxxx'.replace(/[xv]/g, (slot) =>
    (slot === 'x' ? random.below(16) : 8 + random.below(4)).toString(16),
  )
}
