import {markupOf, textOf} from '../edit/convert/from-object.ts'
import {grow, parseRelativeXGenPath, type XGenPathOptions} from '../edit/xgenpath.ts'
import {writeWhole} from '../io/write.ts'
import {type Content, copiesOf, setText, snapshotOf, snippet, textContent} from '../xml/change/content.ts'
import {removeNamespaces} from '../xml/change/declarations.ts'
import {checkName, rename, resolveName, setAttribute} from '../xml/change/naming.ts'
import {asElement, isAttribute} from '../xml/change/refusal.ts'
import {asChild, insert, move, type Position, remove, replace, unwrap, wrap} from '../xml/change/structure.ts'
import {formatXml} from '../xml/format.ts'
import {setSelfClosing} from '../xml/mutate.ts'
import {isDeclaration} from '../xml/namespaces.ts'
import {inDocumentOrder} from '../xml/order.ts'
import {parseXml} from '../xml/parse.ts'
import type {XmlAttribute, XmlElement, XmlNode} from '../xml/tree.ts'
import {writeBytes, writeXml} from '../xml/write.ts'
import {stringValue} from '../xml/xpath/values.ts'
import {Traversal} from './traversal.ts'

export type Scalar = string | number | bigint | boolean | Date

/** One value for all the nodes, or a function that gives one for each. */
export type Each<T> = T | ((item: Selection, index: number) => T)

/** Markup, a selection to copy, or plain data as `fromObject` takes it. Users' text belongs in data, which is escaped. */
export type Insertable = string | Selection | Readonly<Record<string, unknown>>

/** A list of nodes. Reading methods read the first, and changing methods change all and give the selection back. */
export class Selection extends Traversal {
  /** The name as it is written, with its prefix. */
  name(): string | undefined {
    return this.#named()?.nodeName
  }

  localName(): string | undefined {
    return this.#named()?.localName
  }

  namespace(): string | undefined {
    return this.#named()?.namespaceURI ?? undefined
  }

  /** Reads an attribute, sets it, or removes it for null. */
  attr(name: string): string | undefined
  attr(name: string, value: Each<Scalar | null>): this
  attr(name: string, value?: Each<Scalar | null>): this | string | undefined {
    if (value === undefined)
      return this.items[0]?.nodeType === 1 ? this.#attribute(this.items[0], name)?.value : undefined
    return this.#change(value, (node, given) => {
      const element = asElement(node, 'set an attribute on')
      const old = given === null && this.#attribute(element, name)
      if (old) remove([old])
      if (given !== null) setAttribute(element, resolveName(name, element, this.session.prefixes), textOf(given))
    })
  }

  /** Reads all attributes but namespace declarations, or sets several. */
  attrs(): Record<string, string>
  attrs(values: Readonly<Record<string, Each<Scalar | null>>>): this
  attrs(values?: Readonly<Record<string, Each<Scalar | null>>>): this | Record<string, string> {
    for (const [name, value] of Object.entries(values ?? {})) this.attr(name, value)
    const attributes =
      this.items[0]?.nodeType === 1 ? this.items[0].attributes.filter((each) => !isDeclaration(each)) : []
    return values ? this : Object.fromEntries(attributes.map(({name, value}) => [name, value]))
  }

  /** Reads or sets the text. An array sets it node by node, as far as it goes. Null gives `<a/>`, and '' `<a></a>`. */
  text(): string | undefined
  text(value: Each<Scalar | null> | readonly Scalar[]): this
  text(value?: Each<Scalar | null> | readonly Scalar[]): this | string | undefined {
    if (value === undefined) return this.items.length > 0 ? stringValue(this.items[0]) : undefined
    if (Array.isArray(value)) this.slice(0, value.length).text((_, index) => value[index] as Scalar)
    else {
      this.#change(value as Each<Scalar | null>, (node, given) => {
        setText(node, textOf(given), given === null ? false : undefined)
        if (node.nodeType === 1 && !node.firstChild) setSelfClosing(node, given === null)
      })
    }
    return this
  }

  texts(): string[] {
    return this.items.map(stringValue)
  }

  /** Sets the text as a CDATA section. */
  cdata(value: Each<Scalar>): this {
    return this.#change(value, (node, given) => setText(node, textOf(given), true))
  }

  /** Reads the markup within the first element as it is written, or replaces what each holds. */
  content(): string | undefined
  content(content: Each<Insertable>): this
  content(content?: Each<Insertable>): this | string | undefined {
    if (content === undefined)
      return this.items[0]?.nodeType === 1 ? this.items[0].childNodes.map(writeXml).join('') : undefined
    return this.#place(content, (node, made) => {
      const element = asElement(node, 'set the content of')
      const pieces = made(element)
      remove(element.childNodes)
      insert(() => pieces, 'last', element)
    })
  }

  append(content: Each<Insertable>): this {
    return this.#insert(content, 'last')
  }

  prepend(content: Each<Insertable>): this {
    return this.#insert(content, 'first')
  }

  before(content: Each<Insertable>): this {
    return this.#insert(content, 'before')
  }

  after(content: Each<Insertable>): this {
    return this.#insert(content, 'after')
  }

  /** Appends text, or a CDATA section. */
  appendText(text: Each<Scalar>, {cdata = false} = {}): this {
    return this.#change(text, (node, given) => insert(textContent(textOf(given), cdata), 'last', node))
  }

  /** Gives the nodes that take their place. */
  replaceWith(content: Each<Insertable>): this {
    const added: XmlNode[][] = []
    this.#place(content, (node, made) => added.push(replace(node, made)))
    return this.derive(inDocumentOrder(added.flat()))
  }

  /** Appends the elements of a relative xGenPath to each, and gives those of its last step. */
  create(path: string, options?: XGenPathOptions): this {
    return this.derive(
      inDocumentOrder(grow([...this.items], parseRelativeXGenPath(path, options), this.session.prefixes)),
    )
  }

  /** Puts an element, given by its name or its markup, around each. */
  wrap(wrapper: string): this {
    return this.#place(wrapper.includes('<') ? wrapper : `<${checkName(wrapper)}/>`, wrap)
  }

  /** Puts the content of each element in its place. */
  unwrap(): this {
    this.items.forEach(unwrap)
    return this
  }

  /** A name without a prefix puts an element in the default namespace, as it would in the text. */
  rename(name: Each<string>): this {
    return this.#change(name, (node, given) => {
      const element = isAttribute(node) ? node.ownerElement : asElement(node, 'rename')
      const resolved = resolveName(given, element, this.session.prefixes)
      if (isAttribute(node)) rename(node, resolved)
      else rename(element, resolved.prefix ? resolved : {...resolved, namespaceURI: element.lookupNamespaceURI(null)})
    })
  }

  /** Moves these to the end of the first node of `target`, in the same document. */
  moveTo(target: Selection): this {
    if (target.length > 0) move([...this.items], target.items[0])
    return this
  }

  remove(): this {
    remove([...this.items])
    return this
  }

  /** Takes these elements, and all within them, out of their namespaces. */
  removeNamespaces(): this {
    for (const node of this.items) removeNamespaces(asElement(node, 'remove the namespaces of'))
    return this
  }

  /** Writes the whole document in its own encoding, in one step. */
  save(file: string, {indent}: {indent?: number} = {}): this {
    const {document} = this.session
    const {encoding, bom} = document
    const written =
      indent === undefined ? document : parseXml(formatXml(document, indent), file, {keepUnreadEntities: true})
    writeWhole(file, writeBytes(Object.assign(written, {encoding, bom})))
    return this
  }

  #named(): XmlElement | XmlAttribute | undefined {
    const node = this.items.at(0)
    return node?.nodeType === 1 || node?.nodeType === 2 ? node : undefined
  }

  #attribute(element: XmlElement, name: string): XmlAttribute | undefined {
    const [local, prefix] = name.split(':').reverse()
    const uri = prefix && this.session.prefixes.at(element, prefix)
    return (
      (uri ? element.getAttributeNodeNS(uri, local) : element.attributes.find((each) => each.name === name)) ??
      undefined
    )
  }

  /** Every value is worked out before anything changes. */
  #change<T>(value: Each<T>, action: (node: XmlNode, value: T) => unknown): this {
    const values = typeof value === 'function' ? this.map(value as (item: Selection, index: number) => T) : undefined
    this.items.forEach((node, index) => action(node, values ? values[index] : (value as T)))
    return this
  }

  #place(content: Each<Insertable>, action: (node: XmlNode, content: Content) => unknown): this {
    const contentOf = (given: Insertable): Content => {
      if (given instanceof Selection) return copiesOf(given.items.map((node) => snapshotOf(asChild(node, 'copy'))))
      return snippet(typeof given === 'string' ? given : markupOf(given), this.session.prefixes)
    }
    const shared = typeof content === 'function' ? undefined : contentOf(content)
    return this.#change(content, (node, given) => action(node, shared ?? contentOf(given)))
  }

  #insert(content: Each<Insertable>, position: Position): this {
    return this.#place(content, (node, made) => insert(made, position, node))
  }
}
