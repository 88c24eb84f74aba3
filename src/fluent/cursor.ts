import {XmlsmithError} from '../errors.ts'
import {asElement} from '../xml/change/refusal.ts'
import {checkName} from '../xml/change/naming.ts'
import {insert} from '../xml/change/structure.ts'
import {snippet} from '../xml/change/content.ts'
import type {XmlInput} from '../xml/input.ts'
import {serialize, type WriteOptions} from '../xml/serialize.ts'
import type {XmlElement} from '../xml/tree.ts'
import {Reader} from './reader.ts'
import {type Insertable, type Scalar, Selection} from './selection.ts'
import {type OpenOptions, Session, type Variables} from './session.ts'

/** A document with a current tag, which methods move from and act on. XPaths start there. */
export class Cursor extends Reader {
  get #current(): XmlElement {
    return this.items[0] as XmlElement
  }

  /** The current tag as a selection: for its name, text and attributes, and for any other edit. */
  get tag(): Selection {
    return new Selection(this.session, this.items)
  }

  /** Appends an element, and goes to it. */
  addTag(name: string): this {
    this.items = insert(snippet(`<${checkName(name)}/>`, this.session.prefixes), 'last', this.#current)
    return this
  }

  /** Appends markup, a copy of a selection or plain data, and stays. */
  add(content: Insertable): this {
    this.tag.append(content)
    return this
  }

  /** Appends text or a CDATA section, and goes to the parent, ready for the next `addTag`. */
  addText(text: Scalar, options?: {cdata?: boolean}): this {
    this.tag.appendText(text, options)
    return this.gotoParent()
  }

  /** Declares a prefix on the root element. */
  addNamespace(prefix: string, uri: string): this {
    this.tag.root().attr(prefix ? `xmlns:${prefix}` : 'xmlns', uri)
    return this
  }

  setText(text: Scalar | null): this {
    this.tag.text(text)
    return this
  }

  /** Null removes the attribute. */
  setAttribute(name: string, value: Scalar | null): this {
    this.tag.attr(name, value)
    return this
  }

  rename(name: string): this {
    this.tag.rename(name)
    return this
  }

  /** Goes to the first element that an XPath selects. It is an error if there is none. */
  goto(xpath: string, variables?: Variables): this {
    const found = this.session.select(xpath, this.items, variables).at(0)
    if (!found) {
      const remedy = this.session.advice(xpath) ?? 'Ask with has() first, if the tag may be missing.'
      throw new XmlsmithError('XS_NO_MATCH', `"${xpath}" matches nothing at ${this.paths()[0]}.`, {remedy, exitCode: 1})
    }
    this.items = [asElement(found, 'go to')]
    return this
  }

  /** At the root, it stays. */
  gotoParent(): this {
    if (this.#current.parentNode?.nodeType === 1) this.items = [this.#current.parentNode]
    return this
  }

  gotoRoot(): this {
    this.items = [this.session.document.documentElement]
    return this
  }

  has(xpath: string, variables?: Variables): boolean {
    return this.session.select(xpath, this.items, variables).length > 0
  }

  /** Calls `action` with a cursor of its own on each element that an XPath selects. This one stays. */
  forEach(xpath: string, action: (cursor: Cursor, index: number) => unknown, variables?: Variables): this {
    const elements = this.session.select(xpath, this.items, variables).map((node) => asElement(node, 'go to'))
    elements.forEach((element, index) => action(new Cursor(this.session, [element]), index))
    return this
  }

  /** Deletes the current tag, and goes to its parent. */
  delete(): this {
    const {tag} = this
    const parent = this.#current.parentNode
    tag.remove()
    if (parent) this.items = [parent]
    return this
  }

  /** Takes the whole document out of its namespaces, so that plain names find its tags. */
  deletePrefixes(): this {
    this.tag.root().removeNamespaces()
    return this
  }

  /** The whole document. */
  override toString(options?: WriteOptions): string {
    return serialize(this.session.document, options)
  }
}

/** Opens a document, which may be just a root such as `<order/>`, with the root as the current tag. */
export function cursor(input: XmlInput, options?: OpenOptions): Cursor {
  const session = Session.open(input, options)
  return new Cursor(session, [session.document.documentElement])
}
