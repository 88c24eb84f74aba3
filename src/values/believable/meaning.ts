import type {Drawing} from '../../io/byte-writer.ts'
import {mix, type Random} from '../../random/random.ts'
import type {Locale} from './locale.ts'

/**
 * One way to write a value. Fields about one person, address or order line get the same `subject`,
 * and agree by deriving their values from it; what may differ comes from `random`.
 */
export type Form = Drawing<[random: Random, subject: number]>

/** What several fields can be about together. */
export type Topic = 'person' | 'address' | 'line' | 'document'

export interface Setting {
  locale: Locale
  /** Up to three capitals that begin an identifier, such as `ORD`. */
  label: string
  /** The fewest characters that the field takes. */
  minLength: number
}

export interface TextMeaning {
  topic?: Topic
  /** Prose still reads well when it is cut short. */
  prose?: boolean
  /** Uses the setting's `label`. */
  labelled?: boolean
  /** The most usual form first. The first that the field's type allows is used. */
  forms(setting: Setting): (Form | string)[]
}

export interface NumberMeaning {
  topic?: Topic
  range: readonly [min: number, max: number]
  /** Digits after the point, where the type has room for them. */
  scale: number
  /** A value better than any in the range, used if the type allows it. */
  usual?(locale: Locale): (random: Random, subject: number) => number
}

export interface DateMeaning {
  topic?: Topic
  /** Counted from the run's anchor. Dates that must be in order have spans that do not overlap. */
  days: readonly [first: number, last: number]
  hours?: readonly [first: number, last: number]
}

export type Meaning = TextMeaning | NumberMeaning | DateMeaning

/** A whole number below `bound` that depends on the subject alone. Each `trait` gives an unrelated one. */
export function traitOf(subject: number, trait: number, bound: number): number {
  return (mix((subject + Math.imul(trait, 0x9e3779b9)) | 0) >>> 1) % bound
}

export function pickFor<T>(subject: number, trait: number, items: readonly T[]): T {
  return items[traitOf(subject, trait, items.length)]
}

/** The subject's own day in a meaning's span. */
export function dayFor(subject: number, {days: [first, last]}: DateMeaning): number {
  return first + traitOf(subject, 51, last - first + 1)
}

export function oneOf(values: readonly string[]): Form {
  return (random) => values[random.below(values.length)]
}

const DIGITS = '0123456789abcdef'

/** Fills a mask, in which `#` is a digit, `%` a digit from 1 to 9, `?` a capital and `x` a hexadecimal digit. */
export function fillMask(mask: string, random: Random): string {
  let text = ''
  for (let at = 0; at < mask.length; at++) {
    const mark = mask[at]
    if (mark === '#') text += DIGITS[random.below(10)]
    else if (mark === '%') text += DIGITS[random.between(1, 9)]
    else if (mark === '?') text += String.fromCharCode(65 + random.below(26))
    else if (mark === 'x') text += DIGITS[random.below(16)]
    else text += mark
  }
  return text
}

export function masks(...patterns: string[]): Form[] {
  return patterns.map((mask) => (random) => fillMask(mask, random))
}

export function reworded(form: Form, change: (text: string) => string): Form {
  return (random, subject) => change(form(random, subject))
}

export function asForm(form: Form | string): Form {
  return typeof form === 'string' ? () => form : form
}
