import {Random} from '../../random/random.ts'
import {toAscii} from './ascii.ts'
import {asForm, type Form, reworded} from './meaning.ts'
import type {Target} from './target.ts'

const PROBES = 6
const probe = new Random()

function isEverAllowed(form: Form, target: Target): boolean {
  for (let at = 0; at < PROBES; at++) if (target.allows(form(probe.rekey(at, 1), probe.bits()))) return true
  return false
}

/**
 * A form that gives, each time, the first of the candidates' values that the target allows, or else a plain valid one.
 * Undefined when the target seems to allow none. Later candidates are not looked at until one is needed.
 */
export function firstAllowed(candidates: Iterable<Form>, target: Target): Form | undefined {
  const pending = candidates[Symbol.iterator]()
  const viable: Form[] = []
  const candidate = (at: number): Form | undefined => {
    while (viable.length <= at) {
      const next = pending.next()
      if (next.done) return undefined
      if (isEverAllowed(next.value, target)) viable.push(next.value)
    }
    return viable[at]
  }
  const first = candidate(0)
  if (!first) return undefined

  const {allows} = target
  const later: Form = (random, subject) => {
    for (let at = 1, form; (form = candidate(at)); at++) {
      const text = form(random, subject)
      if (allows(text)) return text
    }
    return target.typed(random)
  }
  return (random, subject) => {
    const text = first(random, subject)
    return allows(text) ? text : later(random, subject)
  }
}

const compact = (text: string) => toAscii(text).replaceAll(/[^A-Za-z0-9]/g, '')

/** Ways to respell a value for a strict type, the gentlest first. */
const RESPELLINGS: ((text: string) => string)[] = [
  (text) => toAscii(text).replaceAll(/[^A-Za-z0-9 ]/g, ''),
  (text) => toAscii(text).toUpperCase(),
  (text) => toAscii(text).toLowerCase(),
  compact,
  (text) => compact(text).toUpperCase(),
  (text) => compact(text).toLowerCase(),
]

/** Cuts a text at the end of a word, if there is one. */
function shorten(text: string, length: number): string {
  if (text.length <= length) return text
  const space = text.lastIndexOf(' ', length)
  return text.slice(0, space > 0 ? space : length).replace(/[\s,-]+$/, '')
}

/** The forms of a text meaning, then ever freer adaptations of them. */
export function* adaptations(written: readonly (Form | string)[], target: Target, prose = false): Generator<Form> {
  const forms = written.map(asForm)
  if (prose) {
    // A pattern may limit the length too, in a way that only trying shows.
    for (const length of [target.maxLength, 20, 10]) {
      if (length < Infinity && length > 3) forms.push(reworded(forms[0], (text) => shorten(text, length)))
    }
  }
  for (const form of forms) {
    yield form
    if (target.intricate) yield reworded(form, toAscii)
  }
  for (const respell of RESPELLINGS) for (const form of forms) yield reworded(form, respell)
}
