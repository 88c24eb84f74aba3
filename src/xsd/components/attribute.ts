import {clark, type QName, XSI_NAMESPACE} from '../../xml/names.ts'
import {builtinType} from '../datatypes/builtins.ts'
import type {Tag} from '../documents/tag.ts'
import type {AttributeDeclaration, AttributeUse, ValueConstraint, Wildcard} from '../model.ts'
import {Exemplified} from './annotation.ts'
import {type Build, once} from './build.ts'
import {givenSimpleType} from './simple-type.ts'
import {globalName} from './symbols.ts'
import {intersection, wildcardOf} from './wildcard.ts'

export interface Attributes {
  /** By Clark name. */
  uses: Map<string, AttributeUse>
  prohibited: Set<string>
  wildcard?: Wildcard
}

/** The name of an element or an attribute, with the form defaults applied. */
export function declaredName(tag: Tag): QName {
  if (tag.global) return globalName(tag)
  const qualified = (tag.get('form') ?? tag.source.root.get(`${tag.name}FormDefault`)) === 'qualified'
  return {uri: tag.get('targetNamespace') ?? (qualified ? tag.source.targetNamespace : ''), local: tag.get('name')!}
}

export function valueConstraintOf(tag: Tag): ValueConstraint | undefined {
  const fixed = tag.raw('fixed')
  const value = fixed ?? tag.raw('default')
  if (value === undefined) return undefined
  return {value, fixed: fixed !== undefined, place: tag.place, resolvePrefix: tag.resolvePrefix}
}

export const attributeOf = once((tag, build): AttributeDeclaration => {
  const type = givenSimpleType(tag, 'type', build) ?? builtinType('anySimpleType')!
  return Object.assign(new Exemplified(tag, build), {
    name: declaredName(tag),
    type,
    valueConstraint: valueConstraintOf(tag),
    place: tag.place,
  })
})

export const attributeGroupOf: (tag: Tag, build: Build) => Attributes = once((tag, build) => attributesIn(tag, build))

/** What the children of `parent` say about attributes, together with the attribute group `extra`. */
export function attributesIn(parent: Tag, build: Build, extra?: Tag): Attributes {
  const any = parent.child('anyAttribute')
  const all: Attributes = {uses: new Map(), prohibited: new Set(), wildcard: any && wildcardOf(any, build)}
  const addGroup = (definition: Tag): void => {
    const {uses, prohibited, wildcard} = attributeGroupOf(definition, build)
    for (const [name, use] of uses) if (!all.uses.has(name)) all.uses.set(name, use)
    for (const name of prohibited) all.prohibited.add(name)
    if (wildcard) all.wildcard = all.wildcard ? intersection(all.wildcard, wildcard) : wildcard
  }
  for (const tag of parent.children) {
    if (tag.name === 'attribute') addUse(tag, all, build)
    else if (tag.name === 'attributeGroup') addGroup(build.symbols.resolve('attribute group', tag, tag.get('ref')!))
  }
  if (extra) addGroup(extra)
  return all
}

function addUse(tag: Tag, all: Attributes, build: Build): void {
  const ref = tag.get('ref')
  const required = tag.get('use') === 'required'
  // The xsi: attributes are allowed everywhere, so an optional use of one says nothing.
  if (ref !== undefined && !required && tag.expand(ref).uri === XSI_NAMESPACE) return
  const declaration = attributeOf(ref === undefined ? tag : build.symbols.resolve('attribute', tag, ref), build)
  const name = clark(declaration.name)
  if (tag.get('use') === 'prohibited') return void all.prohibited.add(name)
  const earlier = all.uses.get(name)
  if (earlier && earlier.declaration !== declaration) {
    throw tag.invalid(`The attribute "${declaration.name.local}" is declared twice in one type.`, 'Remove one of them.')
  }
  const valueConstraint = valueConstraintOf(tag) ?? declaration.valueConstraint
  all.uses.set(name, {declaration, required, valueConstraint, place: tag.place})
}
