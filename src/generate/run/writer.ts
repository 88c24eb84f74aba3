import {ByteWriter} from '../../io/byte-writer.ts'
import {NIL, OMIT} from '../../strategy/contract.ts'
import type {Instance} from './instance.ts'
import {outcomeOf} from './outcome.ts'
import {writeByPress} from './press.ts'
import {Repetitions, type Slice} from './slice.ts'
import {writeValue} from './write-value.ts'

/** The buffer of the last document, unless one that is still being read has it. */
let idle: ByteWriter | undefined

/** The bytes of a file, in chunks that are made as they are asked for. Each overwrites the one before. */
export function* writeDocument(document: Slice): Generator<Uint8Array> {
  const out = idle ?? new ByteWriter()
  idle = undefined
  const writer = new Writer(out)
  let node = writer.press(document) ? undefined : document.make()
  do {
    node &&= writer.writeFrom(node)
    yield out.take()
  } while (node)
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
    while (node && !this.#out.full) node = node.series ? this.#series(node) : (this.#enter(node) ?? this.#leave(node))
    return node
  }

  /** Writes a whole slice if its press can, and says whether it did. */
  press(slice: Slice): boolean {
    const out = this.#out
    const start = out.length
    if (this.#unclosed) out.piece(slice.root.parent!.plan.markup.start)
    const pressed = writeByPress(slice, out)
    if (pressed) this.#unclosed = false
    else out.rewind(start)
    return pressed
  }

  /** Starts a series or goes on with it, up to a repetition that has to be walked. */
  #series(standIn: Instance): Instance | undefined {
    if (this.#walks.at(-1)?.standIn !== standIn) this.#walks.push(new Repetitions(standIn))
    const walk = this.#walks[this.#walks.length - 1]
    for (let slice = walk.nextToWrite(); slice; slice = walk.nextToWrite()) {
      if (!this.press(slice)) return slice.make()
      if (this.#out.full) return standIn
    }
    this.#walks.pop()
    return this.#leave(standIn)
  }

  /** Writes a node, or only its start if it has children to write. Then it returns the first of them. */
  #enter(node: Instance): Instance | undefined {
    const out = this.#out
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
      writeValue(out, node, text)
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
      writeValue(out, node, text)
      if (!child) out.piece(markup.end)
    } else if (child) {
      this.#unclosed = true
    } else {
      out.piece(outcome === NIL ? markup.nil : markup.empty)
    }
    return child
  }

  /** Ends the elements that end with a node, and returns the one after it. */
  #leave(written: Instance): Instance | undefined {
    for (let node = written; node.parent;) {
      if (node.next) return node.next
      if (node === node.slice.root) return this.#walks[this.#walks.length - 1].standIn
      node = node.parent
      const {markup} = node.plan
      this.#out.piece(this.#unclosed ? markup.empty : markup.close)
      this.#unclosed = false
    }
    return undefined
  }

  #attribute(node: Instance): void {
    const outcome = outcomeOf(node)
    if (typeof outcome !== 'string') return
    const {markup} = node.plan
    this.#out.piece(markup.open)
    writeValue(this.#out, node, outcome)
    this.#out.piece(markup.end)
  }
}
