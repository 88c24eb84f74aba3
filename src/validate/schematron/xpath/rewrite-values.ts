import {calledName, givesBoolean, selectsNodes} from './steps.ts'
import {fill, operandsOf, stringLiteral, Syntax} from './xqueryx.ts'

// Where fontoxpath departs from XPath 2 (decimals above all), these templates route the work to our functions.

export const ARITHMETIC: Record<string, string> = {
  addOp: '+',
  subtractOp: '-',
  multiplyOp: '*',
  divOp: 'div',
  idivOp: 'idiv',
  modOp: 'mod',
}

export const GENERAL_COMPARISONS: Record<string, string> = {
  equalOp: '=',
  notEqualOp: '!=',
  lessThanOp: '<',
  lessThanOrEqualOp: '<=',
  greaterThanOp: '>',
  greaterThanOrEqualOp: '>=',
}

const VALUE_COMPARISONS: Record<string, string> = {eqOp: '=', neOp: '!=', ltOp: '<', leOp: '<=', gtOp: '>', geOp: '>='}

const promoted = (name: string): string =>
  `(if (${name} instance of xs:decimal) then xmlsmith:double(${name}) else ${name})`

const onDecimals = (exact: string, operator: string, many = ''): string => `
  let $a := data($A), $b := data($B) return
  if ($a instance of xs:decimal${many} and $b instance of xs:decimal${many}) then ${exact}
  else ${promoted('$a')} ${operator} ${promoted('$b')}`

const cast = (type: string): string =>
  `let $a := data($A) return xmlsmith:to-${type}($a, $a instance of xs:double or $a instance of xs:float)`

const aggregate = (name: string, rest = ''): string => `
  let $a := data($A) return
  if ($a instance of xs:decimal+) then xmlsmith:aggregate('${name}', $a, $a instance of xs:integer+) else ${name}($a${rest})`

const round = (name: string, places?: string): string => `
  let $a := data($A) return
  if ($a instance of xs:decimal) then xmlsmith:round('${name}', $a, ${places ?? 0}, $a instance of xs:integer)
  else ${name}($a${places ? `, ${places}` : ''})`

/** By name and number of arguments. */
const FUNCTIONS: Record<string, string> = {
  'xs:decimal#1': cast('decimal'),
  'xs:integer#1': cast('integer'),
  'sum#1': aggregate('sum'),
  'sum#2': aggregate('sum', ', $B'),
  'avg#1': aggregate('avg'),
  'min#1': aggregate('min'),
  'max#1': aggregate('max'),
  'floor#1': round('floor'),
  'ceiling#1': round('ceiling'),
  'round#1': round('round'),
  'round#2': round('round', '$B'),
  'round-half-to-even#1': round('round-half-to-even'),
  'round-half-to-even#2': round('round-half-to-even', '$B'),
  'normalize-space#0': 'xmlsmith:normalize-space(string(.))',
  'normalize-space#1': 'xmlsmith:normalize-space($A)',
  'normalize-unicode#1': "xmlsmith:normalize-unicode($A, 'NFC')",
  'normalize-unicode#2': 'xmlsmith:normalize-unicode($A, $B)',
  'matches#2': "xmlsmith:matches($A, $B, '')",
  'matches#3': 'xmlsmith:matches($A, $B, $C)',
  'replace#3': "xmlsmith:replace($A, $B, $C, '')",
  'replace#4': 'xmlsmith:replace($A, $B, $C, $D)',
  'tokenize#2': "xmlsmith:tokenize($A, $B, '')",
  'tokenize#3': 'xmlsmith:tokenize($A, $B, $C)',
  'current#0': 'xmlsmith:current()',
}

const WRITES_NUMBERS = /^(string|concat|string-join|xs:string)$/
const DATE_TYPE = /^xs:date(Time)?$/
const NUMBER_TEXT = '$A ! (if (. instance of xs:numeric) then xmlsmith:number-text(., . instance of xs:decimal) else .)'
const REAL_DAY =
  'data($A) ! (if (. instance of xs:string or . instance of xs:untypedAtomic) then xmlsmith:real-day(.) else .)'

/** fontoxpath finds an integer of many digits not castable. */
const SHORT_INTEGER = `data($A) ! (if (xmlsmith:matches(string(.), '^\\s*[+-]?[0-9]+\\s*$', '')) then 0 else .)`

const GIVES_TEXT = /^(string|concat|normalize-space|(upper|lower)-case|substring.*|(local-)?name|translate|replace)$/
const GIVES_COUNT = /^(count|string-length|position|last)$/

const givesNoNumber = (node: Syntax): boolean =>
  node.localName === 'stringConstantExpr' || givesBoolean(node) || GIVES_TEXT.test(calledName(node))

/** Whether the expression could give a decimal that a double does not hold exactly. */
function mayBeInexact(node: Syntax): boolean {
  if (node.localName === 'sequenceExpr') return node.parts.some(mayBeInexact)
  if (node.localName === 'integerConstantExpr') return isLongLiteral(node)
  return !selectsNodes(node) && !givesNoNumber(node) && !GIVES_COUNT.test(calledName(node))
}

const isLongLiteral = ({localName, text}: Syntax): boolean =>
  /^(decimal|integer)Constant/.test(localName) && text.length > 15

export const asText = (rewritten: Syntax): Syntax => fill(NUMBER_TEXT, rewritten)

/** `written` with its parts rewritten is `node`. Returns what stands for it. */
export function rewriteValue(written: Syntax, node: Syntax): Syntax {
  const kind = written.localName
  if (kind === 'functionCallExpr') return rewriteCall(written, node)
  if (kind === 'castExpr' || kind === 'castableExpr') return rewriteCast(node)
  if (kind === 'stringConcatenateOp') return node.map((operand) => operand.map(asText))
  if (isLongLiteral(written)) return fill(cast('decimal'), stringLiteral(written.text))

  const symbol = ARITHMETIC[kind] ?? GENERAL_COMPARISONS[kind] ?? VALUE_COMPARISONS[kind]
  if (symbol === undefined) return node
  if (kind in ARITHMETIC) {
    const exact = `xmlsmith:calculate('${symbol}', $a, $b, $a instance of xs:integer and $b instance of xs:integer)`
    return fill(onDecimals(exact, symbol), ...operandsOf(node))
  }
  const operands = operandsOf(written)
  if (operands.some(givesNoNumber) || !operands.some(mayBeInexact)) return node
  const exact = `xmlsmith:compare('${symbol}', $a, $b)`
  const template = kind in VALUE_COMPARISONS ? onDecimals(exact, kind.slice(0, 2)) : onDecimals(exact, symbol, '+')
  return fill(template, ...operandsOf(node))
}

function rewriteCall(written: Syntax, node: Syntax): Syntax {
  const name = calledName(written)
  const [callee, values] = node.parts
  const template = FUNCTIONS[`${name}#${values.parts.length}`]
  if (template) return fill(template, ...values.parts)
  if (DATE_TYPE.test(name)) return new Syntax(node.localName, [callee, values.map((value) => fill(REAL_DAY, value))])
  if (!WRITES_NUMBERS.test(name)) return node
  const texts = values.parts.map((value, at) => (mayBeInexact(written.parts[1].parts[at]) ? asText(value) : value))
  return new Syntax(node.localName, [callee, new Syntax('arguments', texts)])
}

function rewriteCast(node: Syntax): Syntax {
  const [argument, type] = node.parts
  const {name} = type.parts[0]
  const withArgument = (value: Syntax): Syntax => new Syntax(node.localName, [argument.map(() => value), type])
  const value = argument.parts[0]
  if (DATE_TYPE.test(name)) return withArgument(fill(REAL_DAY, value))
  if (name === 'xs:string') return withArgument(asText(value))
  if (name === 'xs:integer' && node.localName === 'castableExpr') return withArgument(fill(SHORT_INTEGER, value))
  const template = node.localName === 'castExpr' && FUNCTIONS[`${name}#1`]
  return template ? fill(template, type.part('optional') ? value : fill('exactly-one($A)', value)) : node
}
