import type {XmlNode} from '../../../xml/tree.ts'
import type {Comparison} from '../../../xml/xpath/syntax.ts'
import {asString, compare, stringValue, type XPathValue} from '../../../xml/xpath/values.ts'
import {define} from './run.ts'
import {ARITHMETIC, GENERAL_COMPARISONS} from './rewrite-values.ts'
import {calledName} from './steps.ts'
import {fill, operandsOf, stringLiteral, Syntax} from './xqueryx.ts'

// XPath 1 converts where XPath 2 would raise an error: it takes the first of several nodes, and text as a number.

const CONVERSIONS: Record<string, string> = {
  s: 'xmlsmith:string-1(array {head($A)})',
  n: 'number(head($A))',
  f: 'head($A)',
  e: '$A ! number(.)',
}

/** A letter for each argument: string, number, first node, or every node as a number. The last letter repeats. */
const ARGUMENTS: [RegExp, string][] = [
  [/^(string|concat|starts-with|contains|substring-(before|after)|string-length|normalize-space|translate|lang)$/, 's'],
  [/^substring$/, 'sn'],
  [/^(number|floor|ceiling|round)$/, 'n'],
  [/^(name|local-name|namespace-uri|generate-id)$/, 'f'],
  [/^sum$/, 'e'],
]

type Items = XmlNode[] | (string | number | boolean)[]

const valueOf = (items: Items): XPathValue =>
  items.length === 0 || typeof items[0] === 'object' ? (items as XmlNode[]) : items[0]

export function defineXPath1Functions(): void {
  define('string-1', ['array(*)'], 'xs:string', (_, items: Items) => asString(valueOf(items)))
  define(
    'compare-1',
    ['xs:string', 'array(*)', 'array(*)'],
    'xs:boolean',
    (_, operator: Comparison, a: Items, b: Items) => {
      // Several values come only from functions of XPath 2, which rule files use without saying so.
      const operands = (items: Items): XPathValue[] =>
        typeof valueOf(items) === 'object' ? [valueOf(items)] : (items as XPathValue[])
      return operands(a).some((left) =>
        operands(b).some((right) => compare(operator, left, right, (nodes) => new Set(nodes.map(stringValue)))),
      )
    },
  )
}

export const asXPath1Text = (node: Syntax): Syntax => fill(CONVERSIONS.s, node)

/** An operator of XPath 1 in terms of XPath 2, or undefined for any other node. */
export function xpath1Operation(node: Syntax): Syntax | undefined {
  const kind = node.localName
  if (kind in GENERAL_COMPARISONS) {
    const operator = stringLiteral(GENERAL_COMPARISONS[kind])
    return fill('xmlsmith:compare-1($A, array {$B}, array {$C})', operator, ...operandsOf(node))
  }
  if (!(kind in ARITHMETIC) && kind !== 'unaryMinusOp') return undefined
  return node.map((operand) => operand.map((value) => fill(CONVERSIONS.n, value)))
}

/** The node, with its arguments converted if it calls a function of XPath 1. */
export function xpath1Call(node: Syntax): Syntax {
  const name = calledName(node)
  const letters = ARGUMENTS.find(([names]) => names.test(name))?.[1]
  if (!letters) return node
  const [callee, values] = node.parts
  const converted = values.parts.map((value, at) => fill(CONVERSIONS[letters[at] ?? letters.at(-1)], value))
  return new Syntax(node.localName, [callee, new Syntax('arguments', converted)])
}
