import {XmlsmithError} from '../../errors.ts'
import {didYouMean} from '../../suggest.ts'
import {isNcName, XMLNS_NAMESPACE, XSD_NAMESPACE} from '../../xml/names.ts'
import type {XmlAttribute, XmlElement} from '../../xml/tree.ts'
import {builtinType} from '../datatypes/builtins.ts'
import {CHOICES, COLLECTIONS, FACETS, type Production, productionOf, ROLES, WORD_LISTS} from './grammar.ts'
import {type Scope, type Source, splitWords, Tag} from './tag.ts'

const VERSIONING_NAMESPACE = 'http://www.w3.org/2007/XMLSchema-versioning'

/** Checks an `xs:schema` element and turns it into tags. `adopted` is the namespace of an includer. */
export function readSource(element: XmlElement, location: string, adopted = ''): Source {
  const own = element.getAttribute('targetNamespace')?.trim() ?? ''
  const source = {location, targetNamespace: own || adopted, chameleon: own === '' && adopted !== ''} as Source
  source.root = new Tag(element, source)
  readAttributes(source.root)
  const pending = [source.root]
  for (const tag of pending) {
    readChildren(tag)
    for (const child of tag.children) pending.push(child)
  }
  return source
}

function readChildren(tag: Tag): void {
  const allowed = productionOf(tag.name, tag.parent?.name).children
  for (let element = tag.element.first; element; element = element.next) {
    if (element.nodeType !== 1) continue
    const {namespaceURI, localName} = element.qualified
    const known = namespaceURI === XSD_NAMESPACE && allowed.has(localName)
    if (known && localName === 'annotation') {
      tag.annotation ??= element
      continue
    }
    const child = new Tag(element, tag.source, tag)
    if (!readAttributes(child, known)) continue
    if (!known) throw misplaced(child, allowed)
    const role = COLLECTIONS.has(tag.name) ? undefined : ROLES.get(child.name)
    const rival = role && tag.children.find(({name}) => ROLES.get(name) === role)
    if (rival) throw child.invalid(`${tag.label} holds both ${rival.label} and ${child.label}.`, 'Keep one of them.')
    tag.children.push(child)
  }
}

function misplaced(tag: Tag, allowed: Set<string>): XmlsmithError {
  const remedy =
    tag.element.namespaceURI === XSD_NAMESPACE
      ? (didYouMean(tag.name, allowed) ?? `It may hold: ${[...allowed].join(', ')}.`)
      : `Give it the prefix of ${XSD_NAMESPACE}, or move it into an annotation.`
  return tag.invalid(`<${tag.element.nodeName}> is not allowed in ${tag.parent!.label}.`, remedy)
}

/** False when conditional inclusion leaves the element out, in which case nothing in it is checked. */
function readAttributes(tag: Tag, check = true): boolean {
  const {attributes} = tag.element
  if (attributes.some(isQualified) && !readQualified(tag, attributes.filter(isQualified))) return false
  if (!check) return true
  const production = productionOf(tag.name, tag.parent?.name)
  attributes.forEach((attribute) => isQualified(attribute) || checkAttribute(tag, attribute, production))
  checkPresence(tag, production)
  return true
}

const isQualified = ({qualified}: XmlAttribute): boolean => qualified.namespaceURI !== null

/** Takes the declarations of namespaces, and tells whether the conditions for inclusion hold. */
function readQualified(tag: Tag, attributes: XmlAttribute[]): boolean {
  const outer = tag.scope
  for (const {namespaceURI, prefix, localName, value} of attributes) {
    if (namespaceURI !== XMLNS_NAMESPACE) continue
    if (tag.scope === outer) tag.scope = Object.create(outer) as Scope
    tag.scope[prefix ? localName : ''] = value
  }
  // On the root a version range only labels the file: editors write maxVersion="1.1" there to say "XSD 1.0".
  return (
    !tag.parent || attributes.every((each) => each.namespaceURI !== VERSIONING_NAMESPACE || conditionHolds(tag, each))
  )
}

/** Conditional inclusion (XSD 1.1 Part 1, 4.2.2), as a processor of version 1.1. */
function conditionHolds(tag: Tag, {localName, value}: XmlAttribute): boolean {
  if (localName === 'minVersion') return !(Number(value) > 1.1)
  if (localName === 'maxVersion') return !(Number(value) <= 1.1)
  const [, kind, negated] = /^(type|facet)(?:(Una)|A)vailable$/.exec(localName) ?? []
  if (!kind) return true
  const available = splitWords(value).every((written) => {
    const {uri, local} = tag.expand(written)
    if (uri !== XSD_NAMESPACE) return false
    return kind === 'facet' ? FACETS.has(local) : local === 'anyType' || builtinType(local) !== undefined
  })
  return available === !negated
}

function checkAttribute(tag: Tag, attribute: XmlAttribute, production: Production): void {
  const name = attribute.qualified.localName
  if (!production.attributes.has(name)) {
    const remedy = didYouMean(name, production.attributes) ?? `It may have: ${[...production.attributes].join(', ')}.`
    throw wrong(attribute, `${tag.label} cannot have the attribute "${name}".`, remedy)
  }
  const remedy = remedyForValue(name, attribute.value.trim())
  if (!remedy) return
  throw wrong(attribute, `${name}="${attribute.value}" is not a valid value on <${tag.element.nodeName}>.`, remedy)
}

function wrong({place}: XmlAttribute, message: string, remedy: string): XmlsmithError {
  return new XmlsmithError('XS_SCHEMA_INVALID', message, {place, remedy})
}

function remedyForValue(name: string, value: string): string | undefined {
  if (name === 'name') return isNcName(value) ? undefined : 'Use an XML name: a letter first, no spaces, no colon.'
  if (name === 'minOccurs' || name === 'maxOccurs') {
    if (/^(\+?\d+|-0+)$/.test(value) || (name === 'maxOccurs' && value === 'unbounded')) return undefined
    return `Use a whole number from 0 up${name === 'maxOccurs' ? ', or "unbounded"' : ''}.`
  }
  const choices = CHOICES.get(name)
  if (choices) return choices.includes(value) ? undefined : `Use one of: ${choices.join(', ')}.`
  const list = WORD_LISTS.get(name)
  return list && splitWords(value).some((word) => !list.includes(word)) ? `Use any of: ${list.join(', ')}.` : undefined
}

function checkPresence(tag: Tag, {attributes, required}: Production): void {
  for (const name of required) demand(tag, name)
  if (tag.global && attributes.has('name')) demand(tag, 'name')
  if (!tag.global && attributes.has('ref') && !tag.has('ref')) {
    demand(tag, tag.name === 'group' || tag.name === 'attributeGroup' ? 'ref' : 'name')
  }
  if (tag.global && tag.has('ref')) {
    throw tag.invalid(`${tag.label} is at the top level, so it cannot have "ref".`, 'Use "type", or remove it.')
  }
  if (attributes.has('default') && tag.has('default') && tag.has('fixed')) {
    throw tag.invalid(`${tag.label} has both "default" and "fixed".`, 'Keep one of them.')
  }
}

function demand(tag: Tag, attribute: string): void {
  if (!tag.has(attribute)) throw tag.invalid(`${tag.label} has no "${attribute}" attribute.`, `Add ${attribute}="...".`)
}
