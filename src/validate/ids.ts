import {memberFor} from '../xsd/datatypes/check.ts'
import type {XmlDocument} from '../xml/tree.ts'
import {type Finding, schemaFinding} from './problem.ts'
import {holds} from './unchecked.ts'
import {labelOf, quoted, type Value} from './values.ts'

const NAMING_TYPES = ['ID', 'IDREF', 'ENTITY']

/** Each name in a value that is an ID, an IDREF or an ENTITY, after the name of that type. */
function namesIn({type, text, prefixes}: Pick<Value, 'type' | 'text' | 'prefixes'>): [string, string][] {
  const member = holds(type, NAMING_TYPES) ? memberFor(type, text, prefixes) : undefined
  if (member?.itemType) {
    return (text.match(/\S+/g) ?? []).flatMap((item) => namesIn({type: member.itemType!, text: item, prefixes}))
  }
  return member && NAMING_TYPES.includes(member.builtin) && text.trim() ? [[member.builtin, text.trim()]] : []
}

/** IDs that come twice, IDREFs that lead nowhere (Part 1, 3.3.4), and ENTITY values that the DTD does not declare. */
export function idFindings(document: XmlDocument, values: Value[]): Finding[] {
  const declarations = document.source
    .slice(0, document.documentElement.start)
    .matchAll(/<!ENTITY\s+(\S+)\s(?:[^>"']|"[^"]*"|'[^']*')*?\sNDATA\s/g)
  const entities = new Set(Array.from(declarations, ([, name]) => name))
  const ids = new Map<string, Value['node']>()
  const references: [string, Value['node']][] = []
  const findings: Finding[] = []
  for (const value of values) {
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
