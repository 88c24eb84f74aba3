import {formatPlace, XmlsmithError} from '../errors.ts'
import {DIGIT_FACETS, LENGTH_FACETS, RANGE_FACETS, withFacets} from '../xsd/datatypes/facets.ts'
import type {Literal, SimpleType} from '../xsd/datatypes/simple-type.ts'
import {flatMembers} from '../xsd/datatypes/union.ts'
import type {Maker, ValueSettings} from './maker.ts'
import {sourceOf} from './source.ts'

/** Draws values that meet every facet of a type. */
export function typedMaker(type: SimpleType, settings: ValueSettings): Maker {
  const maker = sourceOf(type, settings)
  if (maker) return maker
  throw new XmlsmithError('XS_TYPE_EMPTY', `No value can be made: ${whyEmpty(type, settings)}.`, {
    place: type.place,
    remedy: 'Loosen one of these facets in the schema.',
  })
}

/** Names the conflict, as a clause without a full stop, when a type has no value. */
export function whyEmpty(type: SimpleType, settings: ValueSettings): string | undefined {
  if (sourceOf(type, settings)) return undefined
  const subject = type.name ? `the type ${type.name.local}` : 'the type'
  // A facet is in the conflict when taking it away, after all those that are not, leaves room for a value.
  const conflict: string[] = []
  let rest = type
  for (const {label, literal, without} of removableFacets(type)) {
    if (!sourceOf(without(rest), settings)) rest = without(rest)
    else conflict.push(literal.place ? `${label} (${formatPlace(literal.place)})` : label)
  }
  const kind = type.variety === 'atomic' ? type.builtin : type.variety
  if (conflict.length > 0) return `${subject} has no value, as no ${kind} meets ${conflict.join(' and ')}`
  const reasons = flatMembers(type).flatMap((member) => whyEmpty(member, settings) ?? [])
  return `${subject} has no value${reasons.length > 0 ? `, as none of its members has one: ${reasons.join('; ')}` : ''}`
}

interface Removable {
  label: string
  literal: Literal
  without: (type: SimpleType) => SimpleType
}

function removableFacets({facets}: SimpleType): Removable[] {
  const removable: Removable[] = []
  for (const facet of [...LENGTH_FACETS, ...RANGE_FACETS, ...DIGIT_FACETS, 'explicitTimezone'] as const) {
    const literal = facets[facet]
    const without = (type: SimpleType) => withFacets(type, {[facet]: undefined})
    if (literal) removable.push({label: `${facet} ${literal.value}`, literal, without})
  }
  for (const step of facets.patterns) {
    const without = (type: SimpleType) => withFacets(type, {patterns: type.facets.patterns.filter((s) => s !== step)})
    removable.push({label: `the pattern ${step.map(({value}) => value).join(' or ')}`, literal: step[0], without})
  }
  if (facets.enumeration) {
    const without = (type: SimpleType) => withFacets(type, {enumeration: undefined})
    removable.push({label: 'the enumeration', literal: facets.enumeration[0], without})
  }
  return removable
}
