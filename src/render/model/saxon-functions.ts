// The functions that Saxon has and fontoxpath lacks, or has without their flags.
import {define, OWN_NAMESPACE} from '../../xml/xpath/extension.ts'
import {defineTextFunctions} from '../../xsd/xpath/text-functions.ts'
import {formatMoment} from './date-picture.ts'

const own = (name: string): string => `Q{${OWN_NAMESPACE}}${name}`
const inline = (parameters: string, body: string): string => `(function(${parameters}) {${body}})`

const FORMAT_MOMENT = inline('$value, $picture', `$value ! ${own('format-moment')}(string(.), $picture)`)
const sortedBy = (key: string): string => `${own('order')}($items ! data(${key})) ! (let $at := . return $items[$at])`

/** By name and number of arguments: what to call instead. */
export const STAND_INS = new Map([
  ['matches#2', inline('$text, $regex', `${own('matches')}($text, $regex, '')`)],
  ['matches#3', own('matches')],
  ['replace#3', inline('$text, $regex, $by', `${own('replace')}($text, $regex, $by, '')`)],
  ['replace#4', own('replace')],
  ['tokenize#2', inline('$text, $regex', `${own('tokenize')}($text, $regex, '')`)],
  ['tokenize#3', own('tokenize')],
  ['normalize-unicode#1', inline('$text', `${own('normalize-unicode')}($text, 'NFC')`)],
  ['normalize-unicode#2', own('normalize-unicode')],
  ['contains-token#2', inline('$texts, $token', '($texts ! tokenize(.)) = normalize-space($token)')],
  ['format-integer#2', own('format-number')],
  ['format-number#2', own('format-number')],
  ['format-date#2', FORMAT_MOMENT],
  ['format-dateTime#2', FORMAT_MOMENT],
  ['format-time#2', FORMAT_MOMENT],
  ['sort#1', inline('$items', sortedBy('.'))],
  ['sort#3', inline('$items, $collation as empty-sequence(), $key', sortedBy('($key(.), "")[1]'))],
])

function formatNumber(_: unknown, value: number | null, picture: string): string {
  const [, whole, fraction = ''] = /^(?=.)([#,]*[0,]*)(?:\.(0*#*))?$/.exec(picture) ?? []
  if (whole === undefined) throw new Error(`FODF1310: the picture "${picture}" is not supported, unlike "#,##0.00"`)
  const zeros = (digits: string): number => digits.replace(/[^0]/g, '').length
  return (value ?? NaN).toLocaleString('en-US', {
    useGrouping: whole.includes(','),
    minimumIntegerDigits: Math.max(zeros(whole), 1),
    minimumFractionDigits: zeros(fraction),
    maximumFractionDigits: fraction.length,
    roundingMode: 'halfEven',
  })
}

/** The positions of `keys` in their sorted order, where an empty key and NaN come first. */
function order(_: unknown, keys: (string | number)[]): number[] {
  const ranks = keys.map((key) => (key === '' || Number.isNaN(key) ? undefined : key))
  const before = (a: number, b: number): boolean =>
    ranks[b] !== undefined && (ranks[a] === undefined || ranks[a] < ranks[b])
  return [...keys.keys()].sort((a, b) => Number(before(b, a)) - Number(before(a, b))).map((at) => at + 1)
}

let defined = false

export function defineStandIns(): void {
  if (defined) return
  defineTextFunctions()
  define('format-number', ['xs:double?', 'xs:string'], 'xs:string', formatNumber)
  define('format-moment', ['xs:string', 'xs:string'], 'xs:string', (_, text: string, picture: string) =>
    formatMoment(text, picture),
  )
  define('order', ['xs:anyAtomicType*'], 'xs:integer*', order)
  defined = true
}
