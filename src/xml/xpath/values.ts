import type {XmlNode} from '../tree.ts'
import type {Comparison} from './syntax.ts'

/** Nodes are in document order, each once. */
export type XPathValue = XmlNode[] | string | number | boolean

export function stringValue(node: XmlNode): string {
  if (node.nodeType === 2) return node.value
  return node.nodeType === 1 || node.nodeType === 9 ? node.textContent : node.data
}

export function asString(value: XPathValue): string {
  if (typeof value === 'object') return value.length > 0 ? stringValue(value[0]) : ''
  return typeof value === 'number' ? withoutExponent(String(value)) : String(value)
}

function withoutExponent(number: string): string {
  return number.replace(/(\d)\.?(\d*)e(.+)/, (_, first: string, rest: string, exponent: string) => {
    const shift = Number(exponent)
    return shift > 0 ? first + rest.padEnd(shift, '0') : `0.${'0'.repeat(-shift - 1)}${first}${rest}`
  })
}

export function asNumber(value: XPathValue): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value)
  const text = asString(value)
  return /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/.test(text) ? Number(text) : NaN
}

export function asBoolean(value: XPathValue): boolean {
  return typeof value === 'object' ? value.length > 0 : Boolean(value)
}

type Atom = string | number | boolean

function equal(a: Atom, b: Atom): boolean {
  if (typeof a === typeof b) return a === b
  return typeof a === 'boolean' || typeof b === 'boolean' ? asBoolean(a) === asBoolean(b) : asNumber(a) === asNumber(b)
}

const ATOMIC: Record<Comparison, (a: Atom, b: Atom) => boolean> = {
  '=': equal,
  '!=': (a, b) => !equal(a, b),
  '<': (a, b) => asNumber(a) < asNumber(b),
  '<=': (a, b) => asNumber(a) <= asNumber(b),
  '>': (a, b) => asNumber(a) > asNumber(b),
  '>=': (a, b) => asNumber(a) >= asNumber(b),
}

/** A comparison by the rules of XPath 1.0, 3.4. `stringsOf` may remember its answer for a set that recurs. */
export function compare(
  operator: Comparison,
  left: XPathValue,
  right: XPathValue,
  stringsOf: (nodes: XmlNode[]) => Set<string>,
): boolean {
  const holds = ATOMIC[operator]
  if (typeof left === 'boolean' || typeof right === 'boolean') {
    return holds(
      typeof left === 'object' ? left.length > 0 : left,
      typeof right === 'object' ? right.length > 0 : right,
    )
  }
  if (typeof left !== 'object') {
    return typeof right === 'object' ? right.some((node) => holds(left, stringValue(node))) : holds(left, right)
  }
  if (typeof right !== 'object') return left.some((node) => holds(stringValue(node), right))
  if (operator !== '=') return left.some((node) => compare(operator, stringValue(node), right, stringsOf))
  const [few, many] = left.length < right.length ? [left, right] : [right, left]
  const strings = stringsOf(many)
  return few.some((node) => strings.has(stringValue(node)))
}
