import {formatPlace} from '../errors.ts'
import type {QName} from '../xml/names.ts'
import type {XmlElement} from '../xml/tree.ts'
import {builtinType} from '../xsd/datatypes/builtins.ts'
import type {IdentityConstraint, IdentityPath, NameTest} from '../xsd/model.ts'
import {type AssessedElement, nameOf} from './assess.ts'
import {type Finding, schemaFinding} from './problem.ts'
import {attributeValue, elementValue, keyOf, labelOf, quoted, suppliedValue, type Value} from './values.ts'

/** The values of a constraint's fields at one of the elements that it selects. */
interface Row {
  key: string
  values: Value[]
}

const fits = (test: NameTest, name: QName): boolean =>
  (test.local ?? name.local) === name.local && (test.uri ?? name.uri) === name.uri

function select(from: AssessedElement, {descendant, steps}: IdentityPath): AssessedElement[] {
  let found = [from]
  if (descendant) for (const each of found) for (const child of each.children) found.push(child)
  for (const step of steps) found = found.flatMap(({children}) => children.filter(({node}) => fits(step, nameOf(node))))
  return found
}

const untyped = (node: Value['node'], text: string): Value => ({node, text, type: builtinType('anySimpleType')!})

/** An undefined item stands for an element that holds no simple value. A nil element gives no item. */
function fieldValues(target: AssessedElement, path: IdentityPath): (Value | undefined)[] {
  const test = path.attribute
  return select(target, path).flatMap((element) => {
    const {node, type, attributes} = element
    if (!test) return element.nil ? [] : [elementValue(element)]
    const written = attributes.filter((each) => fits(test, nameOf(each.node)))
    const supplied = (type?.kind === 'complex' ? type.attributeUses : []).filter(
      (use) => use.valueConstraint && fits(test, use.declaration.name) && !written.some((each) => each.use === use),
    )
    return [
      ...written.map((each) => attributeValue(each) ?? untyped(each.node, each.node.value)),
      ...supplied.map((use) => suppliedValue(node, use.declaration.type, use.valueConstraint!)),
    ]
  })
}

const describe = ({category, name, place}: IdentityConstraint): string =>
  `the ${category === 'unique' ? 'unique constraint' : category} ${name.local}${place ? ` (${formatPlace(place)})` : ''}`

function rowsOf(scope: AssessedElement, constraint: IdentityConstraint, findings: Finding[]): Row[] {
  const targets = [...new Set(constraint.selector.flatMap((path) => select(scope, path)))]
  return targets
    .sort((a, b) => a.node.start - b.node.start)
    .flatMap((target) => {
      const fields = constraint.fields.map((paths) => [
        ...new Map(paths.flatMap((path) => fieldValues(target, path)).map((value) => [value?.node, value])).values(),
      ])
      const ambiguous = fields.some((values) => values.length > 1 || values.includes(undefined))
      const incomplete = fields.some((values) => values.length === 0)
      if (ambiguous || (incomplete && constraint.category === 'key')) {
        const message = `${labelOf(target.node)} must have one simple value for each field of ${describe(constraint)}.`
        findings.push(schemaFinding('XS_INCOMPLETE_KEY', target.node, message))
      }
      if (ambiguous || incomplete) return []
      const values = fields.map(([value]) => value!)
      return {key: JSON.stringify(values.map(keyOf)), values}
    })
}

/** Checks `xs:unique`, `xs:key` and `xs:keyref` (Part 1, 3.11.4). */
export function identityFindings(elements: AssessedElement[]): Finding[] {
  const findings: Finding[] = []
  const report = (id: `XS_${string}`, {values}: Row, rest: string): unknown =>
    findings.push(schemaFinding(id, values[0].node, `${values.map(({text}) => quoted(text)).join(', ')} ${rest}`))

  // A reference may lead to a key of its own element or of any inside it. Going backwards, the scope that last had
  // the key is the one to ask: if that is not inside, none is.
  const scopes = new Map<IdentityConstraint, Map<string, XmlElement>>()
  for (const element of elements.toReversed()) {
    const constraints = element.declaration?.identityConstraints ?? []
    for (const constraint of constraints.filter(({refer}) => !refer)) {
      if (!scopes.has(constraint)) scopes.set(constraint, new Map())
      const seen = new Map<string, Row>()
      for (const row of rowsOf(element, constraint, findings)) {
        const line = seen.get(row.key)?.values[0].node.place.line
        if (line) report('XS_DUPLICATE_KEY', row, `is already used on line ${line}, against ${describe(constraint)}.`)
        else seen.set(row.key, row)
        scopes.get(constraint)!.set(row.key, element.node)
      }
    }
    for (const constraint of constraints.filter(({refer}) => refer)) {
      for (const row of rowsOf(element, constraint, findings)) {
        const scope = scopes.get(constraint.refer!)?.get(row.key)
        if (scope && scope.start < element.node.end) continue
        report(
          'XS_DANGLING_KEYREF',
          row,
          `is not a value of ${constraint.refer!.name.local}, against ${describe(constraint)}.`,
        )
      }
    }
  }
  return findings
}
