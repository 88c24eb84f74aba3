import {type CharSet, charRange, charsOf, codeOf, invert, subtract, uniteAll, WHITE_SPACE} from './char-set.ts'
import type {Scanner} from './scanner.ts'
import {category, nameChars, nameStartChars, property} from './unicode.ts'

type Escapes = Partial<Record<string, () => CharSet>>

const CLASS_ESCAPES: Record<Scanner['dialect'], Escapes> = {
  xsd: {
    s: () => WHITE_SPACE,
    d: () => category('Nd'),
    w: () => category('L', 'M', 'N', 'S'),
    i: nameStartChars,
    c: nameChars,
  },
  common: {
    s: () => WHITE_SPACE,
    d: () => [0x30, 0x3a],
    w: () => [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b],
  },
}
const CONTROL_ESCAPES: Partial<Record<string, number>> = {n: 10, r: 13, t: 9}
const CODE_ESCAPE = /x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,6})\}|U([\da-fA-F]{8})/y
const OTHER_CONTROLS: Partial<Record<string, number>> = {0: 0, a: 7, b: 8, v: 11, f: 12}

export const NOT_LINE_END = invert(charsOf('\n\r'))

/** Reads what follows a backslash: one character, or a set. */
export function readEscape(scanner: Scanner): number | CharSet {
  const common = scanner.dialect === 'common'
  const digits = common ? scanner.take(CODE_ESCAPE) : undefined
  if (digits) return parseInt(digits.slice(1).join(''), 16)
  const letter = String.fromCodePoint(scanner.next())
  const control = CONTROL_ESCAPES[letter] ?? (common ? OTHER_CONTROLS[letter] : undefined)
  if (control !== undefined) return control
  // The spec lists the signs that may be escaped, but schemas in use also have \/ and \$.
  if (!/[a-zA-Z\d]/.test(letter)) return codeOf(letter)
  const lower = letter.toLowerCase()
  const set = lower === 'p' ? readProperty(scanner) : CLASS_ESCAPES[scanner.dialect][lower]?.()
  if (!set) throw scanner.fault(`\\${letter} is not a known escape`)
  return letter === lower ? set : invert(set)
}

function readProperty(scanner: Scanner): CharSet {
  const name = scanner.take(/\{([^}]*)\}/y)?.[1]
  if (name === undefined) throw scanner.fault('\\p needs a name in braces')
  const set = property(name)
  if (set) return set
  throw scanner.fault(
    `"${name}" is no known category or block`,
    'Use a category such as \\p{Lu}, a block such as \\p{IsBasicLatin}, or a range of characters.',
  )
}

/** Reads what follows a `[`. A subtraction such as `[a-z-[aeiou]]` nests to the right. */
export function readClass(scanner: Scanner): CharSet {
  const groups = [readGroup(scanner)]
  while (scanner.skip('-[')) groups.push(readGroup(scanner))
  for (let open = groups.length; open > 0; open--) {
    if (!scanner.skip(']')) throw scanner.fault('a [ is not closed')
  }
  return groups.reduceRight((taken, group) => subtract(group, taken))
}

function readGroup(scanner: Scanner): CharSet {
  const negated = scanner.skip('^')
  const parts: CharSet[] = []
  const subtracts = () => scanner.dialect === 'xsd' && scanner.sees('-[')
  const readMember = () => (scanner.skip('\\') ? readEscape(scanner) : scanner.next())
  if (scanner.dialect === 'common' && scanner.skip(']')) parts.push(charsOf(']'))
  while (!scanner.done && !scanner.sees(']') && !(parts.length > 0 && subtracts())) {
    const first = readMember()
    if (typeof first !== 'number') parts.push(first)
    else if (scanner.sees('-]') || scanner.sees('--[') || subtracts() || !scanner.skip('-'))
      parts.push(charRange(first))
    else {
      const last = readMember()
      if (typeof last !== 'number') parts.push(charRange(first), charsOf('-'), last)
      else if (last < first) throw scanner.fault('a range ends before it starts')
      else parts.push(charRange(first, last))
    }
  }
  if (parts.length === 0 && !scanner.done) throw scanner.fault('a class is empty')
  return negated ? invert(uniteAll(parts)) : uniteAll(parts)
}
