import {XML_NAMESPACE} from '../../xml/names.ts'
import type {XmlElement} from '../../xml/tree.ts'
import {required, unsupported} from './rule-file.ts'
import {compileValue} from './xpath/expression.ts'
import type {Scope} from './xpath/rewrite.ts'
import type {Variable} from './xpath/run.ts'
import type {Source} from './xpath/source.ts'

/** What holds at a place in the rules. `parameters` are those of the pattern that instantiates an abstract one. */
export type Setting = Scope & {parameters: ReadonlyMap<string, string>}

export function schemaSetting(schema: XmlElement, declarations: XmlElement[]): Setting {
  const namespaces = new Map(
    declarations.map((each) => [required(each, 'prefix').trim(), required(each, 'uri').trim()]),
  )
  namespaces.set('xml', XML_NAMESPACE).delete('')
  return {xpath1: usesXPath1(schema), namespaces, variables: new Map(), parameters: new Map()}
}

function usesXPath1(schema: XmlElement): boolean {
  const binding = schema.getAttribute('queryBinding')?.trim() ?? 'xslt'
  if (/^(xslt|xpath|exslt)(1(\.[01])?)?$/i.test(binding)) return true
  if (/^(xslt|xpath)(2|3|31)$/i.test(binding)) return false
  throw unsupported(`The query binding "${binding}"`, schema.place, 'Use xslt, xslt2, xslt3, xpath, xpath2 or xpath3.')
}

export function withParameters(text: string, {parameters}: Setting): string {
  return text.replace(/\$([\p{L}\p{N}_.-]*[\p{L}\p{N}_])/gu, (whole, name: string) => parameters.get(name) ?? whole)
}

export function sourceOf(xpath: string, {place}: XmlElement, setting: Setting): Source {
  return {text: withParameters(xpath, setting), place}
}

/**
 * Adds `lets` to `variables`, and returns the setting in which they are known. They may read each other in any order,
 * as XSLT's global variables may. In its own value, a name means the variable that it hides.
 */
export function withLets(lets: XmlElement[], outer: Setting, variables: Variable[], inRule = false): Setting {
  const names = lets.map((each) => required(each, 'name').trim())
  const known = new Map([...outer.variables, ...names.map((name, at) => [name, variables.length + at] as const)])
  for (const [at, name] of names.entries()) {
    const visible = new Map(known)
    if (outer.variables.has(name)) visible.set(name, outer.variables.get(name)!)
    else visible.delete(name)
    variables.push({
      name,
      value: compileValue(sourceOf(valueOf(lets[at]), lets[at], outer), {...outer, variables: visible}),
      inRule,
    })
  }
  return {...outer, variables: known}
}

function valueOf(element: XmlElement): string {
  if (element.children.length > 0) throw unsupported('A <let> that holds elements', element.place)
  const value = element.getAttribute('value') ?? `'${element.textContent.replaceAll("'", "''")}'`
  const type = /^\s*(xs:(?!anyAtomicType|numeric)\w+)/.exec(element.getAttribute('as') ?? '')?.[1]
  return type ? `(${value}) ! ${type}(.)` : value
}
