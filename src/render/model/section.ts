import type {Place} from '../../errors.ts'
import type {Settings} from './settings.ts'

export const TEXT_SECTION_KEYS = [
  'name', 'begin', 'includeBegin', 'literalOnFirstLine', 'end', 'includeEnd', 'literalOnLastLine', 'nrOfLines',
  'prefix', 'prefixStyle', 'prefixAction', 'suffix', 'suffixStyle', 'suffixAction', 'placeholderName', 'optional',
  'lineSeparator',
] // prettier-ignore

const STYLES = {
  firstOnly: (first: boolean) => first,
  lastOnly: (_: boolean, last: boolean) => last,
  allButFirst: (first: boolean) => !first,
  allButLast: (_: boolean, last: boolean) => !last,
  allButFirstAndLast: (first: boolean, last: boolean) => !first && !last,
  all: () => true,
}

type Style = keyof typeof STYLES

export interface Affix {
  text: string
  applies: (first: boolean, last: boolean) => boolean
}

/** A named range of a template, less its bounds. */
export interface Section {
  name: string
  placeholderName?: string
  prefix?: Affix
  suffix?: Affix
  /** What counts as a line break where the suffix is placed, besides a real one. */
  lineSeparator?: string
  place: Place
}

export function sectionOf(settings: Settings, lineSeparator?: string): Section {
  return {
    name: settings.required('name'),
    placeholderName: settings.optional('placeholderName'),
    prefix: affixOf(settings, 'prefix', 'allButFirst'),
    suffix: affixOf(settings, 'suffix', 'allButLast'),
    lineSeparator: settings.optional('lineSeparator') ?? lineSeparator,
    place: settings.place,
  }
}

function affixOf(settings: Settings, key: 'prefix' | 'suffix', fallback: Style): Affix | undefined {
  const style = settings.oneOf(`${key}Style`, Object.keys(STYLES) as Style[], fallback)
  const action = settings.oneOf(`${key}Action`, ['add', 'remove'], 'add')
  const text = settings.optional(key)
  if (text === undefined) return undefined
  if (action === 'add') return {text: decodeReferences(text), applies: STYLES[style]}
  throw settings.error(
    `${key}Action="remove" is not supported.`,
    `Take the ${key} out of the template, and add it here.`,
  )
}

const ENTITIES: Record<string, string> = {amp: '&', lt: '<', gt: '>', quot: '"', apos: "'"}

/** Decodes XML's references, and leaves any other `&` as it is. */
export function decodeReferences(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);/g, (whole, name: string) => {
    const code = Number(`0${name.slice(1)}`)
    return ENTITIES[name] ?? (code <= 0x10ffff ? String.fromCodePoint(code) : whole)
  })
}
