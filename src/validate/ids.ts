import {memberFor} from '../xsd/datatypes/check.ts'
import type {SimpleType} from '../xsd/datatypes/simple-type.ts'
import type {Particle, Schema, Type} from '../xsd/model.ts'
import type {AssessedElement} from './assess.ts'
import {isGroup} from './content-model.ts'
import {type Finding, schemaFinding} from './problem.ts'
import {attributeValue, elementValue, labelOf, quoted, suppliedValue, type Value} from './values.ts'

const NAMING_TYPES = ['ID', 'IDREF', 'ENTITY']

function holds(type: SimpleType, builtins: string[]): boolean {
  if (type.itemType) return holds(type.itemType, builtins)
  return type.memberTypes?.some((member) => holds(member, builtins)) ?? builtins.includes(type.builtin)
}

/** Whether the schema has what libxml2 does not check: an IDREF, or an ID that is not plainly an attribute's type. */
export function hasUncheckedIds(schema: Schema): boolean {
  const unchecked = (type: SimpleType): boolean => holds(type, type.variety === 'atomic' ? ['IDREF'] : NAMING_TYPES)
  if ([...schema.attributes.values()].some(({type}) => unchecked(type))) return true
  const reached = new Set<Type | Particle['term']>(schema.elements.values())
  for (const type of schema.types.values()) reached.add(type)
  for (const part of reached) {
    if (part.kind === 'simple') {
      if (holds(part, NAMING_TYPES)) return true
    } else if (part.kind === 'complex') {
      if (part.attributeUses.some(({declaration}) => unchecked(declaration.type))) return true
      if (part.content.kind === 'simple') reached.add(part.content.type)
      if (part.content.kind === 'elements') reached.add(part.content.particle.term)
    } else if (part.kind === 'element') reached.add(part.type)
    else if (isGroup(part)) for (const {term} of part.particles) reached.add(term)
  }
  return false
}

/** Each name in a value that is an ID, an IDREF or an ENTITY, after the name of that type. */
function namesIn({type, text, prefixes}: Pick<Value, 'type' | 'text' | 'prefixes'>): [string, string][] {
  const member = holds(type, NAMING_TYPES) ? memberFor(type, text, prefixes) : undefined
  if (member?.itemType) {
    return (text.match(/\S+/g) ?? []).flatMap((item) => namesIn({type: member.itemType!, text: item, prefixes}))
  }
  return member && NAMING_TYPES.includes(member.builtin) && text.trim() ? [[member.builtin, text.trim()]] : []
}

function valuesOf(element: AssessedElement): Value[] {
  const {type, node, attributes} = element
  const supplied = (type?.kind === 'complex' ? type.attributeUses : []).flatMap((use) =>
    use.valueConstraint && !attributes.some((attribute) => attribute.use === use)
      ? suppliedValue(node, use.declaration.type, use.valueConstraint)
      : [],
  )
  return [...attributes.map(attributeValue), ...supplied, elementValue(element)].filter((value) => value !== undefined)
}

/** IDs that come twice, IDREFs that lead nowhere (Part 1, 3.3.4), and ENTITY values that the DTD does not declare. */
export function idFindings(elements: AssessedElement[]): Finding[] {
  const {ownerDocument, start} = elements[0].node
  const declarations = ownerDocument.source
    .slice(0, start)
    .matchAll(/<!ENTITY\s+(\S+)\s(?:[^>"']|"[^"]*"|'[^']*')*?\sNDATA\s/g)
  const entities = new Set(Array.from(declarations, ([, name]) => name))
  const ids = new Map<string, Value['node']>()
  const references: [string, Value['node']][] = []
  const findings: Finding[] = []
  for (const value of elements.flatMap(valuesOf)) {
    const {node} = value
    for (const [kind, name] of namesIn(value)) {
      const first = ids.get(name)
      if (kind === 'IDREF') references.push([name, node])
      else if (kind === 'ID' && !first) ids.set(name, node)
      else if (kind === 'ID') {
        const message = `The ID ${quoted(name)} is already used on line ${first!.place.line}.`
        findings.push(schemaFinding('XS_DUPLICATE_ID', node, message))
      } else if (!entities.has(name)) {
        const message = `${labelOf(node)} names the entity ${quoted(name)}, but the DTD declares no such unparsed entity.`
        findings.push(schemaFinding('XS_INVALID_VALUE', node, message))
      }
    }
  }
  for (const [name, node] of references) {
    if (ids.has(name)) continue
    findings.push(
      schemaFinding(
        'XS_DANGLING_IDREF',
        node,
        `${labelOf(node)} refers to ${quoted(name)}, but no element has that ID.`,
      ),
    )
  }
  return findings
}
