import type {Warn} from '../../errors.ts'
import type {Assembly} from '../documents/assemble.ts'
import type {Tag} from '../documents/tag.ts'
import type {ElementDeclaration, Schema} from '../model.ts'
import {maySubstitute} from '../relations.ts'
import {attributeGroupOf, attributeOf} from './attribute.ts'
import type {Build} from './build.ts'
import {createAnyType, namedType, typeOf} from './complex-type.ts'
import {identityConstraintOf, isIdentityConstraint} from './identity.ts'
import {inDependencyOrder} from './order.ts'
import {elementOf, modelGroupOf} from './particle.ts'
import {inlineType} from './simple-type.ts'
import {globalName, type Space, Symbols} from './symbols.ts'
import {excludeSiblings} from './wildcard.ts'

type Components = Pick<Schema, 'elements' | 'attributes' | 'types' | 'notations' | 'anyType'>

const ROOT_SPACES: Space[] = ['element', 'type', 'group', 'attribute group', 'attribute']

export function buildComponents(assembly: Assembly, warn: Warn): Components {
  const symbols = new Symbols(assembly, warn)
  const build: Build = {symbols, anyType: createAnyType(), built: new Map(), origins: new Map()}
  const roots = ROOT_SPACES.flatMap((space) => [...symbols.table(space).values()])
  const tags = inDependencyOrder(roots, symbols)
  for (const tag of tags) define(tag, build, warn)

  const declarations = tags.filter((tag) => tag.name === 'element' && tag.raw('ref') === undefined)
  for (const tag of declarations) completeElement(tag, build)
  for (const tag of symbols.table('element').values()) joinSubstitutionGroups(tag, build)
  for (const type of build.origins.keys()) {
    if (type.kind === 'complex' && type.content.kind === 'elements') excludeSiblings(type.content.particle, build)
  }

  // A validator does not know the xml: attributes unless a file declares them, so a wildcard must not find them.
  const globals = <Component>(space: Space, make: (tag: Tag, build: Build) => Component): Map<string, Component> =>
    new Map(
      [...symbols.table(space)]
        .filter(([, tag]) => tag.source !== assembly.builtIn)
        .map(([name, tag]) => [name, make(tag, build)]),
    )
  return {
    elements: globals('element', elementOf),
    attributes: globals('attribute', attributeOf),
    types: globals('type', typeOf),
    notations: [...symbols.table('notation').values()].map(globalName),
    anyType: build.anyType,
  }
}

function define(tag: Tag, build: Build, warn: Warn): void {
  switch (tag.name) {
    case 'simpleType':
    case 'complexType':
      return void typeOf(tag, build)
    case 'sequence':
    case 'choice':
    case 'all':
      return void modelGroupOf(tag, build)
    case 'attributeGroup':
      return void (tag.global && attributeGroupOf(tag, build))
    case 'assert':
    case 'assertion':
    case 'alternative':
      return warnNotEnforced(tag, warn)
    default:
      if (isIdentityConstraint(tag) && tag.raw('ref') === undefined) build.symbols.define('identity constraint', tag)
  }
}

function warnNotEnforced(tag: Tag, warn: Warn): void {
  let owner = tag
  while (owner.raw('name') === undefined) owner = owner.parent!
  const test = tag.get('test')?.replace(/\s+/g, ' ')
  const kind = tag.name === 'alternative' ? 'type alternative' : 'assertion'
  warn({
    code: 'XS_NOT_ENFORCED',
    message: `The ${test === undefined ? `default ${kind}` : `${kind} "${test}"`} of ${owner.get('name')} is not enforced.`,
    place: tag.place,
    remedy: 'Documents may break it. Rules in a profile can set the fields that it tests.',
  })
}

function headsOf(tag: Tag, build: Build): Tag[] {
  return (tag.words('substitutionGroup') ?? []).map((written) => build.symbols.resolve('element', tag, written))
}

/** Heads come before their members, which take their type when they name none. */
function completeElement(tag: Tag, build: Build): void {
  const element = elementOf(tag, build)
  const inline = inlineType(tag, 'type')
  const written = tag.get('type')
  const [head] = headsOf(tag, build)
  if (inline) element.type = typeOf(inline, build)
  else if (written !== undefined) element.type = namedType(tag, written, build)
  else if (head) element.type = elementOf(head, build).type
  element.identityConstraints = tag.children
    .filter(isIdentityConstraint)
    .map((each) => identityConstraintOf(each, build))
}

function joinSubstitutionGroups(tag: Tag, build: Build): void {
  const member: ElementDeclaration = elementOf(tag, build)
  const heads = new Set(headsOf(tag, build))
  for (const headTag of heads) {
    const head = elementOf(headTag, build)
    if (maySubstitute(member, head)) head.substitutes.push(member)
    for (const next of headsOf(headTag, build)) heads.add(next)
  }
}
