import {Random} from '../../random/random.ts'
import {checkerOf} from '../../xsd/datatypes/check.ts'
import {derivesFromBuiltin} from '../../xsd/datatypes/derive.ts'
import type {Literal, SimpleType} from '../../xsd/datatypes/simple-type.ts'
import type {Maker, ValueSettings} from '../maker.ts'
import {typedMaker} from '../typed.ts'
import {loadLocale, type Locale} from './locale.ts'

export type Family = 'text' | 'number' | 'date' | 'uri' | 'list' | 'other'

const FAMILIES: Record<string, Family | undefined> = {
  string: 'text',
  anyURI: 'uri',
  decimal: 'number',
  float: 'number',
  double: 'number',
  date: 'date',
  dateTime: 'date',
  time: 'date',
  gYear: 'date',
  gYearMonth: 'date',
}

/** Values of these must be declared or met elsewhere in the document. */
const BOUND_ELSEWHERE = ['ID', 'IDREF', 'ENTITY', 'QName', 'NOTATION']

function isBoundElsewhere(type: SimpleType): boolean {
  const parts = type.memberTypes ?? (type.itemType && [type.itemType])
  return parts ? parts.some(isBoundElsewhere) : BOUND_ELSEWHERE.some((local) => derivesFromBuiltin(type, local))
}

function familyOf(type: SimpleType): Family {
  if (isBoundElsewhere(type)) return 'other'
  if (type.itemType) return 'list'
  if (!type.memberTypes) return FAMILIES[type.primitive ?? 'string'] ?? 'other'
  const families = new Set(type.memberTypes.map(familyOf))
  if (families.has('text')) return 'text'
  return (['date', 'number', 'uri'] as const).find((family) => families.has(family)) ?? 'other'
}

/** The built-in types that take any text of ours. */
const FREE_TEXT = new Set(['string', 'normalizedString', 'token', 'anySimpleType'])

/** What a value must fit: a type, as the run's settings narrow it. */
export class Target {
  readonly type: SimpleType
  readonly settings: ValueSettings
  readonly family: Family
  /** Whether more than a range of lengths or values constrains the type. */
  readonly intricate: boolean
  readonly minLength: number = 0
  readonly maxLength: number = Infinity
  readonly allows: (text: string) => boolean
  #locale?: Locale
  #typed?: Maker

  constructor(type: SimpleType, settings: ValueSettings) {
    const {facets} = type
    this.type = type
    this.settings = settings
    this.family = familyOf(type)
    this.intricate = type.variety !== 'atomic' || facets.patterns.length > 0 || facets.enumeration !== undefined
    if (this.family === 'text' || this.family === 'uri') [this.minLength, this.maxLength] = this.#lengths()

    const [min, max] = [Math.max(1, this.minLength), this.maxLength]
    const hasLength = (text: string) => text.length >= min && text.length <= max
    this.allows =
      !this.intricate && FREE_TEXT.has(type.builtin) ? hasLength : (text) => hasLength(text) && !checkerOf(type)(text)
  }

  get locale(): Locale {
    return (this.#locale ??= loadLocale(this.settings.locale))
  }

  /** Valid values without a meaning. */
  get typed(): Maker {
    return (this.#typed ??= typedMaker(this.type, this.settings))
  }

  #lengths(): [number, number] {
    const {length, minLength = length, maxLength = length} = this.type.facets
    const count = (literal: Literal | undefined, absent: number) => (literal ? Number(literal.value) : absent)
    const own: [number, number] = [count(length ?? minLength, 0), count(length ?? maxLength, Infinity)]
    const {minLength: least = 0, maxLength: most = Infinity} = this.settings
    const min = least <= own[1] ? Math.max(own[0], least) : own[0]
    const max = most >= min ? Math.min(own[1], most) : own[1]
    if (!this.intricate || (min === own[0] && max === own[1])) return [min, max]
    // A pattern or an enumeration may leave the settings no room, which a plain value of the type shows.
    const sample = this.typed(Random.of('length')).length
    return sample >= min && sample <= max ? [min, max] : own
  }
}
