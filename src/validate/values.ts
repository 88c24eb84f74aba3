import {formatPlace} from '../errors.ts'
import type {XmlAttribute, XmlElement} from '../xml/tree.ts'
import {checkValue, valueKey} from '../xsd/datatypes/check.ts'
import type {Literal, ResolvePrefix, SimpleType} from '../xsd/datatypes/simple-type.ts'
import type {ValueConstraint} from '../xsd/model.ts'
import {type AssessedAttribute, type AssessedElement, prefixesAt, valueTypeOf} from './assess.ts'
import {type Finding, schemaFinding} from './problem.ts'

/** The typed text of an element or an attribute. A default that the schema supplies has the element as its node. */
export interface Value {
  node: XmlElement | XmlAttribute
  type: SimpleType
  text: string
  prefixes?: ResolvePrefix
  constraint?: ValueConstraint
}

export function elementValue(element: AssessedElement): Value | undefined {
  const {node, declaration} = element
  const type = valueTypeOf(element)
  if (!type || element.nil || element.children.length > 0) return undefined
  const [text, constraint] = [node.textContent, declaration?.valueConstraint]
  if (text === '' && constraint) return suppliedValue(node, type, constraint)
  return {node, type, text, prefixes: prefixesAt(node), constraint}
}

export function attributeValue({node, use, declaration}: AssessedAttribute): Value | undefined {
  if (!declaration) return undefined
  const constraint = (use ?? declaration).valueConstraint
  return {node, type: declaration.type, text: node.value, prefixes: prefixesAt(node.ownerElement), constraint}
}

/** The values of an element's attributes, those that the schema supplies too, and its own. */
export function valuesOf(element: AssessedElement): Value[] {
  const {type, node, attributes} = element
  const supplied = (type?.kind === 'complex' ? type.attributeUses : []).flatMap((use) =>
    use.valueConstraint && !attributes.some((attribute) => attribute.use === use)
      ? suppliedValue(node, use.declaration.type, use.valueConstraint)
      : [],
  )
  return [...attributes.map(attributeValue), ...supplied, elementValue(element)].filter((value) => value !== undefined)
}

export function suppliedValue(node: XmlElement, type: SimpleType, {value, resolvePrefix}: Literal): Value {
  return {node, type, text: value, prefixes: resolvePrefix}
}

export const keyOf = ({type, text, prefixes}: Value): string => valueKey(type, text, prefixes)

export const labelOf = (node: XmlElement | XmlAttribute): string =>
  node.nodeType === 2 ? `@${node.nodeName}` : `<${node.nodeName}>`

const LONGEST_QUOTE = 60

export const quoted = (text: string): string =>
  JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text)

/** What our own datatypes find wrong with a value. */
export function valueFinding(value: Value): Finding | undefined {
  const {node, type, text, prefixes, constraint} = value
  const misfit = (reason: string, place = ''): Finding =>
    schemaFinding(
      'XS_INVALID_VALUE',
      node,
      `${quoted(text)} does not fit ${labelOf(node)}: ${reason}${place && ` (${place})`}.`,
    )
  const violation = checkValue(type, text, prefixes)
  if (violation) {
    const subject = type.name ? `the type ${type.name.local}` : 'its type'
    return misfit(`${subject} wants ${violation.wants}`, formatPlace(violation.place))
  }
  if (!constraint?.fixed || keyOf(value) === valueKey(type, constraint.value, constraint.resolvePrefix))
    return undefined
  return misfit(`its value is fixed as ${quoted(constraint.value)}`, formatPlace(constraint.place))
}
