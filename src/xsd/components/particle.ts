import type {Tag} from '../documents/tag.ts'
import type {Derivation, ElementDeclaration, ModelGroup, Particle} from '../model.ts'
import {Exemplified} from './annotation.ts'
import {declaredName, valueConstraintOf} from './attribute.ts'
import {type Build, once} from './build.ts'
import {wildcardOf} from './wildcard.ts'

const NOTHING_BLOCKED: ReadonlySet<never> = new Set()

/** Those of `methods` that the tag, or else its schema, blocks. */
export function blockOf<Method extends string>(tag: Tag, methods: Method[]): ReadonlySet<Method> {
  const words = tag.words('block') ?? tag.source.root.words('blockDefault')
  if (!words) return NOTHING_BLOCKED
  return new Set(methods.filter((method) => words.includes(method) || words.includes('#all')))
}

/** Its type, substitutes and identity constraints are filled in once every type is built. */
export const elementOf = once((tag, build): ElementDeclaration =>
  Object.assign(new Exemplified(tag, build), {
    kind: 'element' as const,
    name: declaredName(tag),
    global: tag.global,
    type: build.anyType,
    nillable: tag.flag('nillable') ?? false,
    abstract: tag.flag('abstract') ?? false,
    block: blockOf<Derivation | 'substitution'>(tag, ['extension', 'restriction', 'substitution']),
    valueConstraint: valueConstraintOf(tag),
    substitutes: [],
    identityConstraints: [],
    place: tag.place,
  }),
)

export const modelGroupOf: (tag: Tag, build: Build) => ModelGroup = once((tag, build) => {
  const kind = tag.name as ModelGroup['kind']
  const particles = tag.children.flatMap((child) => particleOf(child, build) ?? [])
  if (kind === 'all') {
    return {kind, particles: particles.flatMap((each) => (each.term.kind === 'all' ? each.term.particles : each))}
  }
  // Validators take a choice whose branches all have maxOccurs="0" as empty content, not as one that cannot be made.
  return {kind: particles.length === 0 && tag.children.length > 0 ? 'sequence' : kind, particles}
})

/** Undefined for `maxOccurs="0"`. */
export function particleOf(tag: Tag, build: Build): Particle | undefined {
  const min = Math.abs(Number(tag.get('minOccurs') ?? 1))
  const written = tag.get('maxOccurs') ?? '1'
  const max = written === 'unbounded' ? Infinity : Number(written)
  if (max === 0) return undefined
  if (min > max) {
    throw tag.invalid(`${tag.label} has minOccurs ${min}, above its maxOccurs ${max}.`, 'Raise maxOccurs.')
  }
  const term = termOf(tag, build)
  const particle = {min, max, term, place: tag.place}
  const annotated = term.kind === 'element' && term.global && tag.annotation
  return annotated ? Object.assign(new Exemplified(tag, build), particle) : particle
}

function termOf(tag: Tag, build: Build): Particle['term'] {
  const ref = tag.get('ref')
  if (tag.name === 'any') return wildcardOf(tag, build)
  if (tag.name === 'element')
    return elementOf(ref === undefined ? tag : build.symbols.resolve('element', tag, ref), build)
  if (tag.name !== 'group') return modelGroupOf(tag, build)
  const definition = build.symbols.resolve('group', tag, ref!)
  const [group] = definition.children
  if (!group) throw definition.invalid(`${definition.label} is empty.`, 'Add a sequence, a choice or an all.')
  return modelGroupOf(group, build)
}
