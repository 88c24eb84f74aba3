import type {Place} from '../../errors.ts'
import {limit, limitExceeded} from '../../limits.ts'
import {complement, intersection} from './automaton.ts'
import {NOT_LINE_END, readClass, readEscape} from './char-class.ts'
import {charRange} from './char-set.ts'
import {ANY_TEXT, choice, type Expression, oneOf, repeat, sequence} from './expression.ts'
import {type Dialect, Scanner} from './scanner.ts'

/** A group that is still open. */
interface Group {
  options: Expression[]
  items: Expression[]
  /** What the lookaheads at the start of the current alternative demand. */
  demands: Expression[]
  /** The current alternative has had its `$`. */
  ended: boolean
  labels: string[]
  lookahead?: string
}

const QUANTIFIER = {xsd: /[?*+]|\{(\d+)(,(\d+)?)?\}/y, common: /(?:[?*+]|\{(?=,?\d)(\d+)?(,(\d+)?)?\})[?+]?/y}
const GROUP_KIND = /\?(?:P?<(\w+)>|([=!])|[aimsu]*:)/y
const BACKREFERENCE = /\\([1-9]\d?)|\\k<(\w+)>|\(\?P=(\w+)\)/y

/** Parses a pattern, which always has to match a whole text. */
export function parsePattern(text: string, place?: Place, dialect: Dialect = 'xsd'): Expression {
  if (text.length > limit('patternSize')) throw limitExceeded('patternSize', 'This pattern', place)
  return new Parser(new Scanner(text, dialect, place)).parse()
}

const openGroup = (): Group => ({options: [], items: [], demands: [], ended: false, labels: []})

/** Keeps its own stack of groups, so that deep nesting cannot overflow the call stack. */
class Parser {
  readonly #scanner: Scanner
  readonly #outer: Group[] = []
  readonly #captures = new Map<string, Expression>()
  readonly #deepest = limit('nesting')
  #group = openGroup()
  #captureCount = 0
  #looksAhead = false
  #refersBack = false

  constructor(scanner: Scanner) {
    this.#scanner = scanner
  }

  parse(): Expression {
    const scanner = this.#scanner
    while (!scanner.done) {
      if (scanner.dialect === 'common' && this.#readExtra()) continue
      if (scanner.skip('|')) this.#endAlternative()
      else if (scanner.skip('(')) this.#open()
      else if (scanner.skip(')')) this.#close()
      else this.#add(this.#readAtom())
    }
    if (this.#outer.length > 0) throw scanner.fault('a ( is not closed')
    if (this.#looksAhead && this.#refersBack) throw this.#unsupported('a lookahead together with a backreference')
    this.#endAlternative()
    return choice(this.#group.options)
  }

  #readAtom(): Expression {
    const scanner = this.#scanner
    if (scanner.take(/[?*+]/y)) throw scanner.fault('a quantifier has nothing to repeat')
    if (scanner.skip('.')) return oneOf(NOT_LINE_END)
    if (scanner.skip('[')) return oneOf(readClass(scanner))
    const chars = scanner.skip('\\') ? readEscape(scanner) : scanner.next()
    return oneOf(typeof chars === 'number' ? charRange(chars) : chars)
  }

  /** Reads an anchor, a flag or a backreference, none of which XSD has. */
  #readExtra(): boolean {
    const scanner = this.#scanner
    // These flags only widen what matches, so a text made without them still does.
    if (scanner.take(/\(\?[aimsu]+\)/y)) return true
    const atStart = this.#group.items.length === 0
    if (scanner.take(atStart ? /\^|\\[Ab]/y : /\^|\\A/y)) {
      if (!atStart) throw this.#unsupported('a ^ that is not at the start')
      return true
    }
    if (scanner.take(/\$|\\[Zzb]/y)) return (this.#group.ended = true)
    const label = scanner.take(BACKREFERENCE)?.slice(1).join('')
    if (label === undefined) return false
    const capture = this.#captures.get(label)
    if (!capture) throw scanner.fault(`there is no group ${label} before the reference to it`)
    this.#refersBack = true
    this.#add({kind: 'backreference', capture, shortest: capture.shortest, longest: capture.longest})
    return true
  }

  #add(atom: Expression): void {
    if (this.#group.ended) throw this.#unsupported('a $ or \\b in the middle')
    const quantifier = this.#scanner.take(QUANTIFIER[this.#scanner.dialect])
    if (!quantifier) return void this.#group.items.push(atom)
    const [[sign] = '', least, comma, most] = quantifier
    const min = sign === '+' ? 1 : Number(least ?? 0)
    const max = sign === '?' ? 1 : sign === '{' && !comma ? min : Number(most ?? Infinity)
    if (min > max) throw this.#scanner.fault(`{${min},${max}} has its larger number first`)
    if (min > Number.MAX_SAFE_INTEGER) throw limitExceeded('patternSize', 'This pattern', this.#scanner.place)
    this.#group.items.push(repeat(atom, min, max))
  }

  #open(): void {
    const scanner = this.#scanner
    if (this.#outer.length >= this.#deepest) throw limitExceeded('nesting', 'This pattern', scanner.place)
    const group = openGroup()
    if (scanner.dialect === 'common') {
      const [kind, name, lookahead] = scanner.take(GROUP_KIND) ?? []
      if (!kind && scanner.sees('?')) throw this.#unsupported('this kind of group')
      if (lookahead && (this.#outer.length > 0 || this.#group.items.length > 0)) {
        throw this.#unsupported('a lookahead that is not at the start')
      }
      if (!kind || name) group.labels = [String(++this.#captureCount), ...(name ? [name] : [])]
      group.lookahead = lookahead
    }
    this.#outer.push(this.#group)
    this.#group = group
  }

  #close(): void {
    const group = this.#group
    const outer = this.#outer.pop()
    if (!outer) throw this.#scanner.fault('a ) closes no group')
    this.#endAlternative()
    this.#group = outer
    let body = choice(group.options)
    if (group.lookahead) {
      this.#looksAhead = true
      return void outer.demands.push(group.lookahead === '=' ? body : complement(body))
    }
    if (group.labels.length > 0) body = {kind: 'capture', body, shortest: body.shortest, longest: body.longest}
    for (const label of group.labels) this.#captures.set(label, body)
    this.#add(body)
  }

  #endAlternative(): void {
    const group = this.#group
    if (group.lookahead && !group.ended) group.items.push(ANY_TEXT)
    group.options.push(intersection([sequence(group.items), ...group.demands]))
    Object.assign(group, {items: [], demands: [], ended: false})
  }

  #unsupported(what: string) {
    return this.#scanner.fault(`${what} is not supported`, 'Write out what each position may hold, without it.')
  }
}
