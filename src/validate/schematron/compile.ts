import type {Place} from '../../errors.ts'
import {XML_NAMESPACE} from '../../xml/names.ts'
import type {XmlElement} from '../../xml/tree.ts'
import type {Severity} from '../problem.ts'
import {compileContext, type Context} from './context.ts'
import {compileMessage, type Message} from './message.ts'
import {choosePhase, isAbstract, ofKind, referenced} from './phases.ts'
import {invalid, required, RuleFile, unsupported} from './rule-file.ts'
import {Expression, type Source} from './xpath/expression.ts'
import type {Scope} from './xpath/rewrite.ts'
import type {Variable} from './xpath/run.ts'

export interface Assertion {
  test: Expression
  /** An `assert` speaks when its test is false, a `report` when it is true. */
  speaksWhen: boolean
  id: string
  severity: Severity
  labels: {flag?: string; role?: string}
  message: Message
  diagnostics: Message[]
  place: Place
}

export interface Rule {
  context: Context
  assertions: Assertion[]
  place: Place
}

export interface RuleSet {
  patterns: Rule[][]
  variables: Variable[]
}

/** `parameters` are those of the pattern that instantiates an abstract one. */
type Setting = Scope & {parameters: ReadonlyMap<string, string>}

const SEVERITIES: [RegExp, Severity][] = [
  [/^(fatal|error)$/i, 'error'],
  [/^(warn|warning|caution)$/i, 'warning'],
  [/^(info|information|informational|hint|note)$/i, 'info'],
]

export function compileRules(path: string, phase?: string): RuleSet {
  const file = new RuleFile(path)
  const parts = file.childrenOf(file.root)
  const within = (...kinds: string[]): XmlElement[] =>
    kinds.flatMap((kind) => ofKind(parts, kind)).flatMap((part) => file.childrenOf(part))
  const abstractPatterns = ofKind(parts, 'pattern').filter(isAbstract)
  const abstractRules = ofKind(within('pattern', 'rules'), 'rule').filter(isAbstract)
  const diagnostics = within('diagnostics')
  const variables: Variable[] = []

  /** Variables outside rules may be read before they are declared, as XSLT's global ones may. */
  function declare(lets: XmlElement[], outer: Setting, inRule: boolean): Setting {
    const names = lets.map((each) => required(each, 'name').trim())
    const first = variables.length
    const inner = {
      ...outer,
      variables: new Map([...outer.variables, ...names.map((name, at) => [name, first + at] as const)]),
    }
    lets.forEach((each, at) => {
      const visible = new Map(inner.variables)
      if (outer.variables.has(names[at])) visible.set(names[at], outer.variables.get(names[at])!)
      else visible.delete(names[at])
      const source = sourceOf(valueOfLet(each), each, outer)
      variables.push({value: new Expression(source, {...outer, variables: visible}, 'typedItems'), inRule})
    })
    return inner
  }

  function compilePattern(pattern: XmlElement, outer: Setting): Rule[] {
    const own = file.childrenOf(pattern)
    const model = pattern.getAttribute('is-a')
    const origin = model === null ? pattern : referenced(pattern, model, abstractPatterns, 'abstract pattern')
    if ((pattern.getAttribute('documents') ?? origin.getAttribute('documents')) !== null) {
      throw unsupported('The attribute "documents" of a pattern', pattern.place)
    }
    const content = origin === pattern ? own : [...file.childrenOf(origin), ...own]
    const parameters = new Map(
      ofKind(own, 'param').map((each) => [required(each, 'name').trim(), required(each, 'value')]),
    )
    const setting = declare(ofKind(content, 'let'), {...outer, parameters}, false)
    return ofKind(content, 'rule').flatMap((rule) => (isAbstract(rule) ? [] : compileRule(rule, setting)))
  }

  function compileRule(rule: XmlElement, outer: Setting): Rule {
    if (rule.getAttribute('visit-each') !== null) throw unsupported('The attribute "visit-each" of a rule', rule.place)
    const context = compileContext(sourceOf(required(rule, 'context'), rule, outer), outer)
    const content = contentOf(rule, [rule])
    const setting = ofKind(content, 'let').reduce((scope, each) => declare([each], scope, true), outer)
    const assertions = content.flatMap((each) =>
      each.localName === 'let' ? [] : compileAssertion(each, rule, setting),
    )
    return {context, assertions, place: rule.place}
  }

  function contentOf(rule: XmlElement, trail: XmlElement[]): XmlElement[] {
    return file.childrenOf(rule).flatMap((part) => {
      if (part.localName !== 'extends') return [part]
      const base = referenced(part, required(part, 'rule'), abstractRules, 'abstract rule')
      if (trail.includes(base)) throw invalid('This rule extends itself.', part.place, 'Remove the <extends>.')
      return contentOf(base, [...trail, base])
    })
  }

  function compileAssertion(element: XmlElement, rule: XmlElement, setting: Setting): Assertion {
    const messageOf = (holder: XmlElement): Message =>
      compileMessage(holder, (xpath, at) => new Expression(sourceOf(xpath, at, setting), setting, 'text'))
    const test = sourceOf(required(element, 'test'), element, setting)
    const isReport = element.localName === 'report'
    const [flag, role] = ['flag', 'role'].map((name) => element.getAttribute(name) ?? rule.getAttribute(name))
    const cited = element.getAttribute('diagnostics')?.match(/\S+/g) ?? []
    const silent = element.children.length === 0 && element.textContent.trim() === ''
    return {
      test: new Expression(test, setting, 'test'),
      speaksWhen: isReport,
      id: element.getAttribute('id') ?? rule.getAttribute('id') ?? (isReport ? 'XS_REPORT' : 'XS_ASSERT'),
      severity: severityOf(element) ?? severityOf(rule) ?? 'error',
      labels: {...(flag && {flag}), ...(role && {role})},
      message: silent ? [`${test.text} is ${isReport}.`] : messageOf(element),
      diagnostics: cited.map((id) => messageOf(referenced(element, id, diagnostics, 'diagnostic'))),
      place: element.place,
    }
  }

  const chosen = choosePhase(file, phase)
  const declared = ofKind(parts, 'ns').map(
    (each) => [required(each, 'prefix').trim(), required(each, 'uri').trim()] as const,
  )
  const namespaces = new Map([['xml', XML_NAMESPACE], ...declared.filter(([prefix]) => prefix !== '')])
  const empty: Setting = {xpath1: usesXPath1(file.root), namespaces, variables: new Map(), parameters: new Map()}
  const setting = declare(chosen.variables, declare(ofKind(parts, 'let'), empty, false), false)
  const patterns = chosen.patterns.map((pattern) => compilePattern(pattern, setting))
  if (patterns.some((rules) => rules.length > 0)) return {patterns, variables}
  throw invalid('There is no rule to check.', file.root.place, 'Add a pattern with a rule, or choose another phase.')
}

function usesXPath1(schema: XmlElement): boolean {
  const binding = schema.getAttribute('queryBinding')?.trim() ?? 'xslt'
  if (/^(xslt|xpath|exslt)(1(\.[01])?)?$/i.test(binding)) return true
  if (/^(xslt|xpath)(2|3|31)$/i.test(binding)) return false
  throw unsupported(`The query binding "${binding}"`, schema.place, 'Use xslt, xslt2, xslt3, xpath, xpath2 or xpath3.')
}

function sourceOf(xpath: string, {place}: XmlElement, {parameters}: Setting): Source {
  return {text: xpath.replace(/\$([\p{L}\p{N}_.-]+)/gu, (whole, name: string) => parameters.get(name) ?? whole), place}
}

function valueOfLet(element: XmlElement): string {
  if (element.getAttribute('value') !== null) return required(element, 'value')
  if (element.children.length > 0) throw unsupported('A <let> that holds elements', element.place)
  return `'${element.textContent.replaceAll("'", "''")}'`
}

function severityOf(element: XmlElement): Severity | undefined {
  const words = ['severity', 'flag', 'role'].map((name) => element.getAttribute(name)?.trim() ?? '')
  return words.map((word) => SEVERITIES.find(([names]) => names.test(word))?.[1]).find(Boolean)
}
