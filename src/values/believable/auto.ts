import {Random} from '../../random/random.ts'
import {builtinType} from '../../xsd/datatypes/builtins.ts'
import type {SimpleType} from '../../xsd/datatypes/simple-type.ts'
import type {FieldMaker, FieldNames, ValueSettings} from '../maker.ts'

import {fitDate} from './fit-date.ts'
import {fitNumber} from './fit-number.ts'
import {adaptations, firstAllowed} from './fit.ts'
import type {Hint} from './hints.ts'
import {labelOf} from './label.ts'
import {type Form, type Meaning, oneOf, type TextMeaning} from './meaning.ts'
import {type Kind, MEANINGS} from './meanings/index.ts'
import type {Side} from './number-forms.ts'
import {readDateField, readField, type Reading} from './reading.ts'
import {type Subject, subjectOf} from './subject.ts'
import {Target} from './target.ts'
import {wordsOf} from './words.ts'

export {interest} from './interest.ts'

const URI_KINDS = new Set<unknown>([
  'url',
  'email',
  'file_name',
  'file_path',
  'directory',
  'mime_type',
  'uuid',
  'host_name',
])
/** A pattern's own values are as good as these, unless it allows almost any text. */
const ARBITRARY_KINDS = new Set<unknown>(['identifier', 'code', 'sku', 'label'])
const LOW_WORDS = new Set(['minimum', 'lower', 'low', 'start', 'from'])
const HIGH_WORDS = new Set(['maximum', 'upper', 'high', 'end', 'to'])

/** A target, with the forms that have been fitted to it. */
interface Fitted {
  target: Target
  /** A string where the value never varies, and undefined where the type allows none of that meaning. */
  forms: Map<string, Form | string | undefined>
}

const runs = new WeakMap<ValueSettings, Map<SimpleType, Fitted>>()

function fittedFor(type: SimpleType, settings: ValueSettings): Fitted {
  const types = runs.get(settings) ?? runs.set(settings, new Map()).get(settings)!
  return types.get(type) ?? types.set(type, {target: new Target(type, settings), forms: new Map()}).get(type)!
}

/** Valid values that suit a field's name, or plain valid ones where the name says nothing that its type allows. */
export function autoMaker(type: SimpleType, names: FieldNames, settings: ValueSettings): FieldMaker {
  const {target, forms} = fittedFor(type, settings)
  for (const reading of readingsOf(target, names)) {
    const {hint, phrase, qualifiers} = reading
    const meaning = meaningOf(hint)
    if (!suits(reading, meaning, target)) continue

    const label = 'labelled' in meaning ? labelOf(names.path, reading.step) : ''
    const side = 'range' in meaning ? sideOf(qualifiers) : undefined
    const key = `${String(hint.is)} ${'days' in meaning ? phrase : (side ?? label)}`
    if (!forms.has(key)) forms.set(key, fit(hint, meaning, target, {phrase, label, side}))
    const form = forms.get(key)
    if (!form) continue
    if (typeof form === 'string') return () => form
    if (hint.is === 'line_number') return lineNumbers(form, target)
    return makerOf(form, meaning.topic ? subjectOf(meaning.topic, names, reading) : () => 0)
  }
  return target.typed
}

function makerOf(form: Form, subject: Subject): FieldMaker {
  const maker: FieldMaker = (random, around) => form(random, subject(random, around))
  const {write} = form
  if (write) maker.write = (out, random, around) => write(out, random, subject(random, around))
  return maker
}

/** Counts the repetitions around the field from 1, for as long as its type allows. */
function lineNumbers(otherwise: Form, target: Target): FieldMaker {
  const {minValue = -Infinity, maxValue = Infinity} = target.family === 'number' ? target.settings : {}
  const [least, most] = [Number(minValue), Number(maxValue)]
  return (random, around) => {
    const number = around.position() + 1
    return number >= least && number <= most && target.allows(`${number}`) ? `${number}` : otherwise(random, 0)
  }
}

function readingsOf(target: Target, names: FieldNames): Reading[] {
  const {family, type} = target
  if (family === 'other') return []
  if (family === 'date') return readDateField(names)

  const step = names.path.length - 1
  const byType = (is: Kind, phrase = ''): Reading => ({hint: {is, names: ''}, step, phrase, qualifiers: []})
  if (type.builtin === 'language') return [byType('language_code')]
  const patterned = family === 'text' && type.facets.patterns.length > 0
  const typeNames = names.typeNames.filter((name) => !builtinType(name))
  const readings = readField({...names, typeNames}, patterned)
  if (family === 'uri') readings.push(byType('url'))
  if (patterned && isDatePattern(target)) readings.unshift(...readDateField(names))
  const words = family === 'number' ? wordsOf(names.path[step]) : []
  if (sideOf(words)) readings.push({...byType('count'), qualifiers: words})
  return readings
}

function isDatePattern({allows}: Target): boolean {
  const samples = ['2024-05-17', '2024-05-17T10:30:00Z', '2024-05-17T10:30:00+00:00', '2024-05-17T10:30:00']
  return samples.some((sample) => allows(sample) && !allows(sample.replace('-0', '0-')))
}

function meaningOf({is}: Hint): Meaning {
  return typeof is === 'string' ? MEANINGS[is] : {forms: () => [oneOf(is ?? [])]}
}

function suits({hint, phrase}: Reading, meaning: Meaning, {family, type, settings}: Target): boolean {
  if (hint.only && (hint.only === 'number') !== (family === 'number')) return false
  if (type.facets.enumeration && (hint.weak || ARBITRARY_KINDS.has(hint.is))) return false
  if (family === 'uri') return URI_KINDS.has(hint.is)
  if (family === 'list') return hint.is === 'coordinates'
  if (family === 'date') return 'days' in meaning
  if (family !== 'number' || 'range' in meaning) return true
  if (settings.minValue !== undefined || settings.maxValue !== undefined) return false
  return !('days' in meaning) || phrase === 'year' || phrase === 'date'
}

function sideOf(words: readonly string[]): Side | undefined {
  if (words.some((word) => LOW_WORDS.has(word))) return 'low'
  return words.some((word) => HIGH_WORDS.has(word)) ? 'high' : undefined
}

function fit(hint: Hint, meaning: Meaning, target: Target, how: {phrase: string; label: string; side?: Side}) {
  if ('days' in meaning) return fitDate(meaning, target, how.phrase)
  if ('range' in meaning) return fitNumber(meaning, target, how.side)
  if (ARBITRARY_KINDS.has(hint.is) && target.intricate && !['a', 'ab1', 'Abcdefgh'].some(target.allows))
    return undefined
  return fitText(meaning, target, how.label)
}

function fitText(meaning: TextMeaning, target: Target, label: string): Form | string | undefined {
  const forms = meaning.forms({locale: target.locale, label, minLength: target.minLength})
  const form = firstAllowed(adaptations(forms, target, meaning.prose), target)
  if (meaning.topic !== 'document') return form
  // What holds for a whole document is the locale's own, and so is the same every time.
  if (form) return form(Random.of(), 0)
  const stream = new Random()
  return target.intricate ? (_random, subject) => target.typed(stream.rekey(subject, 0)) : undefined
}
