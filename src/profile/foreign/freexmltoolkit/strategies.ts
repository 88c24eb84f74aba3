import type {ProfileRule, Variable} from '../../profile.ts'
import {literalPattern} from '../translation.ts'

type Config = Record<string, string | undefined>
type Ours = Pick<ProfileRule, 'strategy' | 'config'>

interface Services {
  report(this: void, message: string, remedy?: string): void
  /** Adds a variable to the profile, and gives its name. */
  variable(this: void, definition: Variable): string
}

interface Counterpart {
  keys: string[]
  translate(this: void, config: Config, services: Services): Ours
}

const SEQ = /\{seq(?::\d{1,3})?\}/g
const PLACEHOLDER = /(\{(?:(?:seq|file|random)(?::\d{1,3})?|date(?::[^{}]*)?|ref:[^{}]+)\})/
const COUNTER_KEYS = ['pattern', 'start', 'step']

const fixed = (value = ''): Ours => ({strategy: 'fixed', config: {value}})
const plain = (ours: Ours): Counterpart => ({keys: [], translate: () => ours})

export const STRATEGIES: Record<string, Counterpart> = {
  AUTO: plain({strategy: 'auto'}),
  OMIT: plain({strategy: 'omit'}),
  // Our `empty` would drop child elements too.
  EMPTY: plain(fixed()),
  NULL: plain({strategy: 'nil'}),
  XSD_EXAMPLE: plain({strategy: 'xsd-example'}),
  ENUM_CYCLE: plain({strategy: 'enum-cycle', config: {scope: 'path', otherwise: ''}}),
  FIXED: {keys: ['value'], translate: ({value}) => fixed(value)},
  RANDOM_FROM_LIST: {
    keys: ['values'],
    translate(config) {
      const values = (config.values ?? '')
        .split(',')
        .map((value) => value.trim())
        .filter(Boolean)
      return values.length > 0 ? {strategy: 'list', config: {values}} : fixed()
    },
  },
  XPATH_REF: {
    keys: ['ref'],
    translate: ({ref = ''}, {report}) => ({strategy: 'template', config: {pattern: latest(ref, report)}}),
  },
  SEQUENCE: {keys: COUNTER_KEYS, translate: sequence},
  TEMPLATE: {keys: COUNTER_KEYS, translate: template},
}

function sequence(config: Config, {report}: Services): Ours {
  const given = config.pattern?.trim() ? config.pattern : '{seq}'
  const pattern = given.match(SEQ) ? given : '{seq}'
  if (pattern !== given) report(`The pattern "${given}" has no {seq}, so the number stands alone.`)
  const counter = counterOf(...numbering(config, report))
  if (!/[{}]/.test(pattern.replace(SEQ, ''))) return {strategy: 'sequence', config: {pattern, ...counter}}
  const pieces = pattern.split(new RegExp(`(${SEQ.source})`))
  return {
    strategy: 'template',
    config: {pattern: pieces.map((piece, at) => (at % 2 ? piece : literalPattern(piece))).join(''), ...counter},
  }
}

function template(config: Config, {report, variable}: Services): Ours {
  const {pattern = ''} = config
  if (!pattern.trim()) return fixed()
  const [start, step] = numbering(config, report)
  const counters = BigInt(pattern.match(SEQ)?.length ?? 0)
  let seen = 0n

  function placeholder(text: string): string {
    const [, name, argument] = /^\{(\w+):?(.*)\}$/s.exec(text)!
    if (name === 'ref') return latest(argument, report)
    if (name === 'date') return `{date:${dateFormat(argument, report)}}`
    if (name === 'random') return `{random:${Math.min(18, Math.max(1, Number(argument || 4)))}}`
    if (name === 'file' || counters === 1n) return text
    // Their counter moves at each {seq} of a pattern, and ours once for each value.
    const own = {pattern: text, start: numberOf(start + seen++ * step), step: numberOf(step * counters)}
    return `{var:${variable({strategy: 'sequence', config: own, scope: 'use'})}}`
  }

  const pieces = pattern.split(PLACEHOLDER).map((piece, at) => (at % 2 ? placeholder(piece) : literalPattern(piece)))
  return {strategy: 'template', config: {pattern: pieces.join(''), ...(counters > 0n && counterOf(start, step))}}
}

function numbering(config: Config, report: Services['report']): [bigint, bigint] {
  const read = (key: string) => {
    const text = config[key]?.trim() || '1'
    if (/^[+-]?\d+$/.test(text)) return BigInt(text)
    report(`"${key}" is "${text}", which is no whole number, so 1 is used.`)
    return 1n
  }
  return [read('start'), read('step')]
}

const numberOf = (big: bigint) => (Number.isSafeInteger(Number(big)) ? Number(big) : String(big))

/** Their counters belong to a path, not to the rule. */
const counterOf = (start: bigint, step: bigint) => ({start: numberOf(start), step: numberOf(step), scope: 'path'})

function latest(ref: string, report: Services['report']): string {
  const path = ref.trim().replace(/\/(?:SEQUENCE|CHOICE|ALL)_\d+(?=\/)|\[\*\]/g, '')
  if (/^(\/[^/@[\]*:{}]+)+(\/@[^/@[\]*:{}]+)?$/.test(path)) return `{latest:${path}}`
  report(`In FreeXmlToolkit the reference "${ref}" finds nothing, so it is empty.`, 'Give a plain path from the root.')
  return ''
}

/** Java's pattern letters mostly mean the same to us. Time zones come out as UTC, in which we write every date. */
function dateFormat(java: string, report: Services['report']): string {
  const zones: Record<string, string> = {z: "'UTC'", V: "'UTC'", O: "'GMT'"}
  const format = java.replace(/'[^']*'|z+|V+|O+|[[\]]/g, (run) => (run[0] === "'" ? run : (zones[run[0]] ?? '')))
  if (!/[^GuyYDMLdQqwEecahKkHmsSXxZ\W\d_]|'/.test(format.replace(/'[^']*'/g, ''))) return format || 'yyyy-MM-dd'
  report(`The date format "${java}" has letters that cannot be filled, so yyyy-MM-dd is used.`)
  return 'yyyy-MM-dd'
}
