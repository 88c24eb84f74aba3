import type {SimpleType} from '../xsd/datatypes/simple-type.ts'
import type {Particle, Schema, Type} from '../xsd/model.ts'
import {isGroup} from './content-model.ts'

/** libxml2 passes stray characters in base64, and an empty list where a built-in list type wants an item. */
const LOOSELY_CHECKED = ['base64Binary', 'NMTOKENS', 'IDREFS', 'ENTITIES']

/** Whether a type, its items or its members derive from one of `builtins`. */
export function holds(type: SimpleType, builtins: string[]): boolean {
  const parts = type.itemType ? [type.itemType] : (type.memberTypes ?? [])
  return builtins.includes(type.builtin) || parts.some((part) => holds(part, builtins))
}

export const isLooselyChecked = (type: SimpleType): boolean => holds(type, LOOSELY_CHECKED)

/** Of IDs, libxml2 checks only that attributes of a plain ID type differ. */
function isUnchecked(type: Type, inAttribute = false): boolean {
  if (type.kind === 'complex') {
    const supplies = type.attributeUses.some((use) => use.valueConstraint && holds(use.declaration.type, ['IDREF']))
    return supplies || (type.content.kind === 'simple' && isUnchecked(type.content.type))
  }
  return holds(type, [...LOOSELY_CHECKED, 'IDREF', ...(inAttribute && type.variety === 'atomic' ? [] : ['ID'])])
}

/**
 * Finds in a document's text the name of any element, attribute or `xsi:type` whose values libxml2 does not fully check.
 * Most documents have none, and then need no tree of ours.
 */
export function uncheckedNames(schema: Schema): RegExp {
  const names = new Set([...LOOSELY_CHECKED, 'IDREF'])
  const attributes = new Set(schema.attributes.values())
  const reached = new Set<Type | Particle['term']>([...schema.elements.values(), ...schema.types.values()])
  for (const part of reached) {
    if (part.kind === 'element') {
      if (isUnchecked(part.type)) names.add(part.name.local)
      reached.add(part.type)
    } else if (part.kind === 'simple' || part.kind === 'complex') {
      if (part.name && isUnchecked(part)) names.add(part.name.local)
      if (part.kind === 'simple') continue
      for (const {declaration} of part.attributeUses) attributes.add(declaration)
      if (part.content.kind === 'elements') reached.add(part.content.particle.term)
    } else if (isGroup(part)) for (const {term} of part.particles) reached.add(term)
  }
  for (const {name, type} of attributes) if (isUnchecked(type, true)) names.add(name.local)
  const anyName = [...names].join('|').replaceAll('.', '\\.')
  return new RegExp(`(?:${anyName})[\\s=/>"']|[:"']ID["']`)
}
