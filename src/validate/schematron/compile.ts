import type {Place, Warn} from '../../errors.ts'
import type {XmlElement, XmlNode} from '../../xml/tree.ts'
import type {Severity} from '../problem.ts'
import {compileContext, type Context} from './context.ts'
import {compileMessage, type Message} from './message.ts'
import {choosePhase, isAbstract, ofKind, referenced} from './phases.ts'
import {invalid, required, RuleFile, unsupported} from './rule-file.ts'
import {schemaSetting, type Setting, sourceOf, withLets} from './setting.ts'
import {compileSelection, compileTest, type Expression} from './xpath/expression.ts'
import type {Variable} from './xpath/run.ts'

export interface Assertion {
  test: Expression<boolean>
  /** The node to report, when that is not the context node. */
  subject?: Expression<XmlNode[]>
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

const SEVERITIES: [RegExp, Severity][] = [
  [/^(fatal|error)$/i, 'error'],
  [/^(warn|warning|caution)$/i, 'warning'],
  [/^(info|information|informational|hint|note)$/i, 'info'],
]

export function compileRules(path: string, phase?: string, warn?: Warn): RuleSet {
  const file = new RuleFile(path, warn)
  const parts = file.childrenOf(file.root)
  const within = (...kinds: string[]): XmlElement[] =>
    kinds.flatMap((kind) => ofKind(parts, kind)).flatMap((part) => file.childrenOf(part))
  const abstractPatterns = ofKind(parts, 'pattern').filter(isAbstract)
  const abstractRules = ofKind(within('pattern', 'rules'), 'rule').filter(isAbstract)
  const diagnostics = within('diagnostics')
  const variables: Variable[] = []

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
    const setting = withLets(ofKind(content, 'let'), {...outer, parameters}, variables)
    return ofKind(content, 'rule').flatMap((rule) => (isAbstract(rule) ? [] : compileRule(rule, setting)))
  }

  function compileRule(rule: XmlElement, outer: Setting): Rule {
    if (rule.getAttribute('visit-each') !== null) throw unsupported('The attribute "visit-each" of a rule', rule.place)
    const context = compileContext(sourceOf(required(rule, 'context'), rule, outer), outer)
    const content = contentOf(rule, [rule])
    const setting = ofKind(content, 'let').reduce((scope, each) => withLets([each], scope, variables, true), outer)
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
    const test = sourceOf(required(element, 'test'), element, setting)
    const isReport = element.localName === 'report'
    const [flag, role, subject] = ['flag', 'role', 'subject'].map(
      (name) => element.getAttribute(name) ?? rule.getAttribute(name),
    )
    const cited = element.getAttribute('diagnostics')?.match(/\S+/g) ?? []
    const silent = element.children.length === 0 && element.textContent.trim() === ''
    return {
      test: compileTest(test, setting),
      subject: subject ? compileSelection(sourceOf(subject, element, setting), setting) : undefined,
      speaksWhen: isReport,
      id: element.getAttribute('id') ?? rule.getAttribute('id') ?? (isReport ? 'XS_REPORT' : 'XS_ASSERT'),
      severity: severityOf(element) ?? severityOf(rule) ?? 'error',
      labels: {...(flag && {flag}), ...(role && {role})},
      message: silent ? [`${test.text} is ${isReport}.`] : compileMessage(element, setting),
      diagnostics: cited.map((id) => compileMessage(referenced(element, id, diagnostics, 'diagnostic'), setting)),
      place: element.place,
    }
  }

  const chosen = choosePhase(file, phase)
  const global = withLets(ofKind(parts, 'let'), schemaSetting(file.root, ofKind(parts, 'ns')), variables)
  const setting = withLets(chosen.variables, global, variables)
  const patterns = chosen.patterns.map((pattern) => compilePattern(pattern, setting))
  if (patterns.some((rules) => rules.length > 0)) return {patterns, variables}
  throw invalid('There is no rule to check.', file.root.place, 'Add a pattern with a rule, or choose another phase.')
}

function severityOf(element: XmlElement): Severity | undefined {
  const words = ['severity', 'flag', 'role'].map((name) => element.getAttribute(name)?.trim() ?? '')
  return words.map((word) => SEVERITIES.find(([names]) => names.test(word))?.[1]).find(Boolean)
}
