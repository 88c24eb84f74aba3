import type {Warn} from '../../errors.ts'
import {REPETITION_COST, type Spend} from '../output.ts'
import {call, type Recursion} from '../recursion.ts'
import {type Binding, type Format, sameSection} from './config.ts'
import {type Part, type RangePart, suffixOffset, type TextPart} from './layout.ts'
import type {Focus} from './focus.ts'
import type {Model} from './model.ts'
import {type Piece, splitter} from './placeholders.ts'
import type {Section} from './section.ts'
import {BLANKS, forwardOver} from './span.ts'

export interface Filling {
  model: Model
  format: Format
  /** Makes a value fit to stand at an offset of the template. */
  escape: (value: string, offset: number) => string
  spend: Spend
  warn: Warn
}

/** The binding in force, at one of its items. */
export interface Frame {
  binding: Binding
  placeholderName: string
  focus: Focus
}

/** Writes the parts of a template for the items of a model. */
export class Filler {
  readonly #filling: Filling
  /** A part has one placeholder name under a binding, so it is split once for each binding. */
  readonly #pieces = new Map<Binding, Map<TextPart, Piece[]>>()

  constructor(filling: Filling) {
    this.#filling = filling
  }

  *fill(parts: Part[], frame: Frame): Recursion<string> {
    const {model, escape, spend} = this.#filling
    let text = ''
    for (const part of parts) {
      if (part.kind === 'section') {
        text += yield* call(this.#repeat(part, part.section, frame))
      } else if (part.kind === 'conditional') {
        if (model.hasAttribute(frame.focus, part.name)) text += yield* call(this.fill(part.parts, frame))
      } else {
        for (const piece of part.kind === 'text' ? this.#split(part, frame) : [{step: part, offset: 0}]) {
          const added =
            typeof piece === 'string' ? piece : escape(model.read(piece, frame.focus), part.offset + piece.offset)
          spend(added.length)
          text += added
        }
      }
    }
    return text
  }

  #split(part: TextPart, {binding, placeholderName}: Frame): Piece[] {
    const known = this.#pieces.get(binding) ?? new Map<TextPart, Piece[]>()
    if (!known.has(part)) {
      this.#pieces.set(binding, known.set(part, splitter(binding, placeholderName, this.#filling.format)(part.text)))
    }
    return known.get(part)!
  }

  *#repeat(range: RangePart, section: Section, outer: Frame): Recursion<string> {
    const {model, warn} = this.#filling
    const bindings = outer.binding.children.filter((binding) => sameSection(binding.section, section.name))
    if (bindings.length === 0) {
      warn({
        code: 'XS_SECTION_UNBOUND',
        message: `The section "${section.name}" has no binding inside that of "${outer.binding.section}", and is written once.`,
        place: section.place,
      })
      return yield* this.#once(range, section, {
        ...outer,
        placeholderName: section.placeholderName ?? outer.placeholderName,
      })
    }
    let text = ''
    for (const binding of bindings) {
      const placeholderName = section.placeholderName ?? binding.placeholderName
      for (const focus of model.bind(binding, outer.focus)) {
        text += yield* this.#once(range, section, {binding, placeholderName, focus})
      }
    }
    return text
  }

  *#once({parts, lead, trail}: RangePart, section: Section, frame: Frame): Recursion<string> {
    const {position, items} = frame.focus
    const [prefix, suffix] = [section.prefix, section.suffix].map((affix) =>
      affix?.applies(position === 0, position === items.length - 1) ? affix.text : '',
    )
    this.#filling.spend(REPETITION_COST + lead.length + prefix.length + suffix.length + trail.length)
    const body = yield* call(this.fill(parts, frame))
    // The white space at the edge of a nested section is known only once that is written.
    const from = prefix && parts[0]?.kind === 'section' ? forwardOver(BLANKS, body, 0) : 0
    const to = suffix && parts.at(-1)?.kind === 'section' ? Math.max(from, suffixOffset(body, section)) : body.length
    if (from === 0 && to === body.length) return lead + prefix + body + suffix + trail
    return lead + body.slice(0, from) + prefix + body.slice(from, to) + suffix + body.slice(to) + trail
  }
}
