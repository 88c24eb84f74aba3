import {messageOf, XmlsmithError} from '../../errors.ts'
import {ByteWriter} from '../../io/byte-writer.ts'
import {NIL, OMIT} from '../../strategy/contract.ts'
import type {Markup} from '../plan/markup.ts'
import type {Instance} from './instance.ts'
import {drawInside, outcomeOf} from './outcome.ts'
import {Repetitions} from './slice.ts'

/** The buffer of the last document, unless one that is still being read has it. */
let idle: ByteWriter | undefined

/** The bytes of a file, in chunks that are made as they are asked for. Each overwrites the one before. */
export function* writeDocument(document: Instance): Generator<Uint8Array> {
  const out = idle ?? new ByteWriter()
  idle = undefined
  const writer = new Writer(out)
  for (let node: Instance | undefined = document; node;) {
    node = writer.writeFrom(node)
    yield out.take()
  }
  idle = out
}

/** Walks by the nodes' own links, so that it can stop anywhere and no depth overflows the stack. */
class Writer {
  readonly #out: ByteWriter
  /** The series that the walk is in, the innermost last. */
  readonly #walks: Repetitions[] = []
  /** The last start tag lacks its `>`: it is not yet known whether any child will be written. */
  #unclosed = false
  #listOpened = false

  constructor(out: ByteWriter) {
    this.#out = out
  }

  /** Writes until the buffer is full. Returns the node to go on from, if any is left. */
  writeFrom(first: Instance): Instance | undefined {
    let node: Instance | undefined = first
    while (node && !this.#out.full)
      node = node.series ? this.#enterSeries(node) : (this.#enter(node) ?? this.#leave(node))
    return node
  }

  #enterSeries(standIn: Instance): Instance | undefined {
    const walk = new Repetitions(standIn)
    const first = walk.next()
    if (first) this.#walks.push(walk)
    return first ?? this.#leave(standIn)
  }

  /** Writes a node, or only its start if it has children to write. Then it returns the first of them. */
  #enter(node: Instance): Instance | undefined {
    const out = this.#out
    if (node.made === null && this.#stencil(node)) return undefined
    const outcome = outcomeOf(node)
    const text = typeof outcome === 'string' ? outcome : ''
    if (typeof outcome === 'symbol' && outcome === OMIT) return undefined
    const {markup, shape} = node.plan
    if (this.#unclosed) out.piece(node.parent!.plan.markup.start)
    else if (markup.separator && !this.#listOpened) out.piece(markup.separator)
    this.#unclosed = false
    this.#listOpened = markup.opensList

    let child = node.first
    if (!child && !markup.extra && text.length > 0) {
      out.piece(markup.head)
      this.#value(node, text, markup)
      out.piece(markup.end)
      return undefined
    }

    out.piece(markup.open)
    if (markup.extra) out.text(markup.extra(node))
    for (; child?.plan.attribute; child = child.next) this.#attribute(child)
    // A rule's text takes the place of a container's children, but stands beside those of mixed content.
    if (outcome !== undefined && (outcome === NIL || !shape.value || node.plan.rule?.strategy === 'empty')) {
      child = undefined
    }
    if (text.length > 0) {
      out.piece(markup.start)
      this.#value(node, text, markup)
      if (!child) out.piece(markup.end)
    } else if (child) {
      this.#unclosed = true
    } else {
      out.piece(outcome === NIL ? markup.nil : markup.empty)
    }
    return child
  }

  /** Writes nothing and returns false if a value is empty, which changes the markup around it. */
  #stencil(node: Instance): boolean {
    const out = this.#out
    if (this.#unclosed) out.piece(node.parent!.plan.markup.start)
    this.#unclosed = false
    const start = out.length
    const {holes, end} = node.plan.stencil!
    for (let at = 0; at < holes.length; at++) {
      const {before, field} = holes[at]
      const value = drawInside(node, field)
      if (value.length === 0) {
        out.rewind(start)
        return false
      }
      out.piece(before)
      if (!out.plain(value, field.markup.plain)) out.text(field.markup.escape(value))
    }
    out.piece(end)
    return true
  }

  /** Ends the elements that end with a node, and returns the one after it. */
  #leave(written: Instance): Instance | undefined {
    for (let node = written; node.parent;) {
      if (node.next) return node.next
      if (node === node.slice.root) {
        const repetition = this.#walks[this.#walks.length - 1].next()
        if (repetition) return repetition
        node = this.#walks.pop()!.standIn
      } else {
        node = node.parent
        const {markup} = node.plan
        this.#out.piece(this.#unclosed ? markup.empty : markup.close)
        this.#unclosed = false
      }
    }
    return undefined
  }

  #attribute(node: Instance): void {
    const outcome = outcomeOf(node)
    if (typeof outcome !== 'string') return
    const {markup} = node.plan
    this.#out.piece(markup.open)
    this.#value(node, outcome, markup)
    this.#out.piece(markup.end)
  }

  #value(node: Instance, value: string, markup: Markup): void {
    if (this.#out.plain(value, markup.plain)) return
    try {
      this.#out.text(markup.escape(value))
    } catch (error) {
      const {rule} = node.plan
      const giver = rule ? `that ${rule.label} gives` : 'for'
      throw new XmlsmithError('XS_VALUE_UNWRITABLE', `The value ${giver} ${node.path} ${messageOf(error)}.`, {
        place: rule?.place,
        remedy: 'Remove that from the value, or from the list or script that it comes from.',
        cause: error,
      })
    }
  }
}
