import {clark} from '../xml/names.ts'
import type {XmlAttribute, XmlElement} from '../xml/tree.ts'
import type {Schema} from '../xsd/model.ts'
import {assess, type AssessedElement, nameOf} from './assess.ts'
import {identityFindings} from './identity.ts'
import {idFindings} from './ids.ts'
import type {Instance} from './instance.ts'
import type {Complaint} from './libxml2/compiled-schema.ts'
import {type Finding, schemaFinding} from './problem.ts'
import {isLooselyChecked, uncheckedNames} from './unchecked.ts'
import {attributeValue, elementValue, labelOf, type Value, valueFinding, valuesOf} from './values.ts'

const SUBJECT = /^Element '(?:\{.*?\})?[^']*'(?:, attribute '((?:\{.*?\})?[^']*)')?: /
const ABOUT_VALUE = /^\[facet '|is not a valid value of the|does not match the fixed value constraint|QName value '/
const ABOUT_IDENTITY =
  /^(Duplicate key-sequence|(No|More than one) match found|Not all fields of|The XPath '|Warning: No precomputed)/

const KINDS: [RegExp, `XS_${string}`][] = [
  [/^(This element is not expected|No matching global)/, 'XS_UNEXPECTED_ELEMENT'],
  [/^Missing child/, 'XS_MISSING_ELEMENT'],
  [/^The attribute .* is required but missing/, 'XS_MISSING_ATTRIBUTE'],
  [/^The attribute .* is not allowed/, 'XS_UNEXPECTED_ATTRIBUTE'],
  [ABOUT_VALUE, 'XS_INVALID_VALUE'],
]

/**
 * Turns libxml2's complaints into findings. Where it objects to a value or a key, our own datatypes decide, since it
 * refuses some valid values and cannot say where a reference dangles. What it skips is checked here too.
 */
export function reviewer(schema: Schema): (instance: Instance, complaints: Complaint[]) => Finding[] {
  const unchecked = uncheckedNames(schema)
  return (instance, complaints) => {
    if (complaints.length === 0 && !unchecked.test(instance.text)) return []
    const elements = assess(schema, instance.tree)
    const byNode = new Map(complaints.length > 0 ? elements.map((element) => [element.node, element]) : [])
    const judged = new Set<XmlElement | XmlAttribute>()
    const values = elements.flatMap(valuesOf)
    const findings = idFindings(instance.tree, values)
    let doubtsKeys = false
    for (const complaint of complaints) {
      const element = byNode.get(complaint.element!) ?? elements[0]
      const [subject = '', attributeName] = SUBJECT.exec(complaint.message) ?? []
      const message = complaint.message.slice(subject.length)
      const node = element.node.attributes.find((each) => clark(nameOf(each)) === attributeName) ?? element.node
      const value = ABOUT_VALUE.test(message) ? valueAt(element, attributeName) : undefined
      if (ABOUT_IDENTITY.test(message)) doubtsKeys = true
      else if (!value) findings.push(inOurWords(node, message))
      else if (!judged.has(node)) {
        judged.add(node)
        const finding = valueFinding(value)
        if (finding) findings.push(finding)
        else doubtsKeys = true
      }
    }
    const loose = values.filter(({type, node}) => isLooselyChecked(type) && !judged.has(node))
    return findings.concat(
      loose.flatMap((value) => valueFinding(value) ?? []),
      doubtsKeys ? identityFindings(elements) : [],
    )
  }
}

function valueAt(element: AssessedElement, attributeName: string | undefined): Value | undefined {
  if (attributeName === undefined) return elementValue(element)
  const attribute = element.attributes.find(({node}) => clark(nameOf(node)) === attributeName)
  return attribute && attributeValue(attribute)
}

/** Namespaces are left out, unless one is the trouble. */
function inOurWords(node: XmlElement | XmlAttribute, message: string): Finding {
  const id = KINDS.find(([words]) => words.test(message))?.[1] ?? 'XS_INVALID_CONTENT'
  const expected = /Expected is.*\( (.*) \)/.exec(message)?.[1].split(', ') ?? []
  const namesake = expected.some((name) => name.replace(/^\{.*\}/, '') === node.localName)
  const aboutNamespace = id === 'XS_UNEXPECTED_ELEMENT' && (namesake || expected.length === 0)
  const where = !aboutNamespace ? '' : node.namespaceURI ? ` in the namespace ${node.namespaceURI}` : ' in no namespace'
  const text = aboutNamespace ? message : message.replace(/\{[^{}\s]*\}(?=[\p{L}_])/gu, '')
  const mention = namesake || message.startsWith('No matching') ? where : ''
  return schemaFinding(id, node, `${labelOf(node)}${mention}: ${text.replace(/\( (.*) \)/, '$1')}`)
}
