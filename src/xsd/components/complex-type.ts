import {clark, XSD_NAMESPACE} from '../../xml/names.ts'
import {builtinType} from '../datatypes/builtins.ts'
import {restrictionOf} from '../datatypes/derive.ts'
import type {Tag} from '../documents/tag.ts'
import type {ComplexType, Derivation, Particle, Type, Wildcard} from '../model.ts'
import {Documented} from './annotation.ts'
import {attributesIn} from './attribute.ts'
import {type Build, once} from './build.ts'
import {blockOf, particleOf} from './particle.ts'
import {facetsOf, simpleTypeOf, typeName} from './simple-type.ts'
import {isBuiltIn} from './symbols.ts'
import {union} from './wildcard.ts'

type Content = ComplexType['content']

const sequence = (...particles: Particle[]): Particle => ({min: 1, max: 1, term: {kind: 'sequence', particles}})

/** Part 1, 3.4.7. */
export function createAnyType(): ComplexType {
  const anything: Wildcard = {kind: 'wildcard', process: 'lax', namespaces: [], negated: true}
  return {
    kind: 'complex',
    name: {uri: XSD_NAMESPACE, local: 'anyType'},
    derivation: 'restriction',
    abstract: false,
    block: new Set(),
    attributeUses: [],
    attributeWildcard: anything,
    content: {kind: 'elements', mixed: true, particle: sequence({min: 0, max: Infinity, term: anything})},
  }
}

export function typeOf(tag: Tag, build: Build): Type {
  return tag.name === 'simpleType' ? simpleTypeOf(tag, build) : complexTypeOf(tag, build)
}

export function namedType(from: Tag, written: string, build: Build): Type {
  const name = from.expand(written)
  if (isBuiltIn(name)) return builtinType(name.local) ?? build.anyType
  return typeOf(build.symbols.resolve('type', from, written), build)
}

/** Part 1, 3.4.2. Open content only allows more, so leaving it out keeps every document valid. */
const complexTypeOf: (tag: Tag, build: Build) => ComplexType = once((tag, build) => {
  const wrapper = tag.child('simpleContent', 'complexContent')
  const body = wrapper ? derivationIn(wrapper) : tag
  const base = wrapper ? namedType(body, body.get('base')!, build) : build.anyType
  const derivation: Derivation = body.name === 'extension' ? 'extension' : 'restriction'
  const mixed = wrapper?.flag('mixed') ?? tag.flag('mixed') ?? false
  const {attributeUses, attributeWildcard} = attributesOf(tag, body, base, build)
  const type: ComplexType = Object.assign(new Documented(tag), {
    kind: 'complex' as const,
    name: typeName(tag, build),
    place: tag.place,
    base,
    derivation,
    abstract: tag.flag('abstract') ?? false,
    block: blockOf<Derivation>(tag, ['extension', 'restriction']),
    attributeUses,
    attributeWildcard,
    content:
      wrapper?.name === 'simpleContent' ? simpleContent(body, base, build) : complexContent(body, base, mixed, build),
  })
  build.origins.set(type, tag)
  return type
})

function derivationIn(wrapper: Tag): Tag {
  const stray = wrapper.parent!.children.find((child) => child !== wrapper)
  if (stray) {
    throw stray.invalid(
      `${stray.label} cannot stand beside ${wrapper.label}.`,
      'Move it into the extension or restriction.',
    )
  }
  if (wrapper.children.length > 0) return wrapper.children[0]
  throw wrapper.invalid(`${wrapper.label} is empty.`, 'Add an extension or a restriction.')
}

function attributesOf(
  tag: Tag,
  body: Tag,
  base: Type,
  build: Build,
): Pick<ComplexType, 'attributeUses' | 'attributeWildcard'> {
  const {root} = tag.source
  const defaults = tag.flag('defaultAttributesApply') === false ? undefined : root.get('defaultAttributes')
  const own = attributesIn(body, build, defaults ? build.symbols.resolve('attribute group', root, defaults) : undefined)
  if (base.kind === 'simple') return {attributeUses: [...own.uses.values()], attributeWildcard: own.wildcard}
  const extending = body.name === 'extension'
  const inherited = extending ? base.attributeWildcard : undefined
  const attributeWildcard = own.wildcard && inherited ? union(own.wildcard, inherited) : (own.wildcard ?? inherited)
  if (own.uses.size === 0 && own.prohibited.size === 0) return {attributeUses: base.attributeUses, attributeWildcard}
  const uses = new Map(base.attributeUses.map((use) => [clark(use.declaration.name), use]))
  if (!extending) for (const name of own.prohibited) uses.delete(name)
  for (const [name, use] of own.uses) uses.set(name, use)
  return {attributeUses: [...uses.values()], attributeWildcard}
}

function simpleContent(body: Tag, base: Type, build: Build): Content {
  const inline = body.child('simpleType')
  const from = inline ? simpleTypeOf(inline, build) : textTypeOf(base)
  if (!from) {
    throw body.invalid(
      `"${body.get('base')}" does not hold a simple value, so it cannot be the base of simple content.`,
      'Use complexContent, or name another base.',
    )
  }
  const facets = facetsOf(body)
  return {kind: 'simple', type: facets.length === 0 ? from : restrictionOf(from, facets, {place: body.place})}
}

function textTypeOf(type: Type): Extract<Type, {kind: 'simple'}> | undefined {
  if (type.kind === 'simple') return type
  if (type.content.kind === 'simple') return type.content.type
  return type.content.kind === 'elements' && type.content.mixed ? builtinType('anySimpleType') : undefined
}

function complexContent(body: Tag, base: Type, mixed: boolean, build: Build): Content {
  if (base.kind === 'simple') {
    throw body.invalid(
      `"${body.get('base')}" is a simple type, so it cannot be the base of complex content.`,
      'Use simpleContent.',
    )
  }
  const particle = explicitContent(body, build)
  const inherited: Content = body.name === 'extension' ? base.content : {kind: 'empty'}
  if (inherited.kind === 'empty') {
    return particle || mixed ? {kind: 'elements', mixed, particle: particle ?? sequence()} : inherited
  }
  if (!particle) return inherited
  if (inherited.kind === 'simple') {
    throw body.invalid(
      `"${body.get('base')}" holds a simple value, so no elements can be added to it.`,
      'Name another base.',
    )
  }
  const [first, second] = [inherited.particle.term, particle.term]
  if (first.kind === 'all' && second.kind === 'all') {
    const term = {kind: first.kind, particles: [...first.particles, ...second.particles]}
    return {kind: 'elements', mixed, particle: {...particle, term}}
  }
  return {kind: 'elements', mixed, particle: sequence(...spliced(inherited.particle), ...spliced(particle))}
}

/** A sequence that occurs once adds nothing to the one around it, and a long line of extensions stays flat. */
function spliced(particle: Particle): Particle[] {
  const {min, max, term} = particle
  return term.kind === 'sequence' && min === 1 && max === 1 ? term.particles : [particle]
}

function explicitContent(body: Tag, build: Build): Particle | undefined {
  const tag = body.child('sequence', 'choice', 'all', 'group')
  const particle = tag && particleOf(tag, build)
  if (!particle || !('particles' in particle.term) || particle.term.particles.length > 0) return particle
  return particle.term.kind === 'choice' && particle.min > 0 ? particle : undefined
}
