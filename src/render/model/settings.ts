import {type ErrorCode, type Place, XmlsmithError} from '../../errors.ts'
import {didYouMean} from '../../suggest.ts'

/** The attributes of an element of a config, or the arguments of an annotation. */
export class Settings {
  readonly #values: Map<string, string>
  readonly #code: ErrorCode
  readonly name: string
  readonly place: Place

  constructor(name: string, values: Iterable<[string, string]>, place: Place, code: ErrorCode) {
    this.name = name
    this.#values = new Map(values)
    this.place = place
    this.#code = code
  }

  /** Refuses any key but these. */
  allow(keys: string[]): this {
    const unknown = [...this.#values.keys()].find((key) => !keys.includes(key))
    if (unknown === undefined) return this
    throw this.error(`${this.name} has no setting "${unknown}".`, didYouMean(unknown, keys) ?? 'Remove it.')
  }

  /** Empty or not. */
  given(key: string): string | undefined {
    return this.#values.get(key)
  }

  /** An empty value counts as none. */
  optional(key: string): string | undefined {
    return this.#values.get(key) || undefined
  }

  required(key: string): string {
    const value = this.#values.get(key)
    if (value === undefined) throw this.error(`${this.name} lacks "${key}".`, `Add ${key}="...".`)
    return value
  }

  flag(key: string, fallback = false): boolean {
    const value = this.optional(key)
    return value === undefined ? fallback : /^(true|1)$/i.test(value.trim())
  }

  oneOf<T extends string>(key: string, choices: readonly T[], fallback?: T): T {
    const value = fallback === undefined ? this.required(key) : (this.optional(key) ?? fallback)
    if (choices.includes(value as T)) return value as T
    throw this.error(`"${value}" is not a value for ${key}.`, `Use one of ${choices.join(', ')}.`)
  }

  error(message: string, remedy: string): XmlsmithError {
    return new XmlsmithError(this.#code, message, {place: this.place, remedy})
  }
}
