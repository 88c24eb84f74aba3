import {XmlsmithError} from '../errors.ts'
import {escapeAttribute, escapeText, forbiddenCharacter} from './escape.ts'
import {attributeMarkup, leafMarkup, portableAttribute, portableLeaf, startTagEnd} from './markup.ts'
import type {NodeName} from './names.ts'
import {noteDeclaration} from './namespaces.ts'
import {documentOf, link} from './order.ts'
import {lineEndOf} from './style.ts'
import {XmlAttribute, type XmlChild, XmlComment, type XmlDocument, XmlElement} from './tree.ts'
import {XmlInstruction, type XmlParent, XmlText} from './tree.ts'

// These steps keep the tree and its markup in step, and no more. Indentation and namespaces are src/xml/change/'s.

function touch(parent: XmlParent): void {
  documentOf(parent).revision++
  for (let at: XmlParent | null = parent; at && !at.changed; at = at.parentNode) at.changed = true
}

function restructure(parent: XmlParent): void {
  const document = documentOf(parent)
  document.staleOrder = document.lastOrder
  touch(parent)
}

export function checkCharacters(text: string): string {
  const forbidden = forbiddenCharacter(text)
  if (!forbidden) return text
  throw new XmlsmithError('XS_VALUE_UNWRITABLE', `XML forbids the character ${forbidden} (XML 1.0, 2.2).`, {
    remedy: 'Leave it out, or encode binary data as base64.',
  })
}

/** A reference to an unread entity stands in a value as text. Where the old value had it, it stays a reference. */
function keepUnread(escaped: string, old: string, {unreadEntities}: XmlDocument): string {
  if (unreadEntities.size === 0) return escaped
  const had = (name: string): boolean => unreadEntities.has(name) && old.includes(`&${name};`)
  return escaped.replace(/&amp;([^&;]+);/g, (whole, name: string) => (had(name) ? `&${name};` : whole))
}

function withLineEnds(markup: string, document: XmlDocument): string {
  return markup.includes('\n') ? markup.replaceAll('\n', lineEndOf(document)) : markup
}

/** `old` is the data that this text takes the place of. */
export function createText(document: XmlDocument, data: string, old = ''): XmlText {
  const text = new XmlText(document, checkCharacters(data))
  text.markup = withLineEnds(keepUnread(escapeText(data), old, document), document)
  return text
}

export function createCdata(document: XmlDocument, data: string): XmlText {
  const body = checkCharacters(data).replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#13;<![CDATA[')
  return Object.assign(new XmlText(document, data), {
    nodeType: 4,
    markup: withLineEnds(`<![CDATA[${body}]]>`, document),
  })
}

export function createElement(document: XmlDocument, name: NodeName): XmlElement {
  const element = new XmlElement(document, name)
  element.markup = '/>'
  return element
}

/** Puts `node`, which must be of the same document, before `next` or else last. It leaves its old place. */
export function insertBefore(parent: XmlParent, node: XmlChild, next: XmlChild | null = null): void {
  removeNode(node)
  // Reading `lastChild` gives pending text its nodes, before the gaps that it lies in are disturbed.
  const {lastChild} = parent
  if (parent.nodeType === 9) {
    const {layout} = parent
    const lineEnd = lineEndOf(parent)
    if (next) layout.splice(layout.indexOf(next), 0, node, lineEnd)
    else if (lastChild) layout.splice(layout.indexOf(lastChild) + 1, 0, lineEnd, node)
    else layout.push(node, lineEnd)
  }
  link(parent, node, next)
  restructure(parent)
}

export function removeNode(node: XmlChild): void {
  const {parentNode: parent, previousSibling, nextSibling} = node
  if (!parent) return
  if (previousSibling) previousSibling.next = nextSibling
  else parent.first = nextSibling
  if (nextSibling) nextSibling.previous = previousSibling
  else parent.last = previousSibling
  node.parentNode = node.previous = node.next = null
  // A node from an entity no longer stands for the reference.
  if (node.markup !== undefined) node.start = node.end = -1
  if (parent.nodeType === 9) {
    const at = parent.layout.indexOf(node)
    const after = parent.layout[at + 1]
    if (typeof after === 'string') parent.layout[at + 1] = after.replace(/^[ \t]*\r?\n/, '')
    parent.layout.splice(at, 1)
  }
  restructure(parent)
}

export function setName(node: XmlElement | XmlAttribute, name: NodeName): void {
  if (node.nodeType === 2) {
    node.markup = (attributeMarkup(node) || portableAttribute(node)).replace(node.nodeName, name.nodeName)
  }
  node.qualified = name
  touch(node.nodeType === 2 ? node.ownerElement : node)
}

/** For a change of spelling that leaves the name and value as they are. */
export function setMarkup(attribute: XmlAttribute, markup: string): void {
  if (markup === attributeMarkup(attribute)) return
  attribute.markup = markup
  touch(attribute.ownerElement)
}

/** Keeps the attribute's spacing and quotes, and leaves it alone if it has this value already. */
export function setValue(attribute: XmlAttribute, value: string): void {
  const markup = attributeMarkup(attribute)
  if (markup && value === attribute.value) return
  const quote = markup.endsWith("'") ? "'" : '"'
  const head = markup ? markup.slice(0, markup.indexOf(quote)) : ` ${attribute.nodeName}=`
  const escaped = keepUnread(escapeAttribute(checkCharacters(value), quote), markup, attribute.ownerDocument)
  attribute.markup = head + quote + escaped + quote
  attribute.value = value
  touch(attribute.ownerElement)
}

/** Adds an attribute last, with the quotes of the one before it, and on its own line if that one is. */
export function addAttribute(element: XmlElement, name: NodeName, value: string): XmlAttribute {
  const model = element.attributes.map((each) => attributeMarkup(each)).findLast(Boolean) ?? ''
  const quote = model.endsWith("'") ? "'" : '"'
  const lead = /^\s*?(\r?\n[ \t]*)\S/.exec(model)?.[1] ?? ' '
  const attribute = new XmlAttribute(element, name, value)
  attribute.markup = `${lead}${name.nodeName}=${quote}${escapeAttribute(checkCharacters(value), quote)}${quote}`
  element.attributes = [...element.attributes, attribute]
  noteDeclaration(attribute)
  restructure(element)
  return attribute
}

export function removeAttribute(attribute: XmlAttribute): void {
  removeAttributes([attribute])
}

export function removeAttributes(attributes: XmlAttribute[]): void {
  const gone = new Set(attributes)
  for (const element of new Set(attributes.map(({ownerElement}) => ownerElement))) {
    element.attributes = element.attributes.filter((each) => !gone.has(each))
    touch(element)
  }
}

/** Chooses between `<a/>` and `<a></a>` for when the element is empty. */
export function setSelfClosing(element: XmlElement, selfClosing: boolean): void {
  if (startTagEnd(element).endsWith('/>') === selfClosing) return
  element.markup = selfClosing ? '/>' : '>'
  touch(element)
}

/** A deep copy for `document`, written as the original is. */
export function cloneNode<T extends XmlChild>(top: T, document = top.ownerDocument): T {
  const copy = shallowCopy(top, document)
  const pending: [XmlChild, XmlChild][] = [[top, copy]]
  for (const [from, to] of pending) {
    for (let child = from.nodeType === 1 ? from.firstChild : null; child; child = child.nextSibling) {
      const twin = shallowCopy(child, document)
      link(to as XmlElement, twin)
      pending.push([child, twin])
    }
  }
  return copy as T
}

function shallowCopy(node: XmlChild, document: XmlDocument): XmlChild {
  const own = node.ownerDocument === document
  const adapt = (markup: string): string => (own ? markup : withLineEnds(markup.replaceAll('\r\n', '\n'), document))
  if (node.nodeType === 1) {
    const element = new XmlElement(document, node.qualified)
    element.markup = adapt(startTagEnd(node))
    element.attributes = node.attributes.map((each) => {
      const markup = own ? attributeMarkup(each) : adapt(portableAttribute(each))
      return Object.assign(new XmlAttribute(element, each.qualified, each.value), {markup})
    })
    element.attributes.forEach(noteDeclaration)
    return element
  }
  const markup = own ? leafMarkup(node) : adapt(portableLeaf(node))
  if (node.nodeType === 8) return Object.assign(new XmlComment(document, node.data), {markup})
  if (node.nodeType === 7) return Object.assign(new XmlInstruction(document, node.data), {markup, target: node.target})
  return Object.assign(new XmlText(document, node.data), {markup, nodeType: node.nodeType})
}
