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
  for (let element = tag.element.firstChild; element; element = element.nextSibling) {
    if (element.nodeType !== 1) continue
    const known = element.namespaceURI === XSD_NAMESPACE && allowed.has(element.localName)
    if (known && element.localName === 'annotation') {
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
  const outer = tag.scope
  for (const {namespaceURI, prefix, localName, value} of attributes) {
    if (namespaceURI !== XMLNS_NAMESPACE) continue
    if (tag.scope === outer) tag.scope = Object.create(outer) as Scope
    tag.scope[prefix ? localName : ''] = value
  }
  const excludes = (each: XmlAttribute): boolean =>
    each.namespaceURI === VERSIONING_NAMESPACE && !conditionHolds(tag, each)
  // On the root a version range only labels the file: editors write maxVersion="1.1" there to say "XSD 1.0".
  if (tag.parent && attributes.some(excludes)) return false
  if (!check) return true
  const production = productionOf(tag.name, tag.parent?.name)
  for (const attribute of attributes) if (!attribute.namespaceURI) checkAttribute(tag, attribute, production)
  checkPresence(tag, production)
  return true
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
  const name = attribute.localName
  const fail = (message: string, remedy: string): never => {
    throw new XmlsmithError('XS_SCHEMA_INVALID', message, {place: attribute.place, remedy})
  }
  if (!production.attributes.has(name)) {
    const remedy = didYouMean(name, production.attributes) ?? `It may have: ${[...production.attributes].join(', ')}.`
    fail(`${tag.label} cannot have the attribute "${name}".`, remedy)
  }
  const remedy = remedyForValue(name, attribute.value.trim())
  if (remedy) fail(`${name}="${attribute.value}" is not a valid value on <${tag.element.nodeName}>.`, remedy)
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
  const has = (name: string): boolean => tag.raw(name) !== undefined
  const lacks = (name: string): XmlsmithError =>
    tag.invalid(`${tag.label} has no "${name}" attribute.`, `Add ${name}="...".`)
  for (const name of required) if (!has(name)) throw lacks(name)
  if (tag.global && attributes.has('name') && !has('name')) throw lacks('name')
  if (!tag.global && attributes.has('ref') && !has('ref')) {
    if (tag.name === 'group' || tag.name === 'attributeGroup') throw lacks('ref')
    if (!has('name')) throw lacks('name')
  }
  if (tag.global && has('ref')) {
    throw tag.invalid(`${tag.label} is at the top level, so it cannot have "ref".`, 'Use "type", or remove it.')
  }
  if (attributes.has('default') && has('default') && has('fixed')) {
    throw tag.invalid(`${tag.label} has both "default" and "fixed".`, 'Keep one of them.')
  }
}
