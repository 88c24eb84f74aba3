import {type ErrorCode, type Place, type Warning, XmlsmithError} from '../../errors.ts'
import {fieldOf, type Fields, isFields} from './data.ts'

type Key = string | number
type PlaceOf = (path: Key[]) => Place | undefined

/** A value in a specification, which can say where it stands. */
export class Spot {
  readonly value: unknown
  readonly #placeOf: PlaceOf
  readonly #way?: {parent: Spot; key: Key}

  constructor(value: unknown, placeOf: PlaceOf, way?: {parent: Spot; key: Key}) {
    this.value = value
    this.#placeOf = placeOf
    this.#way = way
  }

  at(key: Key): Spot {
    const value: unknown = Array.isArray(this.value) ? this.value[key as number] : fieldOf(this.value, String(key))
    return new Spot(value ?? undefined, this.#placeOf, {parent: this, key})
  }

  get present(): boolean {
    return this.value !== undefined
  }

  get place(): Place | undefined {
    const path: Key[] = []
    for (let way = this.#way; way; way = way.parent.#way) path.push(way.key)
    return this.#placeOf(path.reverse())
  }

  get fields(): Fields {
    if (isFields(this.value)) return this.value
    throw this.#wrongType('an object')
  }

  get text(): string {
    if (typeof this.value === 'string') return this.value
    throw this.#wrongType('a string')
  }

  /** Undefined where the key is absent or switched off. */
  get optionalText(): string | undefined {
    return this.value ? this.text : undefined
  }

  get items(): Spot[] {
    if (Array.isArray(this.value)) return this.value.map((_, at) => this.at(at))
    if (this.present) throw this.#wrongType('a list')
    return []
  }

  get entries(): [string, Spot][] {
    return this.present ? Object.keys(this.fields).map((key) => [key, this.at(key)]) : []
  }

  error(code: ErrorCode, message: string, remedy: string): XmlsmithError {
    return new XmlsmithError(code, message, {place: this.place, remedy})
  }

  warning(code: ErrorCode, message: string, remedy?: string): Warning {
    return {code, message, place: this.place, remedy}
  }

  #wrongType(wanted: string): XmlsmithError {
    const key = this.#way?.key
    const subject = key === undefined ? 'The specification' : typeof key === 'string' ? `"${key}"` : `Item ${key + 1}`
    const message = `${subject} ${this.present ? 'must be' : 'is missing: it must be'} ${wanted}.`
    return this.error('XS_SPEC_INVALID', message, 'See docs/render-spec.md for the keys of a specification.')
  }
}
