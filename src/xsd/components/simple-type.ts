import type {QName} from '../../xml/names.ts'
import {builtinType} from '../datatypes/builtins.ts'
import {listOf, restrictionOf, unionOf} from '../datatypes/derive.ts'
import type {FacetSpec, SimpleType} from '../datatypes/simple-type.ts'
import {FACETS} from '../documents/grammar.ts'
import type {Tag} from '../documents/tag.ts'
import {type Build, once} from './build.ts'
import {globalName, isBuiltIn} from './symbols.ts'

/** A type that was redefined loses its name to the redefinition. */
export function typeName(tag: Tag, build: Build): QName | undefined {
  const name = tag.global ? globalName(tag) : undefined
  return name && build.symbols.find('type', name) === tag ? name : undefined
}

export const simpleTypeOf: (tag: Tag, build: Build) => SimpleType = once((tag, build) => {
  const type = derive(tag, build)
  build.origins.set(type, tag)
  return type
})

function derive(tag: Tag, build: Build): SimpleType {
  const header = {name: typeName(tag, build), place: tag.place}
  const [step] = tag.children
  if (!step) throw tag.invalid(`${tag.label} is empty.`, 'Add a restriction, a list or a union.')
  if (step.name === 'union') {
    const named = (step.words('memberTypes') ?? []).map((written) => namedSimpleType(step, written, build))
    const members = [...named, ...step.children.map((child) => simpleTypeOf(child, build))]
    if (members.length === 0) throw step.invalid(`${step.label} has no members.`, 'Add memberTypes="...".')
    return unionOf(members, header)
  }
  const attribute = step.name === 'list' ? 'itemType' : 'base'
  const from = givenSimpleType(step, attribute, build)
  if (!from) throw step.invalid(`${step.label} names no type.`, `Add ${attribute}="...".`)
  return step.name === 'list' ? listOf(from, header) : restrictionOf(from, facetsOf(step), header)
}

export function facetsOf(restriction: Tag): FacetSpec[] {
  return restriction.children
    .filter(({name}) => FACETS.has(name))
    .map((tag) => ({facet: tag.name, value: tag.raw('value')!, place: tag.place, resolvePrefix: tag.resolvePrefix}))
}

/** The type that a tag holds, or undefined when it may name one in `attribute` instead. */
export function inlineType(tag: Tag, attribute: string): Tag | undefined {
  const inline = tag.child('simpleType', 'complexType')
  if (!inline || tag.raw(attribute) === undefined) return inline
  throw tag.invalid(`${tag.label} has both "${attribute}" and a type of its own.`, 'Keep one of them.')
}

/** The simple type that a tag names in `attribute`, or holds. */
export function givenSimpleType(tag: Tag, attribute: string, build: Build): SimpleType | undefined {
  const inline = inlineType(tag, attribute)
  if (inline) return simpleTypeOf(inline, build)
  const written = tag.get(attribute)
  return written === undefined ? undefined : namedSimpleType(tag, written, build)
}

function namedSimpleType(from: Tag, written: string, build: Build): SimpleType {
  const name = from.expand(written)
  const definition = isBuiltIn(name) ? undefined : build.symbols.resolve('type', from, written)
  const type = definition
    ? definition.name === 'simpleType' && simpleTypeOf(definition, build)
    : builtinType(name.local)
  if (type) return type
  throw from.invalid(`${from.label} needs a simple type, and "${written}" is a complex type.`, 'Name a simple type.')
}
