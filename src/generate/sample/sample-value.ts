import {autoMaker} from '../../values/believable/auto.ts'
import type {FieldMaker, FieldNames, ValueSettings} from '../../values/maker.ts'
import {builtinType} from '../../xsd/datatypes/builtins.ts'
import type {ValueShape} from '../plan/shape.ts'

/** What `auto` takes a sample's value for. */
const LOOKS: [RegExp, string][] = [
  [/^(true|false)$/, 'boolean'],
  [/^-?(0|[1-9]\d{0,8})$/, 'integer'],
  [/^-?\d+\.\d+$/, 'decimal'],
  [/^\d{4}-\d\d-\d\d$/, 'date'],
  [/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/, 'dateTime'],
  [/^\d\d:\d\d:\d\d$/, 'time'],
]
const NO_NAMES: readonly string[] = []

/** The value of one field of a sample. A large sample has a million, so each holds little and works out nothing ahead. */
export class SampleValue implements ValueShape {
  readonly typeNames = NO_NAMES
  readonly fixed = false
  readonly own: string
  readonly #examples: ReadonlySet<string>
  readonly #builtin: string | undefined
  readonly #settings: ValueSettings

  constructor(own: string, examples: ReadonlySet<string>, builtin: string | undefined, settings: ValueSettings) {
    this.own = own
    this.#examples = examples
    this.#builtin = builtin
    this.#settings = settings
  }

  describe(): ReturnType<ValueShape['describe']> {
    const looks = this.#looks()
    const type =
      this.#builtin ?? (looks === 'integer' || looks === 'decimal' ? 'decimal' : looks === 'boolean' ? looks : 'string')
    const examples = [...this.#examples]
    return {type, builtin: type, facets: {}, enumeration: [], examples, sample: examples[0]}
  }

  maker(names: FieldNames): FieldMaker {
    const looks = this.#looks()
    const type = this.#builtin === 'decimal' && looks === 'string' ? 'integer' : looks
    return autoMaker(builtinType(type)!, names, this.#settings)
  }

  #looks(): string {
    return LOOKS.find(([pattern]) => pattern.test(this.own))?.[1] ?? 'string'
  }
}
