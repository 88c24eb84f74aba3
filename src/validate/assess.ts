import {clark, type QName, XMLNS_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE} from '../xml/names.ts'
import type {XmlAttribute, XmlDocument, XmlElement} from '../xml/tree.ts'
import {builtinType} from '../xsd/datatypes/builtins.ts'
import type {ResolvePrefix, SimpleType} from '../xsd/datatypes/simple-type.ts'
import type {
  AttributeDeclaration,
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  Particle,
  Schema,
  Type,
} from '../xsd/model.ts'
import {wildcardAllows} from '../xsd/relations.ts'
import {isGroup, leavesOf, openingOf, startsWith} from './content-model.ts'
import {matchContent, type Occurrence} from './match-content.ts'

export interface AssessedElement {
  node: XmlElement
  parent?: AssessedElement
  children: AssessedElement[]
  /** The element or wildcard particle that took it. Absent on the root, and on a child that its parent's type lacks. */
  particle?: Particle
  /** Its own declaration, which for a substitute is not the particle's term. Absent where the schema has none. */
  declaration?: ElementDeclaration
  /** The type that `xsi:type` names, or else the declared one. Absent under a wildcard that skips. */
  type?: Type
  nil: boolean
  /** Without namespace declarations and `xsi:` attributes. */
  attributes: AssessedAttribute[]
  /** How often each particle of the type's content was matched, groups included. */
  occurrences: Occurrence[]
  /** The children fit the type's content model. */
  complete: boolean
}

export interface AssessedAttribute {
  node: XmlAttribute
  /** Absent on an attribute that a wildcard took, or that the type does not allow. */
  use?: AttributeUse
  declaration?: AttributeDeclaration
}

/**
 * Gives every element and attribute its schema components, in document order. It judges nothing, and in an invalid
 * document it goes on by names where the content model does not fit.
 */
export function assess(schema: Schema, document: XmlDocument): AssessedElement[] {
  const root = document.documentElement
  const assessed: AssessedElement[] = []
  const pending = [assessElement(schema, root, undefined, undefined)]
  for (let element = pending.pop(); element; element = pending.pop()) {
    assessed.push(element)
    assessChildren(schema, element)
    for (let at = element.children.length - 1; at >= 0; at--) pending.push(element.children[at])
  }
  return assessed
}

export const nameOf = (node: XmlElement | XmlAttribute): QName => ({
  uri: node.namespaceURI ?? '',
  local: node.localName,
})

export function prefixesAt(element: XmlElement): ResolvePrefix {
  return (prefix) => element.lookupNamespaceURI(prefix) ?? (prefix === '' ? '' : undefined)
}

/** The type of an element's text, if it holds a value. */
export function valueTypeOf({type}: AssessedElement): SimpleType | undefined {
  if (type?.kind !== 'complex') return type
  return type.content.kind === 'simple' ? type.content.type : undefined
}

function assessElement(
  schema: Schema,
  node: XmlElement,
  parent: AssessedElement | undefined,
  particle: Particle | undefined,
): AssessedElement {
  const term = particle?.term
  const element: AssessedElement = {
    node,
    parent,
    children: [],
    particle,
    declaration: undefined,
    type: undefined,
    nil: /^\s*(true|1)\s*$/.test(node.getAttributeNS(XSI_NAMESPACE, 'nil') ?? ''),
    attributes: [],
    occurrences: [],
    complete: true,
  }
  const skipped = parent && (!parent.type || !term || (term.kind === 'wildcard' && term.process === 'skip'))
  if (!skipped) {
    const declarations = term?.kind === 'element' ? openingOf(term).elements : schema.elements
    element.declaration = declarations.get(clark(nameOf(node)))
    element.type = namedType(schema, node) ?? element.declaration?.type ?? schema.anyType
  }
  for (const attribute of node.attributes) {
    if (attribute.namespaceURI === XMLNS_NAMESPACE || attribute.namespaceURI === XSI_NAMESPACE) continue
    const {type} = element
    element.attributes.push(type?.kind === 'complex' ? assessAttribute(schema, attribute, type) : {node: attribute})
  }
  return element
}

function namedType(schema: Schema, node: XmlElement): Type | undefined {
  const written = node.getAttributeNS(XSI_NAMESPACE, 'type')?.trim()
  if (!written) return undefined
  const colon = written.indexOf(':')
  const uri = node.lookupNamespaceURI(written.slice(0, Math.max(colon, 0))) ?? ''
  const local = written.slice(colon + 1)
  const builtin = uri !== XSD_NAMESPACE ? undefined : local === 'anyType' ? schema.anyType : builtinType(local)
  return builtin ?? schema.types.get(clark({uri, local}))
}

function assessAttribute(schema: Schema, node: XmlAttribute, type: ComplexType): AssessedAttribute {
  const name = nameOf(node)
  const use = type.attributeUses.find(
    ({declaration}) => declaration.name.local === name.local && declaration.name.uri === name.uri,
  )
  if (use) return {node, use, declaration: use.declaration}
  const wildcard = type.attributeWildcard
  const assessed = wildcard && wildcard.process !== 'skip' && wildcardAllows(wildcard, name)
  return {node, declaration: assessed ? schema.attributes.get(clark(name)) : undefined}
}

function assessChildren(schema: Schema, element: AssessedElement): void {
  const {type} = element
  const nodes = element.node.children
  const names = nodes.map(nameOf)
  let particles: (Particle | undefined)[] = []
  if (type?.kind === 'complex' && type.content.kind === 'elements' && !element.nil) {
    const content = type.content.particle
    const match = matchContent(content, names)
    element.occurrences = match.occurrences
    element.complete = match.complete
    particles = names.map((name, at) => match.particles[at] ?? particleNamed(content, name))
  } else if (type) element.complete = nodes.length === 0
  element.children = nodes.map((node, at) => assessElement(schema, node, element, particles[at]))
}

function particleNamed(content: Particle, name: QName): Particle | undefined {
  const key = clark(name)
  const fitting = (isGroup(content.term) ? leavesOf(content.term) : [content]).filter(({term}) =>
    startsWith(term, name, key),
  )
  return fitting.find(({term}) => term.kind === 'element') ?? fitting[0]
}
